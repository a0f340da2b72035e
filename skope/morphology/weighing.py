"""Weighs a morpheme lattice by the n-gram, for speech, which has no spaces to go by."""

import heapq
import math
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from skope.morphology.lattice import Morph, MorphemeLattice
from skope.morphology.ngram import EDGE, class_of
from skope.ngram.model import BackoffModel

# A morph's own cost already stands for part of what the n-gram charges.
_WEIGHT = 0.3
_MOST_HISTORIES = 6
_MOST_MORPHS = 400
_REMEMBERED_STEPS = 200_000

_History = tuple[str, ...]
_State = tuple[int, _History]


class _Arc(NamedTuple):
    start: _State
    end: _State
    morph: Morph
    cost: float
    before: float
    """The cost of the best path to its start."""


class Weigher:
    def __init__(self, ngram: BackoffModel) -> None:
        self._ngram = ngram
        self._step = lru_cache(_REMEMBERED_STEPS)(self._step_from)

    def weigh(self, lattice: MorphemeLattice, beam: float) -> MorphemeLattice:
        """The likeliest paths with the n-gram's cost added. A node is split by its histories."""
        arcs = self._arcs(lattice, beam)
        ahead: dict[_State, float] = {(lattice.last, ()): 0.0}
        for start, end, _, cost, _ in reversed(arcs):
            if end in ahead:
                ahead[start] = min(cost + ahead[end], ahead.get(start, math.inf))
        through = [
            (arc, arc.before + arc.cost + ahead[arc.end]) for arc in arcs if arc.end in ahead
        ]
        if not (lowest := heapq.nsmallest(_MOST_MORPHS, (total for _, total in through))):
            return MorphemeLattice((), 0)
        # The margin keeps a path whole where its cost falls right on the edge.
        bound = min(lowest[-1], lowest[0] + beam) + 1e-6
        kept = [(arc, total - lowest[0]) for arc, total in through if total <= bound]
        states = sorted({state for arc, _ in kept for state in (arc.start, arc.end)})
        number = {state: index for index, state in enumerate(states)}
        morphs = (
            Morph(arc.morph.form, number[arc.start], number[arc.end], arc.cost, regret)
            for arc, regret in kept
        )
        return MorphemeLattice(tuple(sorted(morphs, key=lambda m: m.start)), len(states) - 1)

    def _arcs(self, lattice: MorphemeLattice, beam: float) -> list[_Arc]:
        leaving: dict[int, list[tuple[Morph, str]]] = defaultdict(list)
        for morph in lattice.morphs:
            leaving[morph.start].append((morph, class_of(morph.morpheme)))
        reached: dict[int, dict[_History, float]] = defaultdict(dict)
        reached[0][self._ngram.history_of(EDGE, EDGE)] = 0.0
        arcs = []
        for node, morphs in leaving.items():
            histories = sorted(reached[node].items(), key=lambda pair: pair[1])[:_MOST_HISTORIES]
            for history, before in histories:
                allowance = beam - (before - histories[0][1]) + 1e-6
                for morph, name in morphs:
                    if morph.regret > allowance:
                        continue
                    cost, after = self._step(history, name)
                    if morph.end == lattice.last:
                        cost, after = cost + self._step(after, EDGE)[0], ()
                    cost += morph.cost
                    arcs.append(_Arc((node, history), (morph.end, after), morph, cost, before))
                    if before + cost < reached[morph.end].get(after, math.inf):
                        reached[morph.end][after] = before + cost
        return arcs

    def _step_from(self, history: _History, name: str) -> tuple[float, _History]:
        after = self._ngram.history_of(history[-1] if history else "", name)
        # Alone, the trigram lets one often repeated example outvote the usual particle.
        costs = (self._ngram.cost(context, name) for context in (history, history[-1:]))
        return _WEIGHT * sum(costs) / 2, after
