"""The lines that are added to a file from now on, as tail -F gives them."""

import os
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from dinx.files.errors import explained
from dinx.files.plan.overlay import open_without_waiting
from dinx.formats.encoding import BLOCK, Encoding, require_regular
from dinx.formats.text import LONGEST_LINE, lines_in

_SECONDS_BETWEEN_LOOKS = 0.2


def _pause() -> None:
    time.sleep(_SECONDS_BETWEEN_LOOKS)


def added_lines(
    path: Path, start: int, encoding: Encoding, wait: Callable[[], None] = _pause
) -> Iterator[str]:
    """From the offset `start`, without end. A file that is emptied or replaced is read anew."""
    identity, unfinished = None, b""
    while True:
        with explained(path):
            try:
                status = os.stat(path)
            except FileNotFoundError:
                # A log is missing for a moment while it is rotated.
                wait()
                continue
            require_regular(status.st_mode, path)
            if status.st_size < start or identity not in (None, status.st_ino):
                start, unfinished = 0, b""
            identity = status.st_ino
            with open_without_waiting(str(path)) as stream:
                stream.seek(start)
                block = stream.read(BLOCK)
        start += len(block)
        unfinished += block
        end = unfinished.rfind(encoding.separator.encode()) + 1
        if end or len(unfinished) > LONGEST_LINE:
            run, unfinished = unfinished[: end or None], unfinished[end or len(unfinished) :]
            yield from lines_in(run, encoding.informed_by(run))
        if not block:
            wait()
