"""A person's reading of a known text, as adaptation takes it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import torch
from rapidfuzz.distance import Levenshtein
from torch import Tensor

from skope.acoustic.ctc import log_likelihoods
from skope.acoustic.encoder import FRAME_SECONDS
from skope.acoustic.model import AcousticModel
from skope.acoustic.scores import FrameScores, unit_ids
from skope.decoding.readings import pronunciations
from skope.speech.audio import Samples

Network = Callable[[Tensor], Tensor]
"""The TDNN, or what stands in for it."""

# Lenient, since a voice that is heard badly has the most to gain. Another sentence has about
# four phonemes in five wrong, and one that was cut off is too short.
_MOST_ERRORS = 0.6
_MOST_LENGTH_GAP = 0.3
_SLACK_PHONEMES = 1


@dataclass(frozen=True, slots=True, eq=False)
class Reading:
    """The encoder's features of a clip, [frames, width], and the phonemes said in it."""

    features: Tensor
    phonemes: str

    @classmethod
    def of(cls, model: AcousticModel, samples: Samples, text: str) -> Self:
        """Takes the way of saying the text that fits the clip best."""
        features, ways = model.encode(samples), pronunciations(text)
        scores = cls(features, ways[0]).scores(model.tdnn)
        return cls(features, ways[log_likelihoods(scores, ways).argmax()])

    @torch.no_grad()
    def scores(self, network: Network) -> FrameScores:
        return FrameScores(network(self.features[None])[0].numpy(), FRAME_SECONDS)

    def errors(self, scores: FrameScores) -> int:
        """The phonemes that the best free path replaces, drops or adds."""
        return Levenshtein.distance(unit_ids(self.phonemes), unit_ids(scores.best_phonemes()))

    def is_plausible(self, network: Network) -> bool:
        """Whether the clip may well say the whole text, and nothing else."""
        scores, length = self.scores(network), len(self.phonemes)
        heard = len(scores.best_phonemes())
        return (
            heard > 0
            and abs(heard - length) <= _MOST_LENGTH_GAP * length + _SLACK_PHONEMES
            and self.errors(scores) <= _MOST_ERRORS * length + _SLACK_PHONEMES
        )
