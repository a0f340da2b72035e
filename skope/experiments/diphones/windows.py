"""What the networks read: 200 ms of sound, as 20 frames of 16 mel bands."""

import torch
from torch import Tensor

from skope.acoustic.spectrogram import mel_filters
from skope.speech.audio import SAMPLE_RATE, Samples

BANDS = 16
FRAMES = 20
FRAME_SECONDS = 0.01
STEP_FRAMES = 3

_FFT_POINTS = 512
_ANALYSED_SAMPLES = 320
_DECADES_OF_RANGE = 6.0


def filter_bank(samples: Samples) -> Tensor:
    """[frames, BANDS], from 0 for silence to 1 for the loudest band of the clip."""
    wave = torch.from_numpy(samples - samples.mean())
    spectrum = torch.stft(
        wave,
        _FFT_POINTS,
        round(FRAME_SECONDS * SAMPLE_RATE),
        _ANALYSED_SAMPLES,
        torch.hamming_window(_ANALYSED_SAMPLES),
        pad_mode="constant",
        return_complex=True,
    )
    decades = (mel_filters(BANDS, _FFT_POINTS) @ spectrum.abs().square()).clamp(min=1e-12).log10()
    return (1 + (decades - decades.max()) / _DECADES_OF_RANGE).clamp(min=0).T.contiguous()


def windows(bank: Tensor, middles: Tensor, tempo: Tensor | float = 1.0) -> Tensor:
    """[len(middles), BANDS, FRAMES]. A `tempo` above 1, for each window, makes it sound faster."""
    offsets = torch.as_tensor(tempo).reshape(-1, 1) * (torch.arange(FRAMES) - FRAMES // 2)
    frames = (middles[:, None] + offsets.round().long()).clamp(0, len(bank) - 1)
    return bank[frames].transpose(1, 2)
