"""The triangular table that both parsers fill, and the leaves that they start from."""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cache
from itertools import product
from typing import NamedTuple

from skope.errors import LimitExceeded
from skope.morphology.lattice import Morph, MorphemeLattice
from skope.syntax.categories import LEFT, RIGHT, Atom, Category, Direction, Slot, cancellations
from skope.syntax.grammar import Grammar, Sign
from skope.syntax.skipping import Skip, skips_in

MAX_WORK = 60_000
"""How many pairs of constituents one parse may join."""


class Leaf(NamedTuple):
    """A morph in one of its signs, with the skippable morphs just before and after it."""

    morph: Morph
    sign: Sign
    cost: float
    before: tuple[Morph, ...] = ()
    after: tuple[Morph, ...] = ()


class Derivation(NamedTuple):
    functor: "Constituent"
    argument: "Constituent"
    direction: Direction
    slot: Slot
    cost: float


@dataclass(eq=False, slots=True)
class Constituent:
    """Everything with one category between two lattice nodes, however it was built."""

    start: int
    end: int
    category: Category
    leaves: list[Leaf] = field(default_factory=list)
    derivations: list[Derivation] = field(default_factory=list)
    least_cost: float = math.inf
    """Of its cheapest tree so far, without the trained choices, which every tree pays for."""


@cache
def filler_choice(slot: Slot, filler: Atom) -> tuple[str, str]:
    """Names a slot, and the choice of this filler for it, among the grammar's trained choices."""
    point = f"{slot.role} {slot.label}"
    return point, f"{point} {filler}"


class Table:
    """Nothing is entered whose `doubt` would pass `reach`."""

    def __init__(self, lattice: MorphemeLattice, grammar: Grammar, reach: float = math.inf) -> None:
        self.last = lattice.last
        self.grammar = grammar
        self.reach = reach
        self.cells: dict[tuple[int, int, Category], Constituent] = {}
        self._work = 0
        self._before, self._after = _cheapest_ways(lattice)
        self._add_leaves(lattice)

    def doubt(self, constituent: Constituent) -> float:
        """The least, in nats, by which a parse that uses it costs more than the best morphs."""
        return self._around(constituent.start, constituent.end) + constituent.least_cost

    def _around(self, start: int, end: int) -> float:
        return self._before[start] + self._after[end] - self._after[0]

    def _add_leaves(self, lattice: MorphemeLattice) -> None:
        grammar, skips = self.grammar, skips_in(lattice, self.grammar)
        for morph in lattice.morphs:
            endings = {morph.end: Skip(0.0, ())}
            if morph.end in skips[lattice.last]:
                endings[lattice.last] = skips[lattice.last][morph.end]
            signs, sense = grammar.signs_of(morph.morpheme), morph.morpheme.sense
            for (start, before), (end, after) in product(
                skips[morph.start].items(), endings.items()
            ):
                cost = before.cost + morph.cost + after.cost
                room = self.reach - self._around(start, end) - cost
                for sign in signs if before.may_precede(morph) else ():
                    if sign.cost > room:
                        continue
                    least, chosen = cost + sign.cost, grammar.choice_cost(sense, sign.key)
                    cell = self._at(start, end, sign.category)
                    cell.leaves.append(
                        Leaf(morph, sign, least + chosen, before.morphs, after.morphs)
                    )
                    if least < cell.least_cost:
                        cell.least_cost = least

    def _at(self, start: int, end: int, category: Category) -> Constituent:
        key = start, end, category
        if (cell := self.cells.get(key)) is None:
            cell = self.cells[key] = Constituent(start, end, category, [], [])
        return cell

    def combine(
        self, functor: Constituent, direction: Direction, argument: Constituent
    ) -> list[Constituent]:
        """Apply a functor to its neighbour, and return the constituents that this builds."""
        if not (ways := cancellations(functor.category, direction)[argument.category]):
            return []
        first, second = (argument, functor) if direction == LEFT else (functor, argument)
        inside = functor.least_cost + argument.least_cost
        room = self.reach - self._around(first.start, second.end) - inside
        if room < 0:
            return []
        self._work += 1
        if self._work > MAX_WORK:
            raise LimitExceeded(
                f"parsing took more than {MAX_WORK} steps",
                korean=f"구문 분석이 {MAX_WORK:,}단계를 넘었습니다. 요청을 나누어 주세요",
            )
        built, filler = [], argument.category.result
        for result, slot, cost in ways:
            parent = self._at(first.start, second.end, result)
            if inside + cost < parent.least_cost:
                parent.least_cost = inside + cost
            cost += self.grammar.choice_cost(*filler_choice(slot, filler))
            parent.derivations.append(Derivation(functor, argument, direction, slot, cost))
            built.append(parent)
        return built


def parse_exactly(table: Table) -> Table:
    """Fill the table with every constituent that the grammar allows, shortest first."""
    by_width: dict[int, list[Constituent]] = defaultdict(list)
    for constituent in table.cells.values():
        by_width[constituent.end - constituent.start].append(constituent)
    queued = set(table.cells.values())
    ending: dict[int, list[Constituent]] = defaultdict(list)
    starting: dict[int, list[Constituent]] = defaultdict(list)
    for width in range(1, table.last + 1):
        for current in by_width[width]:
            pairs = [(left, current) for left in ending[current.start]]
            pairs += [(current, right) for right in starting[current.end]]
            for left, right in pairs:
                for parent in _combine_either_way(table, left, right):
                    if parent not in queued:
                        queued.add(parent)
                        by_width[parent.end - parent.start].append(parent)
            ending[current.end].append(current)
            starting[current.start].append(current)
    return table


def _combine_either_way(table: Table, left: Constituent, right: Constituent) -> list[Constituent]:
    built = []
    if left.category.complete and LEFT in right.category.directions:
        built += table.combine(right, LEFT, left)
    if right.category.complete and RIGHT in left.category.directions:
        built += table.combine(left, RIGHT, right)
    return built


def _cheapest_ways(lattice: MorphemeLattice) -> tuple[list[float], list[float]]:
    """For each node, the cost of the cheapest morphs that lead to it, and of those from it."""
    before, after = [0.0] + [math.inf] * lattice.last, [math.inf] * lattice.last + [0.0]
    for morph in lattice.morphs:
        before[morph.end] = min(before[morph.end], before[morph.start] + morph.cost)
    for morph in reversed(lattice.morphs):
        after[morph.start] = min(after[morph.start], after[morph.end] + morph.cost)
    return before, after
