"""Recognising a file later, after renames and restarts that change its ctime and its device."""

import os
import stat
from collections.abc import Sequence

from dinx.files.disk.system import descend, look
from dinx.files.plan.overlay import open_without_waiting

Stamp = Sequence[int]
"""File type, size, mtime in nanoseconds and inode."""
Manifest = dict[str, Stamp]
"""The stamps of a tree, by what follows its top in the path: "", "/a", "/a/b"."""

_CHUNK = 1 << 20


def stamp(status: os.stat_result) -> Stamp:
    # A folder's size depends on its history and its file system.
    size = 0 if stat.S_ISDIR(status.st_mode) else status.st_size
    return stat.S_IFMT(status.st_mode), size, status.st_mtime_ns, status.st_ino


def manifest(top: str) -> Manifest:
    return {path[len(top) :]: stamp(status) for path, status in descend(top)}


def is_unchanged(earlier: Stamp, status: os.stat_result | None) -> bool:
    return status is not None and tuple(earlier[:3]) == stamp(status)[:3]


def is_same_file(earlier: Stamp, status: os.stat_result | None) -> bool:
    """True also if it was edited in place, or came back from another file system unedited."""
    if status is None or earlier[0] != stat.S_IFMT(status.st_mode):
        return False
    return earlier[3] == status.st_ino or is_unchanged(earlier, status)


def is_duplicate(top: str, original: str) -> bool:
    """Whether everything at `top` is also at `original`, byte for byte, and would stay there."""
    return all(_is_twin(path, status, original + path[len(top) :]) for path, status in descend(top))


def _is_twin(path: str, status: os.stat_result, other: str) -> bool:
    other_status = look(other)
    if other_status is None or stamp(status)[:2] != stamp(other_status)[:2]:
        return False
    if os.path.samestat(status, other_status):
        # Either a second hard link, or one and the same name reached through a linked folder.
        return status.st_nlink > 1 and not stat.S_ISDIR(status.st_mode)
    if stat.S_ISLNK(status.st_mode):
        return os.readlink(path) == os.readlink(other)
    if not stat.S_ISREG(status.st_mode):
        return True
    with open_without_waiting(path) as first, open_without_waiting(other) as second:
        while piece := first.read(_CHUNK):
            if piece != second.read(_CHUNK):
                return False
    return True
