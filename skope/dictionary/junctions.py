"""The phoneme-connectivity matrix: which sounds may meet between two morphemes.

A morpheme's right edge is named by its spelled coda, its condition and the coda as it sounds, such
as `ㄹㄱ stem>ㄹ`; its left edge likewise by its onset, such as `ㅅ free>ㅆ`.
"""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from skope.hangul.letters import CODAS, CONSONANTS, SILENT
from skope.hangul.sounds import PAUSE, meet

_TENSE = "ㄲㄸㅃㅆㅉ"
_ONSET_CONDITIONS = (frozenset({"free"}), frozenset({"bound"}), frozenset({"bound", "palatal"}))
INSERTING = frozenset({"free", "inserting"})
"""A word in 이, 야, 여, 요 or 유, which may take ㄴ after a consonant."""


class SoundPair(NamedTuple):
    """A cell of the matrix. A pair that is not `spoken` occurs only in writing."""

    right_sound: str
    left_sound: str
    spoken: bool
    articles: str


def edge(spelled: str, conditions: Iterable[str], sounded: str) -> str:
    return f"{' '.join([spelled, *sorted(filter(None, conditions))])}>{sounded}"


OPEN_END = edge("", (), "")
"""The right edge of the start of an utterance, and of a literal."""
OPEN_START = edge(SILENT, ["free"], SILENT)
"""The left edge of the end of an utterance, and of a literal."""


def sound_pairs(coda_conditions: Iterable[str]) -> list[SoundPair]:
    """Fill the matrix from the sound rules."""
    pairs: dict[tuple[str, str], SoundPair] = {}
    starts = [*product(CONSONANTS.replace("ㅇ", SILENT), _ONSET_CONDITIONS), (SILENT, INSERTING)]
    for coda, before, (onset, after) in product(CODAS, coda_conditions, starts):
        for new_coda, new_onset, spoken, articles in _outcomes(coda, before, onset, after):
            key = edge(coda, [before], new_coda), edge(onset, after, new_onset)
            pairs.setdefault(key, SoundPair(*key, spoken, " ".join(articles)))
    return list(pairs.values())


def _outcomes(
    coda: str, before: str, onset: str, after: frozenset[str]
) -> Iterator[tuple[str, str, bool, tuple[str, ...]]]:
    joined = meet(coda, onset, after | {before})
    yield joined.coda, joined.onset, True, joined.articles
    if after == INSERTING:
        yield from _outcomes(coda, before, onset, after - {"inserting"})
    elif "free" in after:
        paused = meet(coda, PAUSE, after)
        yield paused.coda, onset, True, paused.articles
    if joined.onset in _TENSE:
        # Revised Romanization writes every change but tensing.
        yield joined.coda, onset, False, joined.articles[:-1]
    yield coda, onset, False, ()
