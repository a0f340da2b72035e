"""Labelled speech in memory, and short utterances put together from it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from skope.speech.audio import SAMPLE_RATE, Samples, read_audio
from skope.training.acoustic.corpus import Clip
from skope.training.acoustic.cutting import STEP, levels

_FADE = np.linspace(0, 1, STEP // 2, dtype=np.float32)
_MARGIN_STEPS = 8
_AUDIBLE_SHARE_OF_PEAK = 0.04


@dataclass(frozen=True, slots=True, eq=False)
class Utterance:
    """Samples, and what is said in them. A comma in the text marks a pause."""

    samples: Samples
    text: str


def load_utterance(clip: Clip) -> Utterance:
    """The clip without the silence around it, which augmentation adds at will."""
    samples = read_audio(clip.audio)
    loudness = levels(samples)
    audible = np.flatnonzero(loudness >= _AUDIBLE_SHARE_OF_PEAK * loudness.max())
    start, end = max(0, audible[0] - _MARGIN_STEPS), audible[-1] + _MARGIN_STEPS
    return Utterance(samples[start * STEP : end * STEP] / np.abs(samples).max(), clip.text)


def draw_run(phrases: Sequence[Utterance], most: int, rng: Generator) -> Utterance:
    """Up to `most` of the phrases, which were said one after another."""
    count = int(rng.integers(1, most + 1))
    # A run may hang over either end, or a sentence's last words would seldom be drawn.
    start = int(rng.integers(len(phrases))) - count // 2
    run = phrases[max(0, start) : start + count]
    return Utterance(
        np.concatenate([phrase.samples for phrase in run]), " ".join(phrase.text for phrase in run)
    )


def splice(parts: Sequence[Utterance], rng: Generator) -> Utterance:
    """The parts in a row, now and then with a pause between them."""
    pieces = []
    for part in parts:
        faded = part.samples.copy()
        faded[: len(_FADE)] *= _FADE
        faded[-len(_FADE) :] *= _FADE[::-1]
        pause = rng.integers(SAMPLE_RATE // 2) if rng.random() < 0.2 else 0
        pieces += [faded, np.zeros(pause, np.float32)]
    return Utterance(np.concatenate(pieces[:-1]), ", ".join(part.text for part in parts))
