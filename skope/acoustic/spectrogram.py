"""The log-mel spectrogram that Whisper's encoder reads."""

from functools import cache

import numpy as np
import torch

from skope.speech.audio import SAMPLE_RATE, Samples

BANDS = 80
HOP = 160
_WINDOW = 400
_DECADES_OF_RANGE = 8.0
_PEAK = 0.5


def log_mel(samples: Samples) -> torch.Tensor:
    """[bands, frames], 100 frames a second. The clip's loudness makes no difference."""
    wave = torch.from_numpy(samples.astype(np.float32))
    wave = wave - wave.mean()
    wave = wave * (_PEAK / wave.abs().max().clamp(min=1e-6))
    window = torch.hann_window(_WINDOW)
    spectrum = torch.stft(
        wave, _WINDOW, HOP, window=window, pad_mode="constant", return_complex=True
    )
    decades = (mel_filters(BANDS, _WINDOW) @ spectrum.abs().square()).clamp(min=1e-10).log10()
    return (decades.clamp(min=decades.max() - _DECADES_OF_RANGE) + 4) / 4


def silence_level(mel: torch.Tensor) -> float:
    """The value that `log_mel` would have given to digital silence in this clip."""
    return float(mel.max()) - _DECADES_OF_RANGE / 4


@cache
def mel_filters(bands: int, points: int) -> torch.Tensor:
    """Triangles of equal area on Slaney's scale: linear to 1 kHz, which is mel 15, then log."""
    log_step = np.log(6.4) / 27
    mels = np.linspace(0, 15 + np.log(SAMPLE_RATE / 2000) / log_step, bands + 2)
    edges = np.where(mels < 15, mels * 1000 / 15, 1000 * np.exp(log_step * (mels - 15)))
    bins = np.fft.rfftfreq(points, 1 / SAMPLE_RATE)
    corners = np.lib.stride_tricks.sliding_window_view(edges, 3)
    triangles = [np.interp(bins, hertz, [0, 2 / (hertz[2] - hertz[0]), 0]) for hertz in corners]
    return torch.tensor(np.array(triangles), dtype=torch.float32)
