"""The few layers of Whisper that hearing uses, as 8-bit weights in the cache folder."""

import contextlib
import os
import tempfile
import zlib
from pathlib import Path
from typing import TYPE_CHECKING

from skope.resources import cache_folder
from skope.speech.download import (
    WHISPER,
    WHISPER_WEIGHTS,
    Progress,
    damaged,
    fetch,
    find_downloaded,
)

if TYPE_CHECKING:
    from torch import Tensor

LAYERS = 8

_CHECKSUM_BYTES = 4


def is_downloaded() -> bool:
    """Whether the encoder can be loaded with no network."""
    return os.path.isfile(_path()) or find_downloaded(WHISPER, WHISPER_WEIGHTS) is not None


def load_weights(on_progress: Progress | None = None) -> "dict[str, Tensor]":
    """The trimmed weights. A cache that is missing or damaged is built anew."""
    from safetensors.torch import load, save

    with contextlib.suppress(OSError):
        with _path().open("rb") as file:
            checksum, content = file.read(_CHECKSUM_BYTES), file.read()
        if content and checksum == _checksum(content):
            return load(content)
    weights = _trim(fetch(WHISPER, WHISPER_WEIGHTS, on_progress))
    # A cache that cannot be written costs only time.
    with contextlib.suppress(OSError):
        _store(save(weights))
    return weights


def _path() -> Path:
    return cache_folder() / f"whisper-small-{LAYERS}-layers-int8.weights"


def _checksum(content: bytes) -> bytes:
    return zlib.crc32(content).to_bytes(_CHECKSUM_BYTES)


def _store(content: bytes) -> None:
    path = _path()
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        draft = Path(folder, path.name)
        draft.write_bytes(_checksum(content) + content)
        draft.replace(path)


def _trim(checkpoint: Path) -> "dict[str, Tensor]":
    from safetensors import SafetensorError, safe_open

    from skope.acoustic.encoder import trim_whisper

    try:
        with safe_open(checkpoint, "pt") as whisper:
            return trim_whisper(lambda name: whisper.get_tensor(f"model.encoder.{name}"), LAYERS)
    except (SafetensorError, OSError) as error:
        raise damaged(checkpoint) from error
