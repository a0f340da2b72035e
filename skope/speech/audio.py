"""Audio files as the samples that hearing takes: float32, mono, 16 kHz."""

import os
import shutil
import stat
import subprocess
import tempfile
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
# Unrelated channels keep half their power in the mean. Far less means that they cancel.
_CANCELLED_SHARE = 0.1
# The offset and bytes by which a container is known, and ffmpeg's name for its reader.
_CONTAINERS = {"m4a": (4, b"ftyp", "mov"), "webm": (0, b"\x1a\x45\xdf\xa3", "matroska")}
_FFMPEG_SECONDS = 60


class BadAudio(SkopeError):
    """Audio that is missing, empty or broken."""


def read_audio(path: str | os.PathLike[str]) -> Samples:
    """Read a file of at most 30 seconds, at any rate and channel count.

    It may be WAV, FLAC, OGG or MP3 and, where ffmpeg is installed, m4a or webm.
    """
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
            kind = _container(os.pread(file.fileno(), 8, 0))
            samples, rate = _converted(path, kind) if kind else _decode(file.fileno(), path)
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
            f"{path} is damaged, or is not WAV, FLAC, OGG, MP3, m4a or webm audio.",
            korean=f"{path}: 손상되었거나 WAV, FLAC, OGG, MP3, m4a, webm이 아닙니다.",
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


def to_mono(channels: Samples) -> Samples:
    """The mean of [frames, channels], or the loudest channel where they cancel each other."""
    with np.errstate(invalid="ignore", over="ignore"):
        mean: Samples = channels.mean(axis=1)
        powers = np.square(channels).sum(axis=0)
        if np.square(mean).sum() < _CANCELLED_SHARE * powers.mean():
            return np.ascontiguousarray(channels[:, powers.argmax()])
    return mean


def resample(samples: Samples, rate: float) -> Samples:
    """Bring samples taken at `rate` to 16 kHz."""
    if rate == SAMPLE_RATE:
        return samples
    return np.asarray(soxr.resample(samples, rate, SAMPLE_RATE), np.float32)


def _decode(descriptor: int, path: Path) -> tuple[Samples, int]:
    # Opening by descriptor makes the contents decide the format, whatever the file is called.
    # libsndfile closes a descriptor that it fails on, so it gets a copy.
    with soundfile.SoundFile(os.dup(descriptor)) as sound:
        blocks, frames = [np.zeros((0, sound.channels), np.float32)], 0
        # A header's length can be missing or false, so the frames are counted as they come.
        while len(block := sound.read(_BLOCK_FRAMES, dtype="float32", always_2d=True)):
            frames += len(block)
            if frames > LONGEST_SECONDS * sound.samplerate:
                raise _too_long(str(path))
            blocks.append(block)
        return to_mono(np.concatenate(blocks)), sound.samplerate


def _container(head: bytes) -> str | None:
    kinds = (kind for kind, (at, mark, _) in _CONTAINERS.items() if head.startswith(mark, at))
    return next(kinds, None)


def _converted(path: Path, kind: str) -> tuple[Samples, int]:
    if not (ffmpeg := shutil.which("ffmpeg")):
        raise BadAudio(
            f"{path} is {kind} audio, which needs ffmpeg. Install it (`sudo apt install ffmpeg`), "
            "or export the recording as WAV or MP3.",
            korean=f"{path}: {kind} 파일을 읽으려면 ffmpeg가 필요합니다. "
            "`sudo apt install ffmpeg`로 설치하거나, 녹음을 WAV나 MP3로 변환해 주세요.",
        )
    with tempfile.TemporaryDirectory() as folder:
        wave = Path(folder, "clip.wav")
        # With its reader and protocol named, ffmpeg opens nothing that the file points to.
        source = ["-protocol_whitelist", "file", "-f", _CONTAINERS[kind][2], "-i", f"file:{path}"]
        target = ["-vn", "-t", str(LONGEST_SECONDS + 1), "-ar", str(SAMPLE_RATE), str(wave)]
        try:
            command = [ffmpeg, "-nostdin", *source, *target]
            subprocess.run(command, capture_output=True, check=True, timeout=_FFMPEG_SECONDS)
        except subprocess.SubprocessError as error:
            raise BadAudio(
                f"{path} is damaged, or holds no sound that ffmpeg can read.",
                korean=f"{path}: 손상되었거나, ffmpeg가 읽을 수 있는 소리가 없습니다.",
            ) from error
        with wave.open("rb") as file:
            return _decode(file.fileno(), path)


def _too_long(name: str) -> LimitExceeded:
    return LimitExceeded(
        f"{name} is longer than the limit of {LONGEST_SECONDS} seconds.",
        korean=f"녹음이 {LONGEST_SECONDS}초보다 깁니다.",
    )
