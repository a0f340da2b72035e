"""Finds the words of a text that the sound does not bear out, and the listed words that it does."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import accumulate

import numpy as np

from skope.acoustic.ctc import align, frame_shortfalls, inner_shortfalls
from skope.acoustic.scores import FrameScores
from skope.pronunciation import phonemes_of

# In nats behind the best free path. One badly said phoneme seldom costs as much.
_MISFIT = 7.0
_GAIN_OF_A_PHONEME = 1.5
_MOST_SPOTTED = 5

_sound_of = lru_cache(maxsize=8000)(phonemes_of)


def misfits(scores: FrameScores, sounds: Sequence[str]) -> list[int]:
    """The places of those among some words' phonemes that fit badly, the worst first.

    A sound that no word accounts for counts against the word nearest to it.
    """
    phonemes = "".join(sounds)
    if (path := align(scores, phonemes)) is None or not phonemes:
        return []
    spoken, frames = np.flatnonzero(path % 2), np.arange(len(path))
    nearest = spoken[np.abs(frames[:, None] - spoken).argmin(axis=1)]
    words = np.searchsorted(list(accumulate(map(len, sounds))), path[nearest] // 2, side="right")
    shortfalls = np.bincount(words, frame_shortfalls(scores, phonemes, path))
    return [place for place in np.argsort(-shortfalls).tolist() if shortfalls[place] > _MISFIT]


def spotted(scores: FrameScores, words: Iterable[str]) -> list[str]:
    """The few Hangul words that are likeliest to be said somewhere in these frames."""
    if not (words := list(words)):
        return []
    sounds = list(map(_sound_of, words))
    gains = _GAIN_OF_A_PHONEME * np.array(list(map(len, sounds))) - inner_shortfalls(scores, sounds)
    return [words[place] for place in np.argsort(-gains)[:_MOST_SPOTTED] if gains[place] > 0]
