"""Labelled speech in memory, and short utterances cut from long read sentences.

The encoder attends to a whole clip, so a network trained on ten-second sentences hears a
one-second command badly. Phrases are cut out by forced alignment and joined again in short runs.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np
from numpy.random import Generator

from skope.acoustic.ctc import align
from skope.acoustic.scores import FrameScores
from skope.hangul.letters import to_phonemes
from skope.hangul.sounds import pronounce
from skope.speech.audio import SAMPLE_RATE, Samples, read_audio
from skope.training.acoustic.corpus import Clip

_STEP = SAMPLE_RATE // 100
_FADE = np.linspace(0, 1, _STEP // 2, dtype=np.float32)
_MARGIN_STEPS = 8
_AUDIBLE_SHARE_OF_PEAK = 0.04
_DIP_SHARE_OF_LOUD = 0.25
_SHORTEST_PHRASE = SAMPLE_RATE // 4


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


def cut_phrases(sentence: Utterance, scores: FrameScores) -> list[Utterance]:
    """The sentence in pieces, parted between words wherever the sound dips.

    Words that run into each other stay together, since a cut there would take away a phoneme.
    """
    path = align(scores, sentence.phonemes)
    if path is None:
        return []
    levels = _levels(sentence.samples)
    dip = _DIP_SHARE_OF_LOUD * np.percentile(levels, 75)
    steps_per_frame = round(scores.frame_seconds * SAMPLE_RATE / _STEP)
    cuts = [(0, 0)]
    for word, phonemes_before in enumerate(accumulate(map(len, sentence.words[:-1])), 1):
        start = np.flatnonzero(path == 2 * phonemes_before - 1)[-1] * steps_per_frame
        end = np.flatnonzero(path == 2 * phonemes_before + 1)[0] * steps_per_frame
        # A phoneme's score peaks a little after its sound begins.
        quietest = start + int(levels[start : end - 1].argmin())
        if levels[quietest] < dip and quietest * _STEP - cuts[-1][1] >= _SHORTEST_PHRASE:
            cuts.append((word, quietest * _STEP))
    cuts.append((len(sentence.words), len(sentence.samples)))
    return [
        Utterance(sentence.samples[start:end], sentence.words[first:last])
        for (first, start), (last, end) in pairwise(cuts)
    ]


def draw_run(sentences: Sequence[Sequence[Utterance]], most: int, rng: Generator) -> Utterance:
    """Up to `most` phrases that were said one after another."""
    sizes = np.array([len(phrases) for phrases in sentences])
    phrases = sentences[rng.choice(len(sentences), p=sizes / sizes.sum())]
    count = int(rng.integers(1, most + 1))
    start = int(rng.integers(max(1, len(phrases) - count + 1)))
    run = phrases[start : start + count]
    return Utterance(
        np.concatenate([phrase.samples for phrase in run]),
        tuple(word for phrase in run for word in phrase.words),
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
