"""How well the sound bears out each word of a text, and which listed words it holds."""

from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import accumulate

import numpy as np

from skope.acoustic.ctc import align, frame_shortfalls, inner_shortfalls
from skope.acoustic.scores import FrameScores
from skope.decoding.readings import read_aloud
from skope.hangul.letters import to_letters
from skope.pronunciation import phonemes_of

_GAIN_OF_A_PHONEME = 1.5
_MOST_SPOTTED = 5


def shortfalls(scores: FrameScores, sounds: Sequence[str]) -> list[float]:
    """By how many nats each of some words' phonemes is behind the best free path.

    A sound that no word accounts for counts against the word nearest to it.
    """
    phonemes = "".join(sounds)
    if (path := align(scores, phonemes)) is None or not phonemes:
        return []
    spoken, frames = np.flatnonzero(path % 2), np.arange(len(path))
    nearest = spoken[np.abs(frames[:, None] - spoken).argmin(axis=1)]
    words = np.searchsorted(list(accumulate(map(len, sounds))), path[nearest] // 2, side="right")
    return list(np.bincount(words, frame_shortfalls(scores, phonemes, path), len(sounds)))


def spotted(scores: FrameScores, words: Iterable[str]) -> list[str]:
    """The few words that are likeliest to be said somewhere in these frames."""
    if not (words := list(words)):
        return []
    sounds = list(map(_sound_of, words))
    gains = _GAIN_OF_A_PHONEME * np.array(list(map(len, sounds))) - inner_shortfalls(scores, sounds)
    return [words[place] for place in np.argsort(-gains)[:_MOST_SPOTTED] if gains[place] > 0]


@lru_cache(maxsize=8000)
def _sound_of(word: str) -> str:
    return phonemes_of(read_aloud(word))


def with_hint(text: str, hint: str) -> str:
    """The text with the word in place of the stretch that sounds most like it."""
    sound = to_letters(said := read_aloud(hint))
    spans = (
        (start, stop)
        for start in range(len(text))
        for stop in range(start + 1, min(len(text), start + len(said) + 2) + 1)
        if " " not in (text[start], text[stop - 1])
    )
    start, stop = max(
        spans,
        key=lambda span: SequenceMatcher(
            None, sound, to_letters(text[slice(*span)].replace(" ", ""))
        ).ratio(),
    )
    return text[:start] + hint + text[stop:]
