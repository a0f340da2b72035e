"""Read-only streams for files that exist only in a plan."""

import io
import os
from typing import Any, BinaryIO


def spliced(head: BinaryIO, length: int, tail: bytes) -> BinaryIO:
    """The first `length` bytes of `head` and then `tail`, seekable and never loaded whole."""
    return io.BufferedReader(_Spliced(head, length, tail))


class _Spliced(io.RawIOBase):
    def __init__(self, head: BinaryIO, length: int, tail: bytes) -> None:
        self._head, self._length, self._tail = head, length, tail
        self._position = 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        starts = {os.SEEK_CUR: self._position, os.SEEK_END: self._length + len(self._tail)}
        self._position = starts.get(whence, 0) + offset
        return self._position

    def readinto(self, buffer: Any) -> int:
        if self._position < self._length:
            self._head.seek(self._position)
            piece = self._head.read(min(len(buffer), self._length - self._position))
        else:
            start = self._position - self._length
            piece = self._tail[start : start + len(buffer)]
        buffer[: len(piece)] = piece
        self._position += len(piece)
        return len(piece)

    def close(self) -> None:
        self._head.close()
        super().close()
