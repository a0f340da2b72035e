"""What a parse may pass over: fillers one by one, and remarks whole.

A remark, or aside, is a reason or a comment that comes with a request: 용량이 모자라니까, 내일
발표인데. It is known by its ending alone, so what it says needs no grammar.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from skope.morphology.lattice import Morph, MorphemeLattice
from skope.syntax.grammar import Grammar

_MOST_SKIPPED_IN_A_ROW = 6
_LONGEST_ASIDE = 24
_LIKELY = 1.0
_AFTER_A_BARE_NOUN, _AFTER_A_LEANING_WORD = 1.0, 4.0
# What a morph adds by being in an aside, by the start of its tag. A word that fits the request
# stays in the request, above all a known name. One that nobody knows is likelier the aside's.
_PRICES = {"noun.name.unknown": -0.4, "noun.name": 1.0, "particle": 0.0, "": 0.2}
_CLINGING_TAGS = ("particle", "ending", "suffix", "verb.light", "verb.auxiliary", "noun.counter")


class Skip(NamedTuple):
    """`parts` counts fillers and whole asides."""

    cost: float
    morphs: tuple[Morph, ...]
    parts: int = 0
    has_aside: bool = False

    def may_precede(self, morph: Morph) -> bool:
        """An aside ends a phrase, so nothing after it clings to what came before it."""
        clinging = (*_CLINGING_TAGS, "mark")
        return not (self.has_aside and morph.morpheme.tag.startswith(clinging))


_NO_WAY = Skip(math.inf, ())


def skips_in(lattice: MorphemeLattice, grammar: Grammar) -> dict[int, dict[int, Skip]]:
    """By end node and then by start node, the cheapest way between two that parses nothing."""
    skips = {node: {node: Skip(0.0, ())} for node in range(lattice.last + 1)}
    arriving: dict[int, list[Morph]] = defaultdict(list)
    heeded, starting = _heeded(lattice, grammar), _costs_of_starting(lattice)
    for morph in lattice.morphs:
        steps = {
            start: aside._replace(cost=aside.cost + starting.get(start, 0.0))
            for start, aside in _asides(morph, arriving, grammar)
        }
        if (price := grammar.skippable.get(morph.morpheme.sense)) is not None:
            steps[morph.start] = Skip(morph.cost + price, (morph,))
        for middle, step in steps.items():
            for start, (cost, morphs, parts, has_aside) in skips[middle].items():
                cost += step.cost
                cheapest = skips[morph.end].get(start, _NO_WAY).cost
                if cost < cheapest and parts < _MOST_SKIPPED_IN_A_ROW:
                    skips[morph.end][start] = Skip(
                        cost, morphs + step.morphs, parts + 1, has_aside or len(step.morphs) > 1
                    )
        if not any(morph.start < end and start < morph.end for start, end in heeded):
            arriving[morph.end].append(morph)
    return skips


def _costs_of_starting(lattice: MorphemeLattice) -> dict[int, float]:
    """By node. An aside is a whole clause, so it seldom starts after a word that leans on it."""
    costs: dict[int, float] = {}
    for morph in sorted(lattice.morphs, key=lambda morph: -morph.regret):
        is_bare = morph.form.right_tag.startswith(("noun", "determiner"))
        leans = morph.morpheme.sense in ("negation", "then-bare", "if")
        costs[morph.end] = _AFTER_A_LEANING_WORD if leans else _AFTER_A_BARE_NOUN * is_bare
    return costs


def _heeded(lattice: MorphemeLattice, grammar: Grammar) -> list[tuple[int, int]]:
    """Where a word that is never passed over very likely stands: 빼고 is not 빼, 이고."""
    likely = [morph for morph in lattice.morphs if morph.regret <= _LIKELY]
    words = [
        (morph.start, morph.end)
        for morph in likely
        if morph.morpheme.sense in grammar.heeded
        and morph.morpheme.tag.startswith(("postposition", "verb.action", "noun"))
    ]
    firsts = {senses.partition("+")[0] for senses in grammar.heeded if "+" in senses}
    pairs = [
        (first.start, second.end)
        for first in likely
        if first.morpheme.sense in firsts
        for second in likely
        if second.start == first.end
        and f"{first.morpheme.sense}+{second.morpheme.sense}" in grammar.heeded
    ]
    return words + pairs


def _asides(
    last: Morph, arriving: Mapping[int, Sequence[Morph]], grammar: Grammar
) -> Iterator[tuple[int, Skip]]:
    """The cheapest aside that ends in this morph, from each node where one can start."""
    reached: dict[int, Skip] = {}
    for senses, price in grammar.aside_endings.items():
        if senses[-1] == last.morpheme.sense:
            for run in _runs((last,), senses[:-1], arriving):
                cost = price + sum(map(_cost_aside, run))
                if cost < reached.get(run[0].start, _NO_WAY).cost:
                    reached[run[0].start] = Skip(cost, run)
    for node in range(last.start, -1, -1) if reached else ():
        if (rest := reached.get(node)) is None:
            continue
        if not rest.morphs[0].morpheme.tag.startswith(_CLINGING_TAGS):
            yield node, rest
        for morph in arriving.get(node, ()) if len(rest.morphs) < _LONGEST_ASIDE else ():
            cost = rest.cost + _cost_aside(morph)
            is_cheaper = cost < reached.get(morph.start, _NO_WAY).cost
            if is_cheaper and morph.morpheme.sense not in grammar.heeded:
                reached[morph.start] = Skip(cost, (morph, *rest.morphs))


def _cost_aside(morph: Morph) -> float:
    tag = morph.morpheme.tag
    return morph.cost + next(price for start, price in _PRICES.items() if tag.startswith(start))


def _runs(
    run: tuple[Morph, ...], before: Sequence[str], arriving: Mapping[int, Sequence[Morph]]
) -> Iterator[tuple[Morph, ...]]:
    """Each way to put morphs of these senses before a run."""
    if not before:
        yield run
        return
    for morph in arriving.get(run[0].start, ()):
        if morph.morpheme.sense == before[-1]:
            yield from _runs((morph, *run), before[:-1], arriving)
