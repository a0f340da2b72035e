"""Where each diphone of a known text lies in a clip, by forced alignment."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from skope.acoustic.ctc import align
from skope.acoustic.scores import FrameScores
from skope.experiments.diphones.units import Diphone, split_diphones
from skope.experiments.diphones.windows import FRAME_SECONDS

NO_DIPHONE = -1
_REACH_FRAMES = 8


@dataclass(frozen=True, slots=True, eq=False)
class Segments:
    """A clip's diphones in order, and the 10 ms frame in the middle of each."""

    diphones: tuple[Diphone, ...]
    middles: NDArray[np.float64]

    def owners(self, frames: NDArray[np.intp]) -> NDArray[np.intp]:
        """For each frame the index of the nearest diphone, or `NO_DIPHONE` beyond 80 ms."""
        gaps = np.abs(frames[:, None] - self.middles)
        return np.where(gaps.min(axis=1) <= _REACH_FRAMES, gaps.argmin(axis=1), NO_DIPHONE)


def segment(scores: FrameScores, text: str) -> Segments | None:
    """None if the Hangul text has nothing to say, or is too long for the clip."""
    phonemes, places = split_diphones(text)
    if not places or (path := align(scores, phonemes)) is None:
        return None
    peaks = [np.flatnonzero(path == 2 * index + 1).mean() for index in range(len(phonemes))]
    middles = np.array([(peaks[place.before] + peaks[place.after]) / 2 for place in places])
    diphones = tuple(place.diphone for place in places)
    return Segments(diphones, middles * scores.frame_seconds / FRAME_SECONDS)
