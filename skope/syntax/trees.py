"""Parse trees, drawn from a filled table in order of cost."""

import heapq
import itertools
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from skope.morphology.lattice import Morph
from skope.syntax.categories import LEFT, Category, Slot
from skope.syntax.table import Constituent, Derivation, Leaf, Table

_TREES_OF_AN_OUTER_PIECE = 4
_MOST_PIECES = 4
_PIECE_COST = 1.5
_COVERS_KEPT = 10
_DIGITS = 9
"""Sums that differ only in the order of adding must tie."""


@dataclass(frozen=True, slots=True, eq=False)
class Twig:
    category: Category
    cost: float
    leaf: Leaf


@dataclass(frozen=True, slots=True, eq=False)
class Branch:
    category: Category
    cost: float
    functor: "Tree"
    argument: "Tree"
    slot: Slot
    leftward: bool

    @property
    def children(self) -> tuple["Tree", "Tree"]:
        return (self.argument, self.functor) if self.leftward else (self.functor, self.argument)


Tree = Twig | Branch


class Parse(NamedTuple):
    """One tree over the whole utterance, or several in a row where no one tree covers it."""

    cost: float
    trees: tuple[Tree, ...]


def leaves(tree: Tree) -> Iterator[Leaf]:
    if isinstance(tree, Twig):
        yield tree.leaf
    else:
        for child in tree.children:
            yield from leaves(child)


def morphs_of(trees: Sequence[Tree]) -> list[Morph]:
    """Every morph under the trees, in order, skipped ones included."""
    found = (leaf for tree in trees for leaf in leaves(tree))
    return [morph for leaf in found for morph in (*leaf.before, leaf.morph, *leaf.after)]


def brackets(tree: Tree) -> str:
    if isinstance(tree, Twig):
        return f"({tree.category} {tree.leaf.morph.text})"
    return f"({tree.category} {' '.join(map(brackets, tree.children))})"


class Forest:
    """Lazy k-best search: a tree is built only when its turn comes."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._ranked: dict[Constituent, list[Tree]] = {}
        self._heaps: dict[Constituent, list[tuple[float, int, int, int]]] = {}

    def parses(self) -> Iterator[Parse]:
        """The trees that span the lattice and may be a whole utterance, cheapest first."""
        table = self._table
        spanning = [c for c in table.cells.values() if (c.start, c.end) == (0, table.last)]
        spanning.sort(key=lambda root: _name(root.category))
        streams = [self._stream(c, cost) for c, cost in _accepted(spanning, table.grammar.roots)]
        return heapq.merge(*streams, key=lambda parse: round(parse.cost, _DIGITS))

    def joined(self) -> list[Parse]:
        """The cheapest ways to cover the lattice with a few pieces."""
        table = self._table
        covers: dict[int, list[Parse]] = defaultdict(list, {0: [Parse(0.0, ())]})
        pieces = _accepted(list(table.cells.values()), table.grammar.pieces)
        for piece, price in sorted(pieces, key=lambda pair: pair[0].start):
            # A piece at either end may be a whole clause, whose best tree may make no sense.
            is_outer = piece.start == 0 or piece.end == table.last
            ranks = range(_TREES_OF_AN_OUTER_PIECE if is_outer else 1)
            extended = [
                Parse(cost + tree.cost + price + _PIECE_COST, (*trees, tree))
                for tree in filter(None, (self._nth(piece, rank) for rank in ranks))
                for cost, trees in covers[piece.start]
                if len(trees) < _MOST_PIECES
            ]
            both = covers[piece.end] + extended
            covers[piece.end] = heapq.nsmallest(_COVERS_KEPT, both, key=lambda parse: parse.cost)
        return [parse for parse in covers[table.last] if len(parse.trees) > 1]

    def _stream(self, root: Constituent, price: float) -> Iterator[Parse]:
        for rank in itertools.count():
            if (tree := self._nth(root, rank)) is None:
                return
            yield Parse(tree.cost + price, (tree,))

    def _nth(self, node: Constituent, rank: int) -> Tree | None:
        if node not in self._ranked:
            self._ranked[node] = []
            node.derivations.sort(key=_precedence)
            self._heaps[node] = [
                (round(leaf.cost, _DIGITS), -1 - i, 0, 0) for i, leaf in enumerate(node.leaves)
            ]
            heapq.heapify(self._heaps[node])
            for way in range(len(node.derivations)):
                self._push(node, way, 0, 0)
        ranked, heap = self._ranked[node], self._heaps[node]
        while len(ranked) <= rank and heap:
            cost, way, functor_rank, argument_rank = heapq.heappop(heap)
            if way < 0:
                ranked.append(Twig(node.category, cost, node.leaves[-1 - way]))
                continue
            functor, argument, direction, slot, _ = node.derivations[way]
            children = self._ranked[functor][functor_rank], self._ranked[argument][argument_rank]
            ranked.append(Branch(node.category, cost, *children, slot, direction == LEFT))
            self._push(node, way, functor_rank, argument_rank + 1)
            if argument_rank == 0:
                self._push(node, way, functor_rank + 1, 0)
        return ranked[rank] if rank < len(ranked) else None

    def _push(self, node: Constituent, way: int, functor_rank: int, argument_rank: int) -> None:
        derivation = node.derivations[way]
        functor = self._nth(derivation.functor, functor_rank)
        argument = self._nth(derivation.argument, argument_rank)
        if functor and argument:
            cost = functor.cost + argument.cost + derivation.cost
            heapq.heappush(
                self._heaps[node], (round(cost, _DIGITS), way, functor_rank, argument_rank)
            )


def _precedence(way: Derivation) -> tuple[int, str, str, str]:
    """Ties must not depend on the order of building, or the two parsers would disagree."""
    functor, argument, _, slot, _ = way
    width = argument.end - argument.start
    return width, _name(functor.category), _name(argument.category), slot.role


@cache
def _name(category: Category) -> str:
    sets = (
        [side, *(slot.role + slot.label for slot in slots)] for side, slots, _ in category.arguments
    )
    return f"{category.result}{list(sets)}"


def _accepted(
    constituents: Sequence[Constituent], slots: Sequence[Slot]
) -> Iterator[tuple[Constituent, float]]:
    for constituent in constituents:
        if constituent.category.complete:
            costs = [slot.cost_of(constituent.category.result) for slot in slots]
            if fitting := [cost for cost in costs if cost is not None]:
                yield constituent, min(fitting)
