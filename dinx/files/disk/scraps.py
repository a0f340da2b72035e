"""Hidden files that hold nothing unique: work not yet in place, and originals already moved."""

import os
import zlib
from collections.abc import Iterable
from contextlib import suppress
from itertools import count

from dinx.files.disk.system import remove_tree
from dinx.files.printable import join, split


class Scraps:
    """The temporary names of one change. Its token tells them from every other file."""

    def __init__(self, token: str) -> None:
        self._token = token
        self._prefix = f".dinx-{token}-"
        self._numbers = count()

    def beside(self, path: str) -> str:
        """A fresh name in the same folder, from which a rename to the path is atomic."""
        return join(split(path)[0], f"{self._prefix}{next(self._numbers)}")

    def aside(self, path: str) -> str:
        """A fresh name for an original that may still be needed, and so is never swept."""
        return join(split(path)[0], f".dinx-original-{self._token}-{next(self._numbers)}")

    def tag(self, path: str) -> str:
        """Eight letters that stand for this path in this change."""
        return f"{zlib.crc32(os.fsencode(self._token + path)):08x}"

    def is_scrap(self, path: object) -> bool:
        return isinstance(path, str) and self._prefix in path

    def sweep(self, folders: Iterable[str]) -> None:
        for folder in folders:
            try:
                names = os.listdir(folder)
            except (FileNotFoundError, NotADirectoryError, PermissionError):
                continue
            for name in names:
                if name.startswith(self._prefix):
                    # A scrap that may not be deleted must not block the way back for good.
                    with suppress(PermissionError):
                        remove_tree(join(folder, name))
