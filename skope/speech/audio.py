"""Audio files as the samples that hearing takes: float32, mono, 16 kHz."""

import os
import stat
from pathlib import Path

import numpy as np
import soundfile
import soxr
from numpy.typing import NDArray

from skope.errors import LimitExceeded, SkopeError

SAMPLE_RATE = 16_000
LONGEST_SECONDS = 30

Samples = NDArray[np.float32]

_BLOCK_FRAMES = 16_384


class BadAudio(SkopeError):
    """Audio that is missing, empty or broken."""


def read_audio(path: str | os.PathLike[str]) -> Samples:
    """Read a WAV, FLAC, OGG or MP3 file of at most 30 seconds, at any rate and channel count."""
    path = Path(path)
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise BadAudio(
                f"{path} is a folder, not an audio file.",
                korean=f"{path}: 소리 파일이 아니라 폴더입니다.",
            )
        if not stat.S_ISREG(status.st_mode):
            raise BadAudio(
                f"{path} is a pipe or a device. Save the audio to a file first.",
                korean=f"{path}: 파이프나 장치입니다. 소리를 먼저 파일로 저장해 주세요.",
            )
        if not status.st_size:
            raise BadAudio(f"{path} is empty.", korean=f"{path}: 빈 파일입니다.")
        with path.open("rb") as file:
            samples, rate = _decode(file.fileno(), path)
    except FileNotFoundError as error:
        raise BadAudio(
            f"{path} does not exist.", korean=f"{path}: 그런 파일이 없습니다."
        ) from error
    except OSError as error:
        raise BadAudio(
            f"{path} cannot be read: {error.strerror}.",
            korean=f"{path}: 읽을 수 없습니다({error.strerror}).",
        ) from error
    except soundfile.SoundFileError as error:
        raise BadAudio(
            f"{path} is damaged, or is not WAV, FLAC, OGG or MP3 audio.",
            korean=f"{path}: 손상되었거나 WAV, FLAC, OGG, MP3가 아닙니다.",
        ) from error
    check_samples(samples, str(path), rate)
    return resample(samples, rate)


def check_samples(samples: Samples, name: str = "The clip", rate: int = SAMPLE_RATE) -> None:
    """Raise an error that names the cause, unless the samples can be heard."""
    if samples.ndim != 1:
        raise BadAudio(f"{name} must be mono, but has the shape {samples.shape}.")
    if not samples.size:
        raise BadAudio(f"{name} holds no sound.", korean="녹음에 소리가 없습니다.")
    if samples.size > LONGEST_SECONDS * rate:
        raise _too_long(name)
    if not np.isfinite(samples).all():
        raise BadAudio(
            f"{name} is damaged: some samples are NaN or infinite.",
            korean="녹음이 손상되었습니다. NaN이나 무한대인 값이 있습니다.",
        )


def resample(samples: Samples, rate: float) -> Samples:
    """Bring samples taken at `rate` to 16 kHz."""
    if rate == SAMPLE_RATE:
        return samples
    return np.asarray(soxr.resample(samples, rate, SAMPLE_RATE), np.float32)


def _decode(descriptor: int, path: Path) -> tuple[Samples, int]:
    # Opening by descriptor makes the contents decide the format, whatever the file is called.
    # libsndfile closes a descriptor that it fails on, so it gets a copy.
    with soundfile.SoundFile(os.dup(descriptor)) as sound:
        blocks, frames = [np.zeros(0, np.float32)], 0
        # A header's length can be missing or false, so the frames are counted as they come.
        while len(block := sound.read(_BLOCK_FRAMES, dtype="float32", always_2d=True)):
            frames += len(block)
            if frames > LONGEST_SECONDS * sound.samplerate:
                raise _too_long(str(path))
            with np.errstate(invalid="ignore", over="ignore"):
                blocks.append(block.mean(axis=1))
        return np.concatenate(blocks), sound.samplerate


def _too_long(name: str) -> LimitExceeded:
    return LimitExceeded(
        f"{name} is longer than the limit of {LONGEST_SECONDS} seconds.",
        korean=f"녹음이 {LONGEST_SECONDS}초보다 깁니다.",
    )
