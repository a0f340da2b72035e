"""Finds every word that may stand anywhere in a text, all at once."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from skope.general import sounds
from skope.general.sounds import Match
from skope.general.store import GeneralDictionary
from skope.general.text import Unit
from skope.hangul.letters import CODAS, nucleus_number
from skope.hangul.sounds import PAUSE

GUESS, LITERAL = -1, -2
"""In place of a word's number."""
CANDIDATE = np.dtype(
    [
        (name, np.int64)
        for name in (
            *("start", "end", "word", "cost"),
            *("left_id", "right_id", "left_edge", "right_edge"),
        )
    ]
)
_LONGEST_GUESS = 6
_STRAY_SPACE_COST = 5000


class Costs(NamedTuple):
    """In the dictionary's own units, of which about 800 make a nat."""

    matches: tuple[int, int, int, int]
    """By `Match`."""
    word: int
    rare_word: int
    guess: int
    per_syllable: int


def clusters_of(units: Sequence[Unit]) -> NDArray[np.int64]:
    """The consonants before each unit, and after the last."""
    codas, onsets = ["", *(u.coda for u in units)], [*(u.onset for u in units), PAUSE]
    return np.array(list(map(sounds.cluster, codas, onsets)), np.int64)


class Finder:
    def __init__(self, dictionary: GeneralDictionary) -> None:
        self._dictionary = dictionary
        possible = dictionary.phoneme_matrix != Match.NONE
        self._may_start, self._may_end = possible.any(axis=2), possible.any(axis=1)

    def find(
        self, units: Sequence[Unit], clusters: NDArray[np.int64], costs: Costs
    ) -> NDArray[Any]:
        """`CANDIDATE` records, in order of their start."""
        unlisted = np.array(list(self._unlisted(units, costs)), CANDIDATE)
        found = np.concatenate([self._listed(units, clusters, costs), unlisted])
        return found[np.argsort(found["start"], kind="stable")]

    def _listed(
        self, units: Sequence[Unit], clusters: NDArray[np.int64], costs: Costs
    ) -> NDArray[Any]:
        dictionary = self._dictionary
        starts, ends, hashes = _bodies(units, clusters)
        first = np.searchsorted(dictionary.keys, hashes)
        counts = np.searchsorted(dictionary.keys, hashes, "right") - first
        span = np.repeat(np.arange(len(counts)), counts)
        rows = np.arange(len(span)) + (first + counts - np.cumsum(counts))[span]
        numbers, starts, ends = dictionary.key_words[rows], starts[span], ends[span]
        fits = self._may_start[clusters[starts], dictionary.words["left_edge"][numbers]]
        fits &= self._may_end[clusters[ends], dictionary.words["right_edge"][numbers]]
        words, starts = dictionary.words[numbers[fits]], starts[fits]

        found = np.empty(len(words), CANDIDATE)
        found["start"], found["end"], found["word"] = starts, ends[fits], numbers[fits]
        for name in ("left_id", "right_id", "left_edge", "right_edge", "cost"):
            found[name] = words[name]
        spaced = np.array([unit.spaced for unit in units])[starts]
        found["cost"] += np.array(costs.matches)[dictionary.key_matches[rows[fits]]]
        found["cost"] += costs.word + costs.rare_word * words["is_rare"]
        found["cost"] += _STRAY_SPACE_COST * (spaced & words["is_bound"])
        return found

    def _unlisted(self, units: Sequence[Unit], costs: Costs) -> Iterator[tuple[int, ...]]:
        classes = self._dictionary.open_classes
        noun_id, *noun_ends = classes["NNP"]
        codas = [
            [(noun_ends[bool(coda)], sounds.right_edge(coda, "noun")) for coda in _codas(units, i)]
            for i in range(len(units))
        ]
        for start, unit in enumerate(units):
            edge = sounds.left_edge(unit.onset, "free")
            if unit.tag:
                left_id, right_id, _ = classes[unit.tag]
                yield start, start + 1, LITERAL, 0, left_id, right_id, edge, codas[start][0][1]
                continue
            for last in range(start, min(start + _LONGEST_GUESS, len(units))):
                if last > start and (units[last].tag or units[last].spaced):
                    break
                cost = costs.guess + costs.per_syllable * (last + 1 - start)
                for right_id, right_edge in codas[last]:
                    yield start, last + 1, GUESS, cost, noun_id, right_id, edge, right_edge


def _codas(units: Sequence[Unit], index: int) -> list[str]:
    """A guess ends as it is written, or in the consonant that a particle has carried off."""
    coda = units[index].coda
    carried = units[index + 1].onset if index + 1 < len(units) else PAUSE
    return [coda, carried] if not coda and not units[index].tag and carried in CODAS else [coda]


def _bodies(
    units: Sequence[Unit], clusters: NDArray[np.int64]
) -> tuple[NDArray[np.int64], NDArray[np.int64], NDArray[np.uint64]]:
    """The start, end and hash of each run of syllables that could be one word."""
    nuclei = [0 if unit.tag else nucleus_number(unit.text) for unit in units]
    steps = np.array(list(map(sounds.step, clusters.tolist(), nuclei)), np.uint64)
    continues = np.array([*(not (unit.tag or unit.spaced) for unit in units), False])
    starts = np.flatnonzero([not unit.tag for unit in units])
    hashes = np.array(nuclei, np.uint64)[starts] + np.uint64(1)
    found = []
    for length in range(1, sounds.LONGEST_WORD + 1):
        found.append((starts, starts + length, hashes))
        longer = continues[starts + length]
        starts = starts[longer]
        hashes = hashes[longer] * np.uint64(sounds.HASH_BASE) + steps[starts + length]
    all_starts, ends, all_hashes = map(np.concatenate, zip(*found, strict=True))
    return all_starts, ends, all_hashes
