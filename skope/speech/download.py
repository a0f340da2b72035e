"""Pretrained files from the Hugging Face hub, which is asked only for what is not yet on disk.

The hub's own client starts an interrupted download afresh and checks no contents. So the bytes are
fetched here, into the place where that client keeps them, and it is left only to link them.
"""

import fcntl
import hashlib
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from http import HTTPStatus
from pathlib import Path
from typing import NamedTuple

from skope.errors import SkopeError
from skope.resources import cache_folder

WHISPER = "openai/whisper-small"
WHISPER_WEIGHTS = "model.safetensors"
WHISPER_TOKENIZER = "tokenizer.json"

Progress = Callable[[int, int], None]
"""Told the bytes downloaded so far, and the bytes in all."""

_ANSWER_SECONDS = 8
_STALL_SECONDS = 60


class Pin(NamedTuple):
    """The one version of a file that the shipped networks were trained on."""

    revision: str
    sha256: str


_WHISPER_REVISION = "973afd24965f72e36ca33b3055d56a652f456b4d"
PINS = {
    (WHISPER, WHISPER_WEIGHTS): Pin(
        _WHISPER_REVISION, "1d7734884874f1a1513ed9aa760a4f8e97aaa02fd6d93a3a85d27b2ae9ca596b"
    ),
    (WHISPER, WHISPER_TOKENIZER): Pin(
        _WHISPER_REVISION, "27fc476bfe7f17299480be2273fc0608e4d5a99aba2ab5dec5374b4482d1a566"
    ),
}


class ModelUnavailable(SkopeError):
    """A pretrained model that is not on disk and cannot be downloaded."""


def find_downloaded(repository: str, filename: str) -> Path | None:
    from huggingface_hub import try_to_load_from_cache

    pin = PINS.get((repository, filename))
    # A later revision will do if its file is the same, which `fetch` checks.
    for revision in [pin.revision, None] if pin else [None]:
        if isinstance(path := try_to_load_from_cache(repository, filename, None, revision), str):
            return Path(path)
    return None


def fetch(repository: str, filename: str, on_progress: Progress | None = None) -> Path:
    """The file's place on disk, after downloading it, or the rest of it, if need be."""
    pin = PINS.get((repository, filename))
    path = find_downloaded(repository, filename)
    if path is None:
        try:
            path = _download(repository, filename, pin, on_progress)
        except ModelUnavailable:
            raise
        # The hub's client passes on the errors of whichever HTTP library its version uses.
        except Exception as error:
            raise _unreachable(repository, filename, error) from error
    if pin and not _has_digest(path, pin.sha256):
        raise damaged(path)
    return path


def damaged(fetched: Path) -> ModelUnavailable:
    """The error for a file from `fetch` that cannot be read."""
    model_folder = fetched.parents[2]
    return ModelUnavailable(
        f"The downloaded speech model is damaged. Delete {model_folder} and try again.",
        korean=f"내려받은 음성 모델이 손상되었습니다. {model_folder} 폴더를 지우고 다시 해 보세요.",
    )


def _download(
    repository: str, filename: str, pin: Pin | None, on_progress: Progress | None
) -> Path:
    from huggingface_hub import constants, get_hf_file_metadata, hf_hub_download, hf_hub_url

    revision = pin.revision if pin else None
    url = hf_hub_url(repository, filename, revision=revision)
    remote = get_hf_file_metadata(url, timeout=_ANSWER_SECONDS)
    if not (remote.etag and remote.etag.isalnum() and remote.size):
        raise OSError("the server does not describe the file")
    cache, model = Path(constants.HF_HUB_CACHE), f"models--{repository.replace('/', '--')}"
    blob = cache / model / "blobs" / remote.etag
    with _locked(cache / ".locks" / model / f"{remote.etag}.lock"):
        if not blob.exists():
            partial = _partial_file(blob)
            _append_the_rest(remote.location, partial, remote.size, on_progress)
            if pin and not _has_digest(partial, pin.sha256):
                partial.unlink()
                raise _not_as_trained(repository, filename)
            partial.replace(blob)
    return Path(hf_hub_download(repository, filename, revision=revision))


@contextmanager
def _locked(lock: Path) -> Iterator[None]:
    """The hub's client takes the same lock, so two downloads never write one file."""
    lock.parent.mkdir(parents=True, exist_ok=True)
    with lock.open("a") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        yield


def _partial_file(blob: Path) -> Path:
    """Where the download grows. What a killed download left under another name is removed."""
    partial = blob.with_name(f"{blob.name}.incomplete")
    blob.parent.mkdir(parents=True, exist_ok=True)
    for orphan in blob.parent.glob(f"{blob.name}.*.incomplete"):
        orphan.unlink()
    partial.touch()
    return partial


def _append_the_rest(url: str, partial: Path, size: int, on_progress: Progress | None) -> None:
    from huggingface_hub import get_session

    if (held := partial.stat().st_size) == size:
        return
    # A range counts the bytes that are sent, so they must not be compressed.
    headers = {"Accept-Encoding": "identity"}
    if 0 < held < size:
        headers["Range"] = f"bytes={held}-"
    with get_session().stream("GET", url, headers=headers, timeout=_STALL_SECONDS) as response:
        response.raise_for_status()
        resumes = response.status_code == HTTPStatus.PARTIAL_CONTENT
        with partial.open("ab" if resumes else "wb") as file:
            for chunk in response.iter_bytes():
                file.write(chunk)
                if on_progress:
                    on_progress(file.tell(), size)
    if partial.stat().st_size != size:
        raise OSError("the connection closed early")


def _has_digest(path: Path, sha256: str) -> bool:
    """Hashing a model takes seconds, so a file is hashed again only once it has changed."""
    status = os.stat(path)
    stamp = f"{status.st_ino} {status.st_size} {status.st_mtime_ns}".encode()
    record = cache_folder() / f"{sha256}.checked"
    with suppress(OSError):
        if record.read_bytes() == stamp:
            return True
    with path.open("rb") as file:
        if hashlib.file_digest(file, "sha256").hexdigest() != sha256:
            return False
    with suppress(OSError):
        record.parent.mkdir(parents=True, exist_ok=True)
        record.write_bytes(stamp)
    return True


def _unreachable(repository: str, filename: str, error: Exception) -> ModelUnavailable:
    cause = str(error).strip().partition("\n")[0] or type(error).__name__
    return ModelUnavailable(
        f"The speech model {repository} is not on this computer, and downloading its {filename} "
        f"failed ({cause}). Connect to the internet and try again: the download goes on from "
        "where it stopped. Or copy the model into the Hugging Face cache from another computer.",
        korean=f"음성 모델({repository})이 이 컴퓨터에 없고, {filename} 파일을 내려받지 못했습니다"
        f"({cause}). 인터넷에 연결하고 다시 하면 받던 곳부터 이어 받습니다. 다른 컴퓨터의 "
        "Hugging Face 캐시에서 복사해 와도 됩니다.",
    )


def _not_as_trained(repository: str, filename: str) -> ModelUnavailable:
    return ModelUnavailable(
        f"The {filename} that arrived from {repository} is not the one that the speech model was "
        "trained on, and has been deleted. Try again.",
        korean=f"{repository}에서 받은 {filename} 파일이 음성 모델을 학습할 때 쓴 것과 달라서 "
        "지웠습니다. 다시 해 보세요.",
    )
