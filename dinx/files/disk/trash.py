"""The trash, as version 1.0 of the FreeDesktop specification lays it out."""

import os
import stat
import time
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from urllib.parse import quote, unquote_to_bytes

from dinx.files.disk.places import Mounts, home_trash
from dinx.files.disk.system import look
from dinx.files.printable import is_within, join, shortened, split

# With a random ending and ".trashinfo", a name must still fit in 255 bytes.
_LONGEST_NAME = 230
_LONGEST_RECORD = 1 << 16


@dataclass(frozen=True)
class Slot:
    """A free place in a trash can. `record` goes into `info` before the file goes to `path`."""

    path: str
    info: str
    record: str


@dataclass(frozen=True)
class Discarded:
    """Something that lies in a trash can, whichever program put it there."""

    path: str
    """Where it lies now."""
    original: str | None
    """Where it came from, or None if its record is missing or cannot be read."""
    deleted: float
    """In seconds since the epoch."""

    @property
    def name(self) -> str:
        return split(self.original or self.path)[1]


def info_path(path: str) -> str:
    """Where the record is of something that lies in a can."""
    files, name = split(path)
    return f"{split(files)[0]}/info/{name}.trashinfo"


class TrashCan:
    """One trash folder. That of a mount records paths relative to `top`."""

    def __init__(self, folder: str, top: str | None = None) -> None:
        self.folder = folder
        self._top = top
        self._given: set[str] = set()

    def is_usable(self) -> bool:
        """Whether its two folders can be written to, or could be made."""
        status = look(self.folder)
        if self._top and status:
            # On a shared mount, someone else could have put a link or a folder of theirs here.
            is_private = stat.S_ISDIR(status.st_mode) and status.st_uid == os.geteuid()
            if not is_private:
                return False
        return all(_can_be_filled(f"{self.folder}/{part}") for part in ("files", "info"))

    def slot_for(self, path: str, tag: str = "") -> Slot:
        """Choose a name that is free. The first call makes the can's folders.

        A tag that is unique to the occasion lets a second try take over the slot of the first.
        """
        if not self._given:
            for folder in (self.folder, f"{self.folder}/files", f"{self.folder}/info"):
                os.makedirs(folder, 0o700, exist_ok=True)
        stem, suffix = os.path.splitext(shortened(split(path)[1], _LONGEST_NAME))
        name = f"{stem}.{tag}{suffix}" if tag else stem + suffix
        file, info = self._paths(name)
        if tag and look(info) and not look(file):
            os.unlink(info)
        while name in self._given or any(map(look, self._paths(name))):
            name = f"{stem}.{os.urandom(4).hex()}{suffix}"
        self._given.add(name)
        original = path.removeprefix(join(self._top, "")) if self._top else path
        record = (
            f"[Trash Info]\nPath={quote(os.fsencode(original))}\n"
            f"DeletionDate={time.strftime('%Y-%m-%dT%H:%M:%S')}\n"
        )
        return Slot(*self._paths(name), record)

    def contents(self) -> list[Discarded]:
        try:
            names = os.listdir(f"{self.folder}/files")
        except (FileNotFoundError, NotADirectoryError):
            return []
        return list(map(self._discarded, names))

    def _discarded(self, name: str) -> Discarded:
        path, info = self._paths(name)
        fields: dict[bytes, bytes] = {}
        with suppress(OSError), open(os.open(info, os.O_RDONLY | os.O_NONBLOCK), "rb") as record:
            for line in (record.read(_LONGEST_RECORD) or b"").splitlines():
                key, _, value = line.partition(b"=")
                fields.setdefault(key.strip(), value.strip())
        try:
            deleted = datetime.fromisoformat(fields[b"DeletionDate"].decode()).timestamp()
        except (KeyError, ValueError, OverflowError):
            deleted = os.lstat(path).st_ctime
        # Records count whole seconds. The rename into the can tells the order within one.
        if 0 <= (moved := os.lstat(path).st_ctime) - deleted < 2:
            deleted = moved
        return Discarded(path, self._original(fields.get(b"Path", b"")), deleted)

    def _original(self, recorded: bytes) -> str | None:
        text = os.fsdecode(unquote_to_bytes(recorded))
        if not text.strip("/.") or "\0" in text:
            return None
        path = os.path.normpath(os.path.join(self._top or split(self.folder)[0], text))
        # A stick's trash may have been written by anyone, so it is believed only about the stick.
        return path if self._top is None or is_within(path, self._top) else None

    def _paths(self, name: str) -> tuple[str, str]:
        return f"{self.folder}/files/{name}", f"{self.folder}/info/{name}.trashinfo"


class TrashCans:
    """The user's trash cans: one at home, and one on each other mount."""

    def __init__(self, mounts: Mounts) -> None:
        self.home = TrashCan(os.path.realpath(home_trash()))
        self._mounts = mounts
        self._by_top: dict[str, TrashCan | None] = {}

    def can_for(self, path: str) -> TrashCan | None:
        """The can that a canonical path can be renamed into, if there is one."""
        top = self._mounts.top(split(path)[0])
        if top not in self._by_top:
            self._by_top[top] = next(filter(TrashCan.is_usable, self._candidates(top)), None)
        return self._by_top[top]

    def contents(self) -> list[Discarded]:
        """What lies in all of the user's cans, the latest first."""
        cans = {self.home.folder: self.home}
        for top in self._mounts.points():
            # Looking at a mount can fail in many ways, as for a server that has gone away.
            with suppress(OSError):
                present = (can for can in self._candidates(top) if look(can.folder))
                cans |= {can.folder: can for can in present if can.is_usable()}
        found = [item for can in cans.values() for item in can.contents()]
        return sorted(found, key=lambda item: (-item.deleted, item.path))

    def holds(self, path: str) -> bool:
        """Whether the canonical path is that of something that lies directly in a can."""
        folder = split(path)[0]
        cans = (self.home, *self._candidates(self._mounts.top(folder)))
        return any(folder == os.path.realpath(f"{can.folder}/files") for can in cans)

    def overlaps(self, path: str) -> bool:
        """Whether the path is in its own can, or holds it."""
        can = self.can_for(path)
        return can is not None and (is_within(path, can.folder) or is_within(can.folder, path))

    def _candidates(self, top: str) -> list[TrashCan]:
        if top == self._mounts.top(self.home.folder):
            return [self.home]
        own = TrashCan(join(top, f".Trash-{os.geteuid()}"), top)
        shared = look(join(top, ".Trash"))
        if shared and stat.S_ISDIR(shared.st_mode) and shared.st_mode & stat.S_ISVTX:
            return [TrashCan(join(top, f".Trash/{os.geteuid()}"), top), own]
        return [own]


def _can_be_filled(folder: str) -> bool:
    while not os.path.lexists(folder):
        folder = split(folder)[0]
    return os.path.isdir(folder) and os.access(folder, os.W_OK | os.X_OK, effective_ids=True)
