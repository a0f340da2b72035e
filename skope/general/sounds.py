"""The phonetic side of the general dictionary, filled from the sound rules.

A word is found by its *body*, from its first vowel to its last, in each way that this can be
written or said. Its first and last consonants are its *edges*, which the phoneme-connectivity
matrix checks against the consonants that stand between it and its neighbour in the text.
"""

from enum import IntEnum
from functools import cache
from itertools import pairwise, product

import numpy as np
from numpy.typing import NDArray

from skope.hangul.letters import CODAS, CONSONANTS, SILENT, nucleus_number, split_syllable
from skope.hangul.sounds import PAUSE, carry_over, meet

ONSETS = CONSONANTS.replace("ㅇ", SILENT) + PAUSE
CODA_KINDS = ("noun", "stem", "adnominal")
ONSET_KINDS = ("free", "free inserting", "bound", "bound palatal")
LONGEST_WORD = 12
HASH_BASE = 0x9E3779B97F4A7C15

_NUCLEI = 21
_MOST_UNUSUAL_JOINTS = 2
_YE, _E, _UI, _I, _YEO, _EO = map(nucleus_number, "예에의이여어")


class Match(IntEnum):
    """How a text shows a word's body, or the meeting of two words."""

    PLAIN = 0
    """As spelled, which is also as said."""
    SPELLED = 1
    """As spelled, though it is said otherwise."""
    SAID = 2
    UNUSUAL = 3
    """As only some words are said, or only at times: an inserted ㄴ, a 사잇소리, a pause."""
    NONE = 4


def cluster(coda: str, onset: str) -> int:
    return CODAS.index(coda) * len(ONSETS) + ONSETS.index(onset)


def step(cluster_number: int, nucleus: int) -> int:
    """What a syllable after the first adds to a body's hash. The first adds its nucleus plus 1."""
    return (cluster_number + 1) * _NUCLEI + nucleus + 1


def right_edge(coda: str, kind: str) -> int:
    return CODAS.index(coda) * len(CODA_KINDS) + CODA_KINDS.index(kind)


def left_edge(onset: str, kind: str) -> int:
    return ONSETS.index(onset) * len(ONSET_KINDS) + ONSET_KINDS.index(kind)


def onset_kind(syllable: str, is_bound: bool) -> str:
    onset, vowel, _ = split_syllable(syllable)
    if is_bound:
        return "bound palatal" if vowel in ("ㅣ", "yㅓ") else "bound"
    return "free inserting" if onset == SILENT and vowel[0] in "yㅣ" else "free"


def connectivity() -> NDArray[np.uint8]:
    """A `Match` by the cluster in the text, the left edge of a word, and the right edge before."""
    shape = len(ONSETS) * len(ONSET_KINDS), len(CODAS) * len(CODA_KINDS)
    matrix = np.full((len(CODAS) * len(ONSETS), *shape), Match.NONE, np.uint8)
    for coda, before, onset, after in product(CODAS, CODA_KINDS, ONSETS, ONSET_KINDS):
        for shown, match in _meetings(coda, before, onset, after).items():
            matrix[cluster(*shown), left_edge(onset, after), right_edge(coda, before)] = match
    return matrix


def _meetings(coda: str, before: str, onset: str, after: str) -> dict[tuple[str, str], Match]:
    conditions = {before, *after.split()}
    usual = conditions - {"inserting"}
    shown = {}
    if "free" in conditions:
        others = [conditions, usual | {"nasal"}, usual | {"tensed"} if coda else usual]
        shown = {_said(coda, onset, other): Match.UNUSUAL for other in others}
        shown[_said(coda, PAUSE, usual)[0], onset] = Match.UNUSUAL
    else:
        shown[_said(coda, onset, usual | {"sino", "nasal"})] = Match.UNUSUAL
    said = _said(coda, onset, usual)
    shown[said] = Match.SAID
    shown[coda, onset] = Match.PLAIN if said == (coda, onset) else Match.SPELLED
    return shown


def _said(coda: str, onset: str, conditions: set[str]) -> tuple[str, str]:
    return carry_over(*meet(coda, onset, frozenset(conditions))[:2])


def body_keys(word: str, is_particle: bool, is_name: bool) -> dict[int, Match]:
    """The hash of each way to write or say a word's body. A name is said only in the usual way."""
    spelled, ways = _first_syllable(word[0], is_particle)
    for before, syllable in pairwise(word):
        written, options = _later_syllable(_coda(before), syllable)
        spelled = (spelled * HASH_BASE + written) % 2**64
        ways = [
            ((key * HASH_BASE + added) % 2**64, unusual + is_unusual)
            for key, unusual in ways
            for added, is_unusual in options
            if unusual + is_unusual <= (0 if is_name else _MOST_UNUSUAL_JOINTS)
        ]
    keys = {key: Match.UNUSUAL if unusual else Match.SAID for key, unusual in reversed(ways)}
    keys[spelled] = Match.PLAIN if spelled == ways[0][0] else Match.SPELLED
    return keys


@cache
def _coda(syllable: str) -> str:
    return split_syllable(syllable)[2]


@cache
def _first_syllable(syllable: str, is_particle: bool) -> tuple[int, list[tuple[int, int]]]:
    onset, nucleus = split_syllable(syllable)[0], nucleus_number(syllable)
    said = _vowels(onset, onset, nucleus)
    if syllable == "의":
        said = [_UI, _E, _I] if is_particle else [_UI]
    return nucleus + 1, [(vowel + 1, int(vowel != said[0])) for vowel in said]


@cache
def _later_syllable(coda: str, syllable: str) -> tuple[int, list[tuple[int, bool]]]:
    """The step as spelled, and each step as said, the usual one first."""
    onset, nucleus = split_syllable(syllable)[0], nucleus_number(syllable)
    bound, free = (set(onset_kind(syllable, is_bound).split()) for is_bound in (True, False))
    others = [free, {"free"}, {"free", "nasal"}, bound | {"stem"}, {"free", "tensed"}]
    clusters = [_said(coda, onset, other) for other in (bound | {"sino"}, bound, *others)]
    steps = dict.fromkeys(
        step(cluster(*said), vowel)
        for said in clusters
        for vowel in _vowels(onset, said[1], nucleus)
    )
    return step(cluster(coda, onset), nucleus), [(s, i > 0) for i, s in enumerate(steps)]


def _vowels(spelled_onset: str, said_onset: str, nucleus: int) -> list[int]:
    """How article 5 lets a vowel be said, the usual way first."""
    if nucleus == _YEO and said_onset in "ㅈㅉㅊ":
        return [_EO]
    if nucleus == _UI:
        return [_UI, _I] if spelled_onset == SILENT else [_I]
    if nucleus == _YE and spelled_onset not in (SILENT, "ㄹ"):
        return [_YE, _E]
    return [nucleus]
