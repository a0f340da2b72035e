"""Labelled speech in memory, and short utterances cut from long read sentences.

The encoder attends to a whole clip, so a network trained on ten-second sentences hears a
one-second command badly. Words are cut out by forced alignment and joined again in short runs.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np
from numpy.random import Generator

from skope.hangul.letters import to_phonemes
from skope.hangul.sounds import pronounce
from skope.speech.audio import SAMPLE_RATE, Samples, read_audio
from skope.speech.ctc import align
from skope.speech.scores import FrameScores
from skope.speech.training.corpus import Clip

_STEP = SAMPLE_RATE // 100
_FADE = np.linspace(0, 1, _STEP // 2, dtype=np.float32)
_MARGIN_STEPS = 8
_AUDIBLE_SHARE_OF_PEAK = 0.04


@dataclass(frozen=True, slots=True, eq=False)
class Utterance:
    """Samples, with the phonemes of each word in them."""

    samples: Samples
    words: tuple[str, ...]

    @property
    def phonemes(self) -> str:
        return "".join(self.words)


def load_utterance(clip: Clip) -> Utterance:
    """The clip without the silence around it, which augmentation adds at will."""
    samples = read_audio(clip.audio)
    levels = _levels(samples)
    audible = np.flatnonzero(levels >= _AUDIBLE_SHARE_OF_PEAK * levels.max())
    start, end = max(0, audible[0] - _MARGIN_STEPS), audible[-1] + _MARGIN_STEPS
    words = tuple(filter(None, map(to_phonemes, pronounce(clip.text).split())))
    return Utterance(samples[start * _STEP : end * _STEP] / np.abs(samples).max(), words)


def cut_words(sentence: Utterance, scores: FrameScores) -> list[Utterance]:
    """The sentence's words, parted at the quietest moment between their phonemes."""
    path = align(scores, sentence.phonemes)
    if path is None:
        return []
    levels = _levels(sentence.samples)
    steps_per_frame = round(scores.frame_seconds * SAMPLE_RATE / _STEP)
    cuts = [0]
    for phonemes_before in accumulate(map(len, sentence.words[:-1])):
        last_before = np.flatnonzero(path == 2 * phonemes_before - 1)[-1]
        first_after = np.flatnonzero(path == 2 * phonemes_before + 1)[0]
        start, end = (last_before + 1) * steps_per_frame, first_after * steps_per_frame
        start = min(start, len(levels) - 1)
        cuts.append((start + int(levels[start : end + 1].argmin())) * _STEP)
    spans = pairwise([*cuts, len(sentence.samples)])
    return [
        Utterance(sentence.samples[start:end], (word,))
        for (start, end), word in zip(spans, sentence.words, strict=True)
    ]


def draw_run(sentences: Sequence[Sequence[Utterance]], most: int, rng: Generator) -> Utterance:
    """Up to `most` words that were said one after another."""
    sizes = np.array([len(words) for words in sentences])
    words = sentences[rng.choice(len(sentences), p=sizes / sizes.sum())]
    count = int(rng.integers(1, most + 1))
    start = int(rng.integers(max(1, len(words) - count + 1)))
    run = words[start : start + count]
    return Utterance(
        np.concatenate([word.samples for word in run]), tuple(word.phonemes for word in run)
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
    return Utterance(np.concatenate(pieces[:-1]), tuple(w for part in parts for w in part.words))


def _levels(samples: Samples) -> Samples:
    steps = np.pad(samples, (0, -len(samples) % _STEP)).reshape(-1, _STEP)
    return np.asarray(steps.std(axis=1))
