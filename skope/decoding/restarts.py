"""Finds words that were begun, given up, and begun again: 보고, 보고서를."""

import numpy as np

from skope.acoustic.scores import BLANK, FrameScores
from skope.hangul.letters import VOWELS

_MOST_PHONEMES = 24
# The model's best phonemes are often wrong, and wrong in other ways the second time.
_MISMATCHES_PER_PHONEME = 0.35
_LIKE_SOUNDS = ("ㄱㄲㅋ", "ㄷㄸㅌ", "ㅂㅃㅍ", "ㅈㅉㅊ", "ㅅㅆ", "ㄴㅁㅇㄹ", "ㅓㅗ", "ㅜㅡ")


def restarts(scores: FrameScores) -> list[range]:
    """The frames of each stretch that ends in a pause, and sounds like what follows the pause."""
    best, heard = scores.log_probs.argmax(axis=1), scores.best_phonemes()
    onsets = np.flatnonzero((best != BLANK) & (np.diff(best, prepend=BLANK) != 0)).tolist()
    found = []
    for pause in scores.pauses():
        after = onsets.index(pause.stop)
        if size := _repeated(heard, after):
            found.append(range(onsets[after - size], pause.start))
    return found


def _repeated(heard: str, pause: int) -> int:
    """How many phonemes before the pause are said again after it."""
    gains = {0: 0.0}
    for size in range(2, min(pause, _MOST_PHONEMES) + 1):
        fragment = heard[pause - size : pause]
        if any(phoneme in VOWELS for phoneme in fragment):
            mismatches = _distance_to_a_beginning(fragment, heard[pause : pause + size + 2])
            gains[size] = _MISMATCHES_PER_PHONEME * size - mismatches
    return max(gains, key=gains.__getitem__)


def _distance_to_a_beginning(fragment: str, following: str) -> float:
    row = [float(skipped) for skipped in range(len(following) + 1)]
    for index, phoneme in enumerate(fragment, 1):
        # A word that is cut off often ends in a sound that it does not have.
        extra = 0.5 if index == len(fragment) else 1.0
        previous, row = row, [row[0] + extra]
        for place, other in enumerate(following, 1):
            swap = previous[place - 1] + _difference(phoneme, other)
            row.append(min(swap, previous[place] + extra, row[-1] + 1))
    return min(row)


def _difference(one: str, other: str) -> float:
    if one == other:
        return 0.0
    return 0.4 if any(one in sounds and other in sounds for sounds in _LIKE_SOUNDS) else 1.0
