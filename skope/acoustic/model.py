"""The acoustic model: samples in, frame scores out. Only loading it imports torch."""

import copy
from collections.abc import Callable
from typing import TYPE_CHECKING, Protocol, Self

import numpy as np

from skope.acoustic import encoder_cache
from skope.acoustic.confidence import TRAINED, Calibration, shipped_calibration
from skope.acoustic.scores import FrameScores
from skope.errors import SkopeError
from skope.speech.audio import SAMPLE_RATE, Samples, check_samples
from skope.speech.download import Progress

if TYPE_CHECKING:
    from torch import Tensor

    from skope.acoustic.encoder import Encoder
    from skope.acoustic.tdnn import Tdnn

TDNN_FILE = "tdnn.safetensors"

# Three steps of 16-bit audio to each side: what is left of digital silence after dithering.
_SILENT_RANGE = 6 / 32_768
_SHORTEST_SECONDS = 0.1


class NoSpeech(SkopeError):
    """A clip in which nobody says anything."""


class Acoustics(Protocol):
    """All that decoding needs of an acoustic model."""

    @property
    def calibration(self) -> Calibration:
        """What this model's scores are worth."""

    def score(self, samples: Samples) -> FrameScores:
        """Score mono 16 kHz samples. Raises `NoSpeech` if they hold only silence or noise."""


class AcousticModel:
    """Whisper's first encoder layers under a small trained TDNN.

    model = AcousticModel.load()
    model.score(read_audio("clip.wav")).best_phonemes()
    """

    def __init__(self, encoder: "Encoder", tdnn: "Tdnn") -> None:
        self._encoder = encoder
        self.tdnn = tdnn
        self.calibration = shipped_calibration()
        self._network: Callable[[Tensor], Tensor] = tdnn

    @staticmethod
    def is_downloaded() -> bool:
        """Whether `load` can do without the network."""
        return encoder_cache.is_downloaded()

    @classmethod
    def load(cls, on_progress: Progress | None = None) -> Self:
        """Load the model. The first time, this downloads the encoder and reports its bytes."""
        encoder = encoder_cache.load_encoder(on_progress)
        from skope.acoustic.tdnn import Tdnn

        return cls(encoder, Tdnn.load(TRAINED / TDNN_FILE))

    def with_network(self, network: "Callable[[Tensor], Tensor]") -> Self:
        """The same encoder under a network that stands in for the TDNN, as an adapted one does."""
        model = copy.copy(self)
        model._network = network
        return model

    def encode(self, samples: Samples) -> "Tensor":
        """The encoder's features, [frames, width]. Raises `NoSpeech` for a silent or tiny clip."""
        from skope.acoustic.spectrogram import log_mel

        check_samples(samples)
        if np.ptp(samples) <= _SILENT_RANGE:
            raise NoSpeech("The clip is silent.")
        if len(samples) < _SHORTEST_SECONDS * SAMPLE_RATE:
            raise NoSpeech("The clip is too short to hold a word.")
        return self._encoder(log_mel(samples))

    def score(self, samples: Samples) -> FrameScores:
        """Score mono 16 kHz samples. Raises `NoSpeech` if they hold only silence or noise."""
        import torch

        from skope.acoustic.encoder import FRAME_SECONDS

        with torch.no_grad():
            log_probs = self._network(self.encode(samples)[None])[0]
        scores = FrameScores(log_probs.contiguous().numpy(), FRAME_SECONDS)
        if not scores.best_phonemes():
            raise NoSpeech("No speech was heard in the clip.")
        return scores
