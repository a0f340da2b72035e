"""Audio to a phoneme lattice: what a front end must do, and the one on the acoustic model."""

from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from skope.acoustic.model import AcousticModel
from skope.acoustic.scores import BLANK, UNITS, FrameScores
from skope.lattice import NOTHING, PhonemeLattice
from skope.speech.audio import Samples

# The net is overconfident, so its scores count for less than the dictionary's and the grammar's.
_ACOUSTIC_SCALE = 0.5
_BEAM = 5.0


class FrontEnd(Protocol):
    """Whatever turns speech into phonemes. `PhonemeLattice.of_alternatives` builds the result."""

    def lattice(self, samples: Samples) -> PhonemeLattice:
        """Hear mono 16 kHz samples. Raises `NoSpeech` if nobody says anything."""


class EncoderFrontEnd:
    """The pretrained encoder under its TDNN, which hears any speaker."""

    def __init__(self, model: AcousticModel | None = None) -> None:
        self._model = model or AcousticModel.load()

    def lattice(self, samples: Samples) -> PhonemeLattice:
        return PhonemeLattice.of_alternatives(alternatives(self._model.score(samples)))


def alternatives(scores: FrameScores, beam: float = _BEAM) -> list[dict[str, float]]:
    """A position for each run of frames that may hold one phoneme, with what it may be."""
    costs = -_ACOUSTIC_SCALE * scores.log_probs.astype(np.float64)
    costs -= costs.min(axis=1, keepdims=True)
    positions = []
    for run in _runs(costs, beam):
        silent = costs[run, BLANK]
        # A phoneme takes one frame of the run at least, and the blank or itself takes the others.
        either = np.minimum(costs[run], silent[:, None])
        row = either.sum(axis=0) + (costs[run] - either).min(axis=0)
        offered = dict(zip((NOTHING, *UNITS), row.tolist(), strict=True))
        offered["ㅐ"] = offered["ㅔ"]
        best = min(offered.values())
        positions.append({p: cost - best for p, cost in offered.items() if cost - best <= beam})
    return positions


def _runs(costs: NDArray[np.float64], beam: float) -> list[list[int]]:
    likeliest = costs[:, 1:].argmin(axis=1).tolist()
    faintness = costs[:, 1:].min(axis=1).tolist()
    runs: list[list[int]] = []
    for frame in (frame for frame, cost in enumerate(faintness) if cost <= beam):
        goes_on = (
            bool(runs) and runs[-1][-1] == frame - 1 and likeliest[frame - 1] == likeliest[frame]
        )
        # A phoneme that fades and then comes back was said twice, as the ㄹ of 줄래 is.
        if goes_on and not (
            min(faintness[runs[-1][0] : frame]) < faintness[frame - 1] > faintness[frame]
        ):
            runs[-1].append(frame)
        else:
            runs.append([frame])
    return runs
