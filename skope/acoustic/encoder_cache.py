"""The few layers of Whisper that hearing uses, as 8-bit weights in the cache folder."""

import contextlib
import os
import tempfile
import weakref
import zlib
from pathlib import Path
from typing import TYPE_CHECKING

from skope.acoustic.confidence import TRAINED
from skope.resources import cache_folder
from skope.speech.download import (
    WHISPER,
    WHISPER_TOKENIZER,
    WHISPER_WEIGHTS,
    ModelUnavailable,
    Progress,
    damaged,
    fetch,
    find_downloaded,
)

if TYPE_CHECKING:
    from torch import Tensor

    from skope.acoustic.encoder import Encoder

LAYERS = 8
CORRECTIONS_FILE = "corrections.safetensors"

_CHECKSUM_BYTES = 4
_SPEECH_TO_PAD = TRAINED / "padding.flac"
_loaded: "weakref.WeakValueDictionary[Path, Encoder]" = weakref.WeakValueDictionary()


def is_downloaded() -> bool:
    """Whether the encoder can be loaded with no network."""
    return os.path.isfile(_path()) or find_downloaded(WHISPER, WHISPER_WEIGHTS) is not None


def load_encoder(on_progress: Progress | None = None) -> "Encoder":
    """The encoder, which the acoustic model and the judge share."""
    if (encoder := _loaded.get(_path())) is None:
        weights = load_weights(on_progress)
        from skope.acoustic.encoder import Encoder
        from skope.acoustic.linear import load_corrections

        corrections = load_corrections(TRAINED / CORRECTIONS_FILE)
        encoder = _loaded[_path()] = Encoder(weights).with_corrections(corrections)
    return encoder


def load_weights(on_progress: Progress | None = None) -> "dict[str, Tensor]":
    """The trimmed weights. A cache that is missing or damaged is built anew."""
    from safetensors.torch import load, save

    with contextlib.suppress(OSError):
        with _path().open("rb") as file:
            checksum, content = file.read(_CHECKSUM_BYTES), file.read()
        if content and checksum == _checksum(content):
            return load(content)
    is_first_use = not find_downloaded(WHISPER, WHISPER_WEIGHTS)
    weights = _trim(fetch(WHISPER, WHISPER_WEIGHTS, on_progress))
    # The judge's tokenizer comes now too, so that the network is needed only once.
    if is_first_use:
        with contextlib.suppress(ModelUnavailable):
            fetch(WHISPER, WHISPER_TOKENIZER)
    # A cache that cannot be written costs only time.
    with contextlib.suppress(OSError):
        _store(save(weights))
    return weights


def _path() -> Path:
    return cache_folder() / f"whisper-small-{LAYERS}-layers-int8-padding.weights"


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

    from skope.acoustic.encoder import WHISPER_PADDING, encode_padding, trim_whisper
    from skope.acoustic.spectrogram import log_mel
    from skope.acoustic.whisper import Whisper
    from skope.speech.audio import read_audio

    try:
        with safe_open(checkpoint, "pt") as whisper:
            weights = trim_whisper(lambda name: whisper.get_tensor(f"model.encoder.{name}"), LAYERS)
    except (SafetensorError, OSError) as error:
        raise damaged(checkpoint) from error
    padding, states = encode_padding(weights, log_mel(read_audio(_SPEECH_TO_PAD)))
    later = Whisper(checkpoint, LAYERS, {}).padding_of(states)
    return weights | padding | {WHISPER_PADDING + name: kept for name, kept in later.items()}
