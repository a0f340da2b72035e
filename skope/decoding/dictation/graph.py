"""The sounds of any sequence of units, as a graph whose every arc reads one phoneme.

Units share a trie for each spelled onset. A unit's last arc leads to a *junction*: a node for its
spelled coda and the way in which that sounded. From there go the onsets that may sound next, by
the rules of `skope.hangul.sounds`. So 국 leaves by ㅇ only towards a nasal, as in 국물.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from skope.acoustic.scores import UNITS, unit_ids
from skope.decoding.dictation.automaton import Costs
from skope.decoding.dictation.units import BOUND
from skope.hangul.letters import CODAS, SILENT, split_syllable, strip_marks, to_letters
from skope.hangul.sounds import PAUSE, meet, onset_conditions, sound_inside

COLUMNS = len(UNITS) + 1
NO_UNIT = -1
START_NODE = 0

_FREE = frozenset({"free"})


class _Onset(NamedTuple):
    letter: str
    conditions: frozenset[str]


class _Arc(NamedTuple):
    column: int
    target: int
    unit: int
    cheapest: float
    """The least unigram cost of the units that lie this way."""


@dataclass(frozen=True, slots=True, eq=False)
class Graph:
    """The arcs from a node by a phoneme are `first[slot]:first[slot + 1]`, where `slot` is
    `node * COLUMNS + column`. Along a unit, their costs add up to its unigram cost, each part as
    early as it is known. The start and then the junctions are the first nodes.
    """

    first: NDArray[np.int32]
    targets: NDArray[np.int32]
    units: NDArray[np.int32]
    costs: Costs
    codas: NDArray[np.str_]
    """The spelled coda of the start and of each junction."""
    may_end: NDArray[np.bool_]
    """Whether that coda sounded as it does before a pause."""

    @classmethod
    def compile(cls, units: Sequence[str], costs: Sequence[float]) -> Self:
        """`units[0]` is the end of the sentence, which has no sound."""
        spelled = {number: _parts(units[number]) for number in range(1, len(units))}
        onsets = list(dict.fromkeys(onset for onset, _, _ in spelled.values()))
        junctions = _junctions(onsets)
        leaving = defaultdict(list)
        for node, (coda, sounded) in enumerate(junctions, 1):
            leaving[coda].append((unit_ids(sounded), node))

        roots = {onset: node for node, onset in enumerate(onsets, 1 + len(junctions))}
        arcs: list[list[_Arc]] = [[] for _ in range(1 + len(junctions) + len(roots))]
        paid = [0.0] * len(arcs)
        children: dict[tuple[int, int], int] = {}
        # The cheapest come first, so the unit that makes a node is the cheapest below it.
        for unit in sorted(spelled, key=costs.__getitem__):
            onset, body, coda = spelled[unit]
            for coda_columns, junction in leaving[coda]:
                node, (*inner, last) = roots[onset], (*body, *coda_columns)
                for column in inner:
                    if (node, column) not in children:
                        children[node, column] = len(arcs)
                        arcs[node].append(_Arc(column, len(arcs), NO_UNIT, costs[unit]))
                        arcs.append([])
                        paid.append(costs[unit])
                    node = children[node, column]
                arcs[node].append(_Arc(last, junction, unit, costs[unit]))

        for root in roots.values():
            paid[root] = arcs[root][0].cheapest
        words = [(onset, onset.letter) for onset in onsets if "free" in onset.conditions]
        for node, following in enumerate([words, *junctions.values()]):
            for onset, sounded in following:
                root = roots[onset]
                if sounded == SILENT:
                    arcs[node] += arcs[root]
                else:
                    arcs[node].append(_Arc(unit_ids(sounded)[0], root, NO_UNIT, paid[root]))

        slots, targets, outputs, arc_costs = zip(
            *sorted(
                (node * COLUMNS + arc.column, arc.target, arc.unit, arc.cheapest - paid[node])
                for node, own in enumerate(arcs)
                for arc in own
            ),
            strict=True,
        )
        sizes = np.bincount(np.array(slots) + 1, minlength=len(arcs) * COLUMNS + 1)
        return cls(
            sizes.cumsum(dtype=np.int32),
            np.array(targets, np.int32),
            np.array(outputs, np.int32),
            np.array(arc_costs, np.float32),
            np.array([PAUSE, *(coda for coda, _ in junctions)]),
            np.array([False, *(sounded == _paused(coda) for coda, sounded in junctions)]),
        )


def _parts(unit: str) -> tuple[_Onset, tuple[int, ...], str]:
    """The spelled onset, the sounds from the first vowel to the last, and the spelled coda."""
    syllables = unit.removeprefix(BOUND)
    letters, coda = sound_inside(to_letters(syllables)), split_syllable(syllables[-1])[2]
    onset = _Onset(letters[0], onset_conditions(letters[1:], bound=unit != syllables))
    return onset, unit_ids(strip_marks(letters[1 : len(letters) - len(coda)])), coda


def _junctions(onsets: Sequence[_Onset]) -> dict[tuple[str, str], list[tuple[_Onset, str]]]:
    """For each spelled coda and each sound of it, the onsets that may follow, with their sounds."""
    junctions: dict[tuple[str, str], list[tuple[_Onset, str]]] = {}
    for coda in CODAS:
        junctions[coda, _paused(coda)] = []
        for onset in onsets:
            for sounded_coda, sounded_onset in dict.fromkeys(_meetings(coda, onset)):
                junctions.setdefault((coda, sounded_coda), []).append((onset, sounded_onset))
    return junctions


def _meetings(coda: str, onset: _Onset) -> Iterator[tuple[str, str]]:
    junction = meet(coda, onset.letter, onset.conditions)
    yield junction.coda, junction.onset
    if "free" in onset.conditions:
        yield _paused(coda), onset.letter


@cache
def _paused(coda: str) -> str:
    return meet(coda, PAUSE, _FREE).coda
