"""Finds files with the same contents. Their names play no part."""

import hashlib
import os
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple, TypeVar

from dinx.filenames import nfc
from dinx.files.disk.entries import Entry

Keep = Literal["plainest", "newest", "oldest"]

# Files of one size that differ mostly do so at once, so only their starts are read.
_START_BYTES, _CHUNK = 1024, 1 << 20

_T = TypeVar("_T")


class Copies(NamedTuple):
    """One file that stays, and the `extras` with its contents. A hard link to it is no extra."""

    kept: Entry
    extras: list[Entry]

    @property
    def entries(self) -> list[Entry]:
        return [self.kept, *self.extras]

    @property
    def waste(self) -> int:
        return self.kept.size * len(set(map(_inode, self.extras)))


class Found(NamedTuple):
    groups: list[Copies]
    """Those that waste most come first."""
    unreadable: list[str]


def copies_among(
    entries: Iterable[Entry], keep: Keep = "plainest", staying: frozenset[str] = frozenset()
) -> Found:
    """A file that is `staying` anyway is the one kept. Empty files never count."""
    unreadable: list[str] = []

    def digest(names: list[Entry], most: int) -> bytes | None:
        path, status = names[0].on_disk or "", names[0].status
        try:
            return _digest(path, most, status.st_ino, status.st_ctime_ns)
        except OSError:
            unreadable.extend(name.location for name in names)
            return None

    groups = []
    files = (entry for entry in entries if entry.is_file and entry.on_disk)
    for same_size in _sharing(files, lambda entry: entry.size or None):
        size, inodes = same_size[0].size, _sharing(same_size, _inode, least=1)
        alike = _sharing(inodes, lambda names: digest(names, _START_BYTES)) if inodes[1:] else []
        if size > _START_BYTES:
            alike = [same for some in alike for same in _sharing(some, lambda n: digest(n, -1))]
        for same in alike:
            groups.append(_divided([name for names in same for name in names], keep, staying))
    groups.sort(key=lambda group: (-group.waste, group.kept.location))
    return Found([group for group in groups if group.extras], unreadable)


def are_identical(first: Entry, second: Entry) -> bool:
    if first.is_file and second.is_file and first.size == second.size == 0:
        return True
    return bool(copies_among([first, second]).groups)


def _sharing(
    items: Iterable[_T], key: Callable[[_T], Hashable | None], least: int = 2
) -> list[list[_T]]:
    """The sets of items that have one key. An item with no key is in none."""
    sets: dict[Hashable, list[_T]] = {}
    for item in items:
        if (value := key(item)) is not None:
            sets.setdefault(value, []).append(item)
    return [each for each in sets.values() if len(each) >= least]


def _inode(entry: Entry) -> tuple[int, int]:
    status = entry.status
    return status.st_dev, status.st_ino


def _divided(same: Sequence[Entry], keep: Keep, staying: frozenset[str]) -> Copies:
    def order(entry: Entry) -> tuple[bool, float, int, int, float, str]:
        age = {"plainest": 0, "newest": -1, "oldest": 1}[keep] * entry.modified
        plainness = len(nfc(entry.name)), entry.location.count("/")
        return entry.location not in staying, age, *plainness, entry.modified, entry.location

    kept, *others = sorted(same, key=order)
    own = _inode(kept)
    return Copies(kept, [e for e in others if _inode(e) != own and e.location not in staying])


@lru_cache(maxsize=1 << 17)
def _digest(path: str, most: int, inode: int, changed_ns: int) -> bytes:
    """Of the first `most` bytes, or with -1 of all. The last two only keep the cache true."""
    file = os.open(path, os.O_RDONLY | os.O_NONBLOCK | os.O_NOFOLLOW)
    try:
        hashed = hashlib.sha256(os.read(file, _CHUNK if most < 0 else most))
        while most < 0 and (chunk := os.read(file, _CHUNK)):
            hashed.update(chunk)
        return hashed.digest()
    finally:
        os.close(file)
