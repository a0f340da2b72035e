"""Table-driven interactive relaxation: add nodes, spread activation, decay.

After Lee, Lee and Lee, "Table-driven neural syntactic analysis of spoken Korean", with three
changes. Nodes with one category in one cell are one node. A functor keeps one expectation for its
whole row or column of the table, not one for each cell. And the evidence for a morpheme stays on,
so that an ending is still there when the long clause before it has been built.

What prunes is inhibition. A node's support falls with its doubt, as a leaf's evidence does, and no
node is added with less support than the weakest leaf that was let in. The more leaves compete, the
stronger that one is.
"""

import math
from collections import defaultdict
from dataclasses import dataclass

from skope.syntax.categories import LEFT, RIGHT, Category, Direction, cancellations
from skope.syntax.table import Constituent, Table

REACH = 12.0
"""With few leaves, a node of this much doubt is still added. Its support is a twentieth."""
_EXPECTED_SHARE = 0.5
"""An expectation has one of the two constituents that it needs: the paper's Ca / Cr."""


@dataclass(frozen=True)
class Parameters:
    upward: float = 0.87
    downward: float = 0.1
    decay: float = 0.495
    generation_threshold: float = 0.02
    removal_threshold: float = 0.002
    temperature: float = 4.0
    """The cost, in nats, at which a leaf's evidence falls to 1/e of the best one's."""
    strongest: float = 1.0
    """The activation that a morph on the best path starts with."""
    evidence_lasts: bool = True
    """Whether a morph gets that activation anew in each iteration, unlike in the papers."""
    max_iterations: int = 200
    leaves_let_in: int = 1000
    """The strongest so many, and any other within `least_reach`."""
    least_reach: float = 6.0
    """In nats of doubt: an aside and a few unusual constructions together cost this much."""


class _Node:
    """`searches` has one for each side that it takes an argument from."""

    __slots__ = (
        *("activation", "category", "children", "constituent", "evidence", "expectation"),
        *("incoming", "parents", "removed", "searches"),
    )

    def __init__(self, constituent: Constituent, activation: float) -> None:
        self.constituent, self.activation = constituent, activation
        self.category = constituent.category
        self.evidence = self.expectation = self.incoming = 0.0
        self.removed = False
        self.parents: list[_Node] = []
        self.children: list[_Node] = []
        self.searches: list[_Search] = []


class _Search:
    """Only the cells that adjoin a functor on one side can hold its argument there."""

    __slots__ = ("direction", "neighbours", "seen", "ways")

    def __init__(self, functor: Category, direction: Direction, neighbours: list[_Node]) -> None:
        self.direction, self.neighbours, self.seen = direction, neighbours, 0
        self.ways = cancellations(functor, direction)


class Relaxation:
    """Fills a table. `run` goes on until no node is added, and `step` is one iteration."""

    def __init__(self, table: Table, parameters: Parameters | None = None) -> None:
        self._table = table
        self._parameters = parameters or Parameters()
        self._nodes: dict[Constituent, _Node] = {}
        self._live: list[_Node] = []
        self._arguments: dict[tuple[Direction, int], list[_Node]] = defaultdict(list)
        doubts = {leaf: table.doubt(leaf) for leaf in table.cells.values()}
        for weakest in sorted(doubts.values())[self._parameters.leaves_let_in :][:1]:
            table.reach = min(table.reach, max(weakest, self._parameters.least_reach))
        for constituent, doubt in doubts.items():
            if doubt > table.reach:
                del table.cells[constituent.start, constituent.end, constituent.category]
                continue
            evidence = math.exp(-max(doubt, 0.0) / self._parameters.temperature)
            evidence *= self._parameters.strongest
            self._add(constituent, evidence).evidence = evidence * self._parameters.evidence_lasts

    def run(self) -> Table:
        for _ in range(self._parameters.max_iterations):
            if not self.step():
                break
        # Without these cycles the nodes are freed at once, and not by a slow collection.
        for node in self._nodes.values():
            node.parents.clear()
            node.searches.clear()
        return self._table

    def step(self) -> bool:
        """Whether any node was added."""
        grew = self._add_nodes()
        self._spread()
        self._decay()
        return grew

    def expecting(self) -> list[Constituent]:
        """The functors whose expectation is alive."""
        return [node.constituent for node in self._live if node.expectation]

    def activations(self) -> dict[Constituent, float]:
        return {node.constituent: node.activation for node in self._live}

    def _add(self, constituent: Constituent, activation: float) -> _Node:
        node = self._nodes[constituent] = _Node(constituent, activation)
        self._live.append(node)
        start, end, category = constituent.start, constituent.end, constituent.category
        if category.complete:
            self._arguments[LEFT, end].append(node)
            self._arguments[RIGHT, start].append(node)
        for side in category.directions:
            neighbours = self._arguments[side, start if side == LEFT else end]
            node.searches.append(_Search(category, side, neighbours))
        return node

    def _add_nodes(self) -> bool:
        grew = False
        threshold, upward = self._parameters.generation_threshold, self._parameters.upward
        for node in [node for node in self._live if node.searches]:
            if node.activation > threshold and node.activation * upward > node.expectation:
                node.expectation = node.activation * upward
            for search in node.searches if node.expectation else ():
                if len(search.neighbours) > search.seen:
                    unseen, search.seen = search.neighbours[search.seen :], len(search.neighbours)
                    for argument in unseen:
                        if search.ways[argument.category] and not argument.removed:
                            grew |= self._join(node, search.direction, argument)
        return grew

    def _join(self, functor: _Node, direction: Direction, argument: _Node) -> bool:
        built = self._table.combine(functor.constituent, direction, argument.constituent)
        for constituent in built:
            parent = self._nodes.get(constituent)
            if parent is None or parent.removed:
                parent = self._revive(constituent, (functor.activation + argument.activation) / 2)
            parent.children += functor, argument
            functor.parents.append(parent)
            argument.parents.append(parent)
        return bool(built)

    def _revive(self, constituent: Constituent, activation: float) -> _Node:
        if (node := self._nodes.get(constituent)) is None:
            return self._add(constituent, activation)
        node.removed, node.activation = False, activation
        self._live.append(node)
        return node

    def _spread(self) -> None:
        upward, downward = self._parameters.upward, self._parameters.downward
        for node in self._live:
            # Parents compete by the square of their activation, which stands in for inhibition.
            total = 0.0
            for parent in node.parents:
                total += parent.activation * parent.activation
            if total:
                share = node.activation * upward / total
                for parent in node.parents:
                    parent.incoming += share * parent.activation * parent.activation
            if node.children:
                share = node.activation * downward / len(node.children)
                for child in node.children:
                    child.incoming += share

    def _decay(self) -> None:
        kept, floor = 1 - self._parameters.decay, self._parameters.removal_threshold
        for node in self._live:
            node.activation = (node.activation + node.incoming + node.evidence) * kept
            node.incoming = 0.0
            node.expectation *= kept * _EXPECTED_SHARE
            if node.expectation < floor:
                node.expectation = 0.0
            if node.activation < floor:
                node.removed, node.activation = True, 0.0
        self._live = [node for node in self._live if not node.removed]
