"""Samples together with their frame scores, so that both can be cut and joined."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from skope.acoustic.scores import BLANK, FrameScores
from skope.speech.audio import SAMPLE_RATE, Samples

_SEAM_FRAMES = 5
_IMPOSSIBLE = -30.0


@dataclass(frozen=True, slots=True, eq=False)
class ScoredClip:
    samples: Samples
    scores: FrameScores

    @property
    def _step(self) -> int:
        return round(self.scores.frame_seconds * SAMPLE_RATE)

    def around(self, gaps: Sequence[range]) -> list["ScoredClip"]:
        """The pieces before, between and after some stretches of frames. A piece may be empty."""
        starts = [0, *(gap.stop for gap in gaps)]
        stops = [*(gap.start for gap in gaps), len(self.scores.log_probs)]
        return [
            ScoredClip(
                self.samples[start * self._step : stop * self._step],
                FrameScores(self.scores.log_probs[start:stop], self.scores.frame_seconds),
            )
            for start, stop in zip(starts, stops, strict=True)
        ]

    @classmethod
    def joined(cls, pieces: Sequence["ScoredClip"]) -> "ScoredClip":
        """The pieces in a row, each followed by a short silence."""
        first = pieces[0]
        seam = np.full((_SEAM_FRAMES, first.scores.log_probs.shape[1]), _IMPOSSIBLE, np.float32)
        seam[:, BLANK] = 0
        samples, log_probs = [], []
        for piece in pieces:
            length = (len(piece.scores.log_probs) + _SEAM_FRAMES) * first._step
            samples.append(np.pad(piece.samples, (0, length))[:length])
            log_probs += [piece.scores.log_probs, seam]
        scores = FrameScores(np.concatenate(log_probs), first.scores.frame_seconds)
        return cls(np.concatenate(samples), scores)
