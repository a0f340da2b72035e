"""Adapts to a speaker with a codebook of their own sounds, beside the TDNN's output layer."""

import math
from collections.abc import Sequence

import numpy as np
import torch
from torch import Tensor

from skope.acoustic.adaptation.reading import Reading
from skope.acoustic.ctc import align
from skope.acoustic.scores import BLANK, unit_ids
from skope.acoustic.tdnn import Tdnn
from skope.errors import SkopeError
from skope.experiments.lvq import Codebook, Vectors

_REFERENCES_PER_CLASS = 15
_CODEBOOK_SHARE = 0.4
_SHARPNESS = 4.0


class LvqNetwork:
    """Mixes the TDNN's scores with those of a codebook over its last hidden layer.

    model.with_network(LvqNetwork(model.tdnn, readings, rank=7)).score(samples)

    A hidden vector already spans several frames, as the paper's input vectors do. Forced
    alignment gives each its class. With `rank` 1, the k-means are left as they are.
    """

    def __init__(self, tdnn: Tdnn, readings: Sequence[Reading], rank: int) -> None:
        self._tdnn = tdnn
        frames, labels = [], []
        for reading in readings:
            if (path := align(reading.scores(tdnn), reading.phonemes)) is not None:
                units = np.full(2 * len(reading.phonemes) + 1, BLANK)
                units[1::2] = unit_ids(reading.phonemes)
                frames.append(self._hidden(reading.features[None])[0])
                labels.append(units[path])
        if not frames:
            raise SkopeError("No clip is long enough to hold its text.")
        vectors, classes = np.concatenate(frames), np.concatenate(labels)
        clustered = Codebook.clustered(vectors, classes, _REFERENCES_PER_CLASS)
        self._codebook = clustered.trained(vectors, classes, rank)
        self._spread = float(clustered.distances(vectors[classes != BLANK]).min(axis=1).mean())

    @torch.no_grad()
    def __call__(self, features: Tensor) -> Tensor:
        general = self._tdnn(features)
        distances = np.stack([self._codebook.distances(clip) for clip in self._hidden(features)])
        nearness = torch.from_numpy(-_SHARPNESS * distances / (self._spread + 1e-6))
        # A phoneme that the speaker never read has no reference, and only the TDNN scores it.
        personal = torch.full_like(general, -math.inf)
        personal[..., self._codebook.known] = nearness.log_softmax(dim=-1)
        return torch.logaddexp(
            general + math.log(1 - _CODEBOOK_SHARE), personal + math.log(_CODEBOOK_SHARE)
        )

    @torch.no_grad()
    def _hidden(self, features: Tensor) -> Vectors:
        return self._tdnn.hidden(features).transpose(1, 2).contiguous().numpy()
