"""What hearing hands on: a score for every phoneme in every frame of a clip."""

from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np
from numpy.typing import NDArray

from skope.hangul.letters import PHONEMES

# Few speakers still tell ㅐ from ㅔ.
UNITS = PHONEMES.replace("ㅐ", "")
BLANK = 0

_SHORTEST_PAUSE_SECONDS = 0.2
_COLUMNS = {unit: column for column, unit in enumerate(UNITS, 1)}
_COLUMNS["ㅐ"] = _COLUMNS["ㅔ"]


def unit_ids(phonemes: str) -> tuple[int, ...]:
    """The column of `FrameScores.log_probs` that scores each phoneme."""
    try:
        return tuple(_COLUMNS[phoneme] for phoneme in phonemes)
    except KeyError as error:
        raise ValueError(f"{error} in {phonemes!r} is not a phoneme") from None


@dataclass(frozen=True, slots=True, eq=False)
class FrameScores:
    """CTC scores in natural logarithms, shaped [frames, 1 + len(UNITS)]. Column 0 is the blank.

    scores = AcousticModel.load().score(read_audio("clip.wav"))
    scores.log_probs[:, unit_ids("ㅏ")]  # how much each frame sounds like ㅏ
    """

    log_probs: NDArray[np.float32]
    frame_seconds: float

    def best_phonemes(self) -> str:
        """The best path with no dictionary behind it. Expect mistakes."""
        path = self.log_probs.argmax(axis=1).tolist()
        return "".join(UNITS[column - 1] for column, _ in groupby(path) if column != BLANK)

    def pauses(self) -> list[range]:
        """The frames of each stretch between two phonemes that is too long for fluent speech."""
        spoken = np.flatnonzero(self.log_probs.argmax(axis=1) != BLANK).tolist()
        stretches = (range(before + 1, after) for before, after in pairwise(spoken))
        return [s for s in stretches if len(s) * self.frame_seconds >= _SHORTEST_PAUSE_SECONDS]
