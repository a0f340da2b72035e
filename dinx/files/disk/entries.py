"""One name in a folder, cheap enough to make by the hundred thousand."""

import os
import stat
from pathlib import Path

from dinx.files.disk.system import birth_time


class Described:
    """What `os.DirEntry` offers, for a file whose status is already known or only planned."""

    __slots__ = ("_status", "name", "on_disk", "path")

    def __init__(self, path: str, status: os.stat_result, on_disk: str | None) -> None:
        self.name = path.rpartition("/")[2] or path
        self.path = path
        self.on_disk = on_disk
        self._status = status

    def is_dir(self, *, follow_symlinks: bool) -> bool:
        return stat.S_ISDIR(self._status.st_mode)

    def is_file(self, *, follow_symlinks: bool) -> bool:
        return stat.S_ISREG(self._status.st_mode)

    def is_symlink(self) -> bool:
        return stat.S_ISLNK(self._status.st_mode)

    def stat(self, *, follow_symlinks: bool) -> os.stat_result:
        return self._status


class Entry:
    """A file, folder or link as lstat sees it: a link to a folder is not a folder.

    `name`, `location` and the `is_` properties cost no system call; the rest share one. Sizes
    are in bytes and times in seconds since the epoch. An entry that cannot be examined, because
    it has just vanished or its folder may not be entered, has zeros for all of them.
    """

    __slots__ = ("_source", "name")

    def __init__(self, source: os.DirEntry[str] | Described) -> None:
        self._source = source
        self.name = source.name

    def __repr__(self) -> str:
        return f"Entry({self.location!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Entry) and self.location == other.location

    def __hash__(self) -> int:
        return hash(self.location)

    @property
    def location(self) -> str:
        """The path as a string, which is much cheaper than `path`."""
        return self._source.path

    @property
    def path(self) -> Path:
        return Path(self._source.path)

    @property
    def on_disk(self) -> str | None:
        """Where this very file is now, or None if the plan makes or alters it."""
        return self._source.on_disk if isinstance(self._source, Described) else self._source.path

    @property
    def is_folder(self) -> bool:
        return self._source.is_dir(follow_symlinks=False)

    @property
    def is_file(self) -> bool:
        """Whether it is a regular file."""
        return self._source.is_file(follow_symlinks=False)

    @property
    def is_link(self) -> bool:
        return self._source.is_symlink()

    @property
    def status(self) -> os.stat_result:
        try:
            return self._source.stat(follow_symlinks=False)
        except OSError:
            return os.stat_result((0,) * 10)

    @property
    def size(self) -> int:
        return self.status.st_size

    @property
    def modified(self) -> float:
        return self.status.st_mtime

    @property
    def accessed(self) -> float:
        return self.status.st_atime

    @property
    def created(self) -> float | None:
        """None where the file system does not record it."""
        return birth_time(self.on_disk) if self.on_disk else None

    @property
    def mode(self) -> int:
        """The permission bits, without the file type."""
        return stat.S_IMODE(self.status.st_mode)

    @property
    def uid(self) -> int:
        return self.status.st_uid

    @property
    def gid(self) -> int:
        return self.status.st_gid
