"""The lines that were typed or said, one JSON string each, under a line with the version."""

import json
import os
import tempfile
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from prompt_toolkit.history import History

from dinx.files.disk.places import data_folder

FORMAT_VERSION = 1
KEPT_LINES = 5000

_HEADER = json.dumps({"version": FORMAT_VERSION}).encode()


def history_path() -> Path:
    return Path(data_folder(), "history.jsonl")


class RequestHistory(History):
    """A file that cannot be written, or is of another version, is left alone."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path
        try:
            header, *lines = path.read_bytes().splitlines() or [_HEADER]
        except OSError:
            header, lines = _HEADER, []
        self._is_ours = header == _HEADER
        self._lines = lines[-KEPT_LINES:] if self._is_ours else []
        if self._is_ours and len(lines) > 2 * KEPT_LINES:
            self._prune()

    def load_history_strings(self) -> Iterable[str]:
        for line in reversed(self._lines):
            with suppress(ValueError):
                if isinstance(text := json.loads(line), str):
                    yield text

    def store_string(self, string: str) -> None:
        if not self._is_ours:
            return
        line = json.dumps(string, ensure_ascii=False).encode(errors="backslashreplace")
        with suppress(OSError):
            self._path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
            with open(self._path, "ab", opener=lambda path, how: os.open(path, how, 0o600)) as file:
                file.write(b"\n".join([line, b""] if file.tell() else [_HEADER, line, b""]))

    def _prune(self) -> None:
        with suppress(OSError):
            descriptor, fresh = tempfile.mkstemp(dir=self._path.parent)
            with open(descriptor, "wb") as file:
                file.write(b"\n".join([_HEADER, *self._lines, b""]))
            os.replace(fresh, self._path)
