"""Pretrained files from the Hugging Face hub, which is asked only for what is not yet on disk."""

import io
from collections.abc import Callable
from pathlib import Path
from typing import Any

from skope.errors import SkopeError

WHISPER = "openai/whisper-small"
WHISPER_WEIGHTS = "model.safetensors"

Progress = Callable[[int, int], None]
"""Told the bytes downloaded so far, and the bytes in all."""

_ANSWER_SECONDS = 8


class ModelUnavailable(SkopeError):
    """A pretrained model that is not on disk and cannot be downloaded."""


def find_downloaded(repository: str, filename: str) -> Path | None:
    from huggingface_hub import try_to_load_from_cache

    path = try_to_load_from_cache(repository, filename)
    return Path(path) if isinstance(path, str) else None


def fetch(repository: str, filename: str, on_progress: Progress | None = None) -> Path:
    """The file's place on disk, after downloading it if need be."""
    if path := find_downloaded(repository, filename):
        return path
    from huggingface_hub import get_hf_file_metadata, hf_hub_download, hf_hub_url

    try:
        # The download itself retries for a long time, so a missing network is noticed here.
        get_hf_file_metadata(hf_hub_url(repository, filename), timeout=_ANSWER_SECONDS)
        return Path(hf_hub_download(repository, filename, tqdm_class=_reporter(on_progress)))
    # The hub's client passes on the errors of whichever HTTP library its version uses.
    except Exception as error:
        cause = str(error).strip().partition("\n")[0] or type(error).__name__
        raise ModelUnavailable(
            f"The speech model {repository} is not on this computer, and downloading its "
            f"{filename} failed ({cause}). Connect to the internet once and try again, or copy "
            "the model into the Hugging Face cache from another computer."
        ) from error


def damaged(fetched: Path) -> ModelUnavailable:
    """The error for a file from `fetch` that cannot be read."""
    model_folder = fetched.parents[2]
    return ModelUnavailable(
        f"The downloaded speech model is damaged. Delete {model_folder} and try again."
    )


def _reporter(on_progress: Progress | None) -> Any:
    """A progress bar class for the hub's client, which calls back and draws nothing."""
    from tqdm import tqdm

    class Reporter(tqdm):  # type: ignore[misc]
        def __init__(self, **options: Any) -> None:
            total, initial = options.get("total"), options.get("initial", 0)
            super().__init__(total=total, initial=initial, file=io.StringIO(), disable=False)

        def update(self, n: float = 1) -> None:
            super().update(n)
            if on_progress and self.total:
                on_progress(int(self.n), int(self.total))

    return Reporter
