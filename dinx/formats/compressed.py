"""One compressed file, such as a rotated log, read as the text that it holds."""

import io
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from dinx.formats.unreadable import Unreadable, oversized

MOST_UNPACKED = 4 << 30
PROGRAMS = {".gz": "zcat", ".bz2": "bzcat", ".xz": "xzcat"}
"""The shell command that prints each kind."""


def is_compressed(path: Path) -> bool:
    """A compressed tar file is an archive of many files, and not one text."""
    return path.suffix.lower() in PROGRAMS and not path.stem.lower().endswith(".tar")


@contextmanager
def unpacked(stored: BinaryIO, path: Path) -> Iterator[BinaryIO]:
    """Only one layer is taken off, so a file that is compressed twice is a binary file."""
    if not is_compressed(path):
        yield stored
        return
    import bz2
    import gzip
    import lzma

    openers: dict[str, Any] = {".gz": gzip.open, ".bz2": bz2.open, ".xz": lzma.open}
    try:
        with openers[path.suffix.lower()](stored) as stream:
            yield io.BufferedReader(_Bounded(stream, path))
    except (EOFError, zlib.error, lzma.LZMAError, OSError) as error:
        # The decompressors raise OSError too, but only the system's errors have a number.
        if getattr(error, "errno", None):
            raise
        raise Unreadable(path, "damaged") from error


class _Bounded(io.RawIOBase):
    def __init__(self, stream: io.BufferedIOBase, path: Path) -> None:
        self._stream, self._path = stream, path

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        return self._stream.seek(offset, whence)

    def readinto(self, buffer: Any) -> int:
        if self._stream.tell() > MOST_UNPACKED:
            raise oversized(self._path, MOST_UNPACKED)
        return self._stream.readinto(buffer)
