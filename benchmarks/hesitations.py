"""Turns a fluent clip into a hesitant or a partly drowned one, by cutting it between words."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import accumulate

import numpy as np
from numpy.random import Generator

from skope.acoustic.ctc import align
from skope.acoustic.scores import FrameScores
from skope.hangul.letters import to_phonemes
from skope.pronunciation import pronounce
from skope.speech.audio import SAMPLE_RATE, Samples

FILLERS = ("음,", "어,", "그,", "저기,", "으음,", "아,", "뭐지,", "그 뭐냐,")

_FADE = np.linspace(0, 1, SAMPLE_RATE // 100, dtype=np.float32)
# A phoneme's score peaks a little after its sound begins.
_LAG_FRAMES = 2
_SHORTEST_MASK_SECONDS = 0.4


@dataclass(frozen=True)
class Fluent:
    """`cuts` has the sample at which each word begins, and then the clip's end."""

    samples: Samples
    words: list[str]
    cuts: list[int]

    @classmethod
    def of(cls, samples: Samples, text: str, scores: FrameScores) -> "Fluent":
        sounds = [to_phonemes(word) for word in pronounce(text).text.split()]
        path = align(scores, "".join(sounds))
        firsts = [0, *accumulate(map(len, sounds[:-1]))]
        frames = [np.argmax(path == 2 * first + 1) - _LAG_FRAMES for first in firsts]
        end = np.argmax(path == path[-1]) + 3 * _LAG_FRAMES
        step = round(scores.frame_seconds * SAMPLE_RATE)
        cuts = [max(0, int(frame) * step) for frame in frames]
        return cls(samples, text.split(), [*cuts, min(len(samples), int(end) * step)])

    def with_fillers(self, say: Callable[[str], Samples], rng: Generator) -> Samples:
        places = sorted(rng.choice(self.cuts[:-1], min(2, len(self.words)), replace=False))
        first, *rest = np.split(self.samples, places)
        pieces = [first]
        for piece in rest:
            pieces += [say(rng.choice(FILLERS)), piece]
        return _joined(pieces, 0.0)

    def with_a_restart(self, rng: Generator) -> Samples:
        """A word is broken off, or said whole, and then begun again."""
        word = rng.integers(len(self.words) - 1)
        start, end = self.cuts[word : word + 2]
        stop = start + round((end - start) * rng.choice([0.5, 0.7, 1.0]))
        return _joined([self.samples[:stop], self.samples[start:]], rng.uniform(0.15, 0.4))

    def with_a_mask(self, rng: Generator) -> tuple[Samples, str]:
        """The clip with some words under a noise 10 to 18 dB louder than they, and those words."""
        first = last = int(rng.integers(len(self.words)))
        while self.cuts[last + 1] - self.cuts[first] < _SHORTEST_MASK_SECONDS * SAMPLE_RATE:
            if last + 1 < len(self.words):
                last += 1
            elif (first := first - 1) <= 0:
                first = 0
                break
        start, end = self.cuts[first], self.cuts[last + 1]
        spectrum = np.fft.rfft(rng.standard_normal(end - start))
        hertz = np.fft.rfftfreq(end - start, 1 / SAMPLE_RATE).clip(min=200)
        noise = np.fft.irfft(spectrum / hertz ** rng.uniform(0, 0.7), end - start)
        loudness = self.samples[self.cuts[0] : self.cuts[-1]].std()
        masked = self.samples.copy()
        masked[start:end] += noise / noise.std() * loudness * 10 ** (rng.uniform(10, 18) / 20)
        return masked / max(1, np.abs(masked).max()), " ".join(self.words[first : last + 1])


def _joined(pieces: list[Samples], pause_seconds: float) -> Samples:
    pause = np.zeros(round(pause_seconds * SAMPLE_RATE), np.float32)
    faded = []
    for piece in (piece.copy() for piece in pieces if len(piece) > 2 * len(_FADE)):
        piece[: len(_FADE)] *= _FADE
        piece[-len(_FADE) :] *= _FADE[::-1]
        faded += [piece, pause]
    return np.concatenate(faded[:-1])
