"""The journal's unit: one small change to the disk, written down before it is made.

Each effect can `apply` itself; say after a crash whether it happened (`settled`); and `revert`
itself, which is safe to repeat and never removes newer work. The names and fields of these
classes are the journal's stored format: to change or add one, raise `store.FORMAT_VERSION`.
"""

import os
import stat
import zlib
from base64 import b64decode, b64encode
from itertools import zip_longest
from typing import NamedTuple

from dinx.files.disk.processes import Process
from dinx.files.disk.system import look, overwrite, rename_new, set_modified, write_all, write_new
from dinx.files.errors import Stale
from dinx.files.journal.stamps import Manifest, Stamp, is_same_file, is_unchanged, manifest
from dinx.files.journal.undo_moves import Note, Reverter
from dinx.files.journal.undo_surfaces import Surface
from dinx.files.plan.overlay import open_without_waiting
from dinx.files.printable import printable, quoted, split
from dinx.problems import Failure
from dinx.wording import attach, tr


class Created(NamedTuple):
    """Something built under a scrap name is renamed into place.

    `original` is what it copies. That is empty for what was unpacked, and None for what is new.
    """

    scrap: str
    path: str
    made: Manifest
    original: str | None

    def apply(self) -> None:
        rename_new(self.scrap, self.path)

    def settled(self) -> "Created | None":
        return self if _is_placed(self.scrap, self.path, self.made[""]) else None

    def revert(self, undo: Reverter) -> None:
        undo.take_away(self.path, self.made, self.original)


class Renamed(NamedTuple):
    source: str
    target: str
    stamp: Stamp

    def apply(self) -> None:
        rename_new(self.source, self.target)

    def settled(self) -> "Renamed | None":
        has_left = not is_unchanged(self.stamp, look(self.source))
        return self if has_left and is_same_file(self.stamp, look(self.target)) else None

    def revert(self, undo: Reverter) -> None:
        if is_same_file(self.stamp, undo.surface.look(self.target)):
            undo.put_back(self.target, self.source)
        elif not _is_back(undo, self.source, self.stamp):
            undo.lost_track(self.target)


class Carried(NamedTuple):
    """A move between file systems. The original waits `aside` until its copy is durable."""

    source: str
    aside: str
    before: Manifest
    scrap: str
    target: str
    stamp: Stamp

    def apply(self) -> None:
        rename_new(self.scrap, self.target)
        rename_new(self.source, self.aside)
        if manifest(self.aside) != self.before:
            raise Stale(self.source)

    def settled(self) -> "Carried | None":
        return self if look(self.aside) or _is_placed(self.scrap, self.target, self.stamp) else None

    def revert(self, undo: Reverter) -> None:
        surface = undo.surface
        at_source, at_target = surface.look(self.source), surface.look(self.target)
        back: str | None = self.source
        if surface.look(self.aside):
            back = undo.put_back(self.aside, self.source)
        elif not is_unchanged(self.before[""], at_source) and not (
            at_source and at_target and surface.is_duplicate(self.target, self.source)
        ):
            if not is_same_file(self.stamp, at_target):
                undo.lost_track(self.target)
                return
            if not undo.prepare_folder(self.source):
                return
            surface.copy(self.target, self.aside)
            back = undo.put_back(self.aside, self.source)
        if back and at_target:
            if surface.is_duplicate(self.target, back):
                surface.delete(self.target)
            else:
                undo.kept_newer(self.target)


class Trashed(NamedTuple):
    source: str
    stamp: Stamp
    path: str
    info: str
    record: str

    def apply(self) -> None:
        write_new(self.info, self.record.encode(), 0o600)
        rename_new(self.source, self.path)

    def settled(self) -> "Trashed | None":
        return self if look(self.info) or look(self.path) else None

    def revert(self, undo: Reverter) -> None:
        surface = undo.surface
        has_info = surface.look(self.info) is not None
        # Once the trash is emptied, the same name in it may be given to another file.
        is_ours = not has_info or self.record.encode().startswith(_read(surface, self.info))
        if is_ours and is_same_file(self.stamp, surface.look(self.path)):
            undo.put_back(self.path, self.source)
        elif not _is_back(undo, self.source, self.stamp):
            undo.obstructed(self.source, "휴지통에 없어서 되살릴 수 없음", "no longer in the trash")
        if has_info and is_ours and not surface.look(self.path):
            surface.delete(self.info)


class Replaced(NamedTuple):
    """A file goes to the trash, and its new version, built under a scrap name, takes its place."""

    path: str
    stamp: Stamp
    slot: str
    info: str
    record: str
    scrap: str
    made: Manifest

    @property
    def old(self) -> Trashed:
        return Trashed(self.path, self.stamp, self.slot, self.info, self.record)

    def apply(self) -> None:
        self.old.apply()
        rename_new(self.scrap, self.path)

    def settled(self) -> "Replaced | None":
        return self if self.old.settled() else None

    def revert(self, undo: Reverter) -> None:
        # The new version stays unless the old one is there to take its place.
        if is_same_file(self.stamp, undo.surface.look(self.slot)):
            undo.take_away(self.path, self.made, None)
        self.old.revert(undo)


class Delisted(NamedTuple):
    """The record of something that leaves the trash is removed. `record` is bytes as Latin-1."""

    path: str
    info: str
    record: str

    def apply(self) -> None:
        os.unlink(self.info)

    def settled(self) -> "Delisted | None":
        return None if look(self.info) else self

    def revert(self, undo: Reverter) -> None:
        surface, record = undo.surface, self.record.encode("latin-1")
        if not surface.look(self.path):
            return
        if not surface.look(self.info):
            surface.create(self.info)
        if record.startswith(_read(surface, self.info)):
            surface.overwrite(self.info, record)


class Erased(NamedTuple):
    """It waits `aside` until all of its wave has got that far, and only then is deleted."""

    path: str
    aside: str

    def apply(self) -> None:
        rename_new(self.path, self.aside)

    def settled(self) -> "Erased | None":
        return None if look(self.path) else self

    def revert(self, undo: Reverter) -> None:
        if undo.surface.look(self.aside):
            undo.put_back(self.aside, self.path)
        elif not (undo.is_retry and undo.surface.look(self.path)):
            undo.obstructed(self.path, "완전히 지워서 되살릴 수 없음", "deleted for good")


class Rewritten(NamedTuple):
    """Written in place, so that it stays the same file. `old` and `new` are bytes in Base64."""

    path: str
    old: str
    new: str
    modified_ns: int
    written_ns: int

    def apply(self) -> None:
        with open_without_waiting(self.path) as stream:
            if stream.read() != b64decode(self.old):
                raise Stale(self.path)
        overwrite(self.path, b64decode(self.new))
        set_modified(self.path, self.written_ns)

    def settled(self) -> "Rewritten | None":
        status = look(self.path)
        if not status or not stat.S_ISREG(status.st_mode):
            return None
        with open_without_waiting(self.path) as stream:
            found = stream.read()
        if found == b64decode(self.old) and status.st_mtime_ns == self.modified_ns:
            return None
        if not self._is_part_way(found):
            return self
        return self._replace(new=b64encode(found).decode(), written_ns=status.st_mtime_ns)

    def revert(self, undo: Reverter) -> None:
        surface, old = undo.surface, b64decode(self.old)
        status = surface.look(self.path)
        if not status or not stat.S_ISREG(status.st_mode):
            undo.lost_track(self.path)
            return
        found = _read(surface, self.path)
        if found == b64decode(self.new) or (undo.is_retry and self._is_part_way(found)):
            surface.overwrite(self.path, old)
            if status.st_mtime_ns == self.written_ns or undo.is_retry:
                surface.set_modified(self.path, self.modified_ns)
            undo.restored(self.path, "예전 내용으로 되돌림", "with its earlier contents")
        elif found != old:
            undo.write_beside(self.path, old)

    def _is_part_way(self, found: bytes) -> bool:
        """Whether each byte is the old one, the new one, or the zero that a power cut leaves."""
        old, new = b64decode(self.old), b64decode(self.new)
        if not min(len(old), len(new)) <= len(found) <= max(len(old), len(new)):
            return False
        return all(byte in (was, due, 0, None) for byte, was, due in zip_longest(found, old, new))


class Appended(NamedTuple):
    """Written in place, so that hard links and open readers see it. `added` is bytes as Latin-1."""

    path: str
    size: int
    modified_ns: int
    added: str
    appended_ns: int

    def apply(self) -> None:
        descriptor = os.open(self.path, os.O_WRONLY | os.O_APPEND | os.O_NOFOLLOW | os.O_NONBLOCK)
        try:
            if os.fstat(descriptor).st_size != self.size:
                raise Stale(self.path)
            write_all(descriptor, self.added.encode("latin-1"))
        finally:
            os.close(descriptor)
        # A time known beforehand lets undo tell whether anyone has written since.
        set_modified(self.path, self.appended_ns)

    def settled(self) -> "Appended | None":
        status = look(self.path)
        if not status or not stat.S_ISREG(status.st_mode) or status.st_size < self.size:
            return None
        with open_without_waiting(self.path) as stream:
            stream.seek(self.size)
            written = stream.read(len(self.added)).decode("latin-1")
        # A power cut can leave zeros where the last bytes were to go.
        if not self.added.startswith(written.rstrip("\0")):
            return None
        return self._replace(added=written, appended_ns=status.st_mtime_ns)

    def revert(self, undo: Reverter) -> None:
        surface, added = undo.surface, self.added.encode("latin-1")
        status = surface.look(self.path)
        if not status or not stat.S_ISREG(status.st_mode):
            undo.lost_track(self.path)
        elif status.st_size == self.size and undo.is_retry:
            surface.set_modified(self.path, self.modified_ns)
        elif (
            status.st_size == self.size + len(added)
            and _read(surface, self.path, self.size) == added
        ):
            surface.truncate(self.path, self.size)
            if status.st_mtime_ns == self.appended_ns:
                surface.set_modified(self.path, self.modified_ns)
            undo.restored(self.path, "덧붙인 내용을 뺌", "without the added text")
        else:
            undo.kept_newer(self.path)


class ModeChanged(NamedTuple):
    path: str
    stamp: Stamp
    old: int
    new: int

    def apply(self) -> None:
        os.chmod(self.path, self.new)
        # FAT and NTFS accept any mode, and keep the one that they were mounted with.
        if (os.lstat(self.path).st_mode ^ self.new) & 0o777:
            os.chmod(self.path, self.old)
            raise Failure(
                tr(
                    f"{attach(quoted(self.path), '이')} 있는 파일 시스템은 "
                    f"권한 {attach(f'{self.new:03o}', '을')} 저장하지 못합니다.",
                    f"The file system of {quoted(self.path)} ignores the mode {self.new:03o}.",
                )
            )

    def settled(self) -> "ModeChanged | None":
        status = look(self.path)
        return self if status and stat.S_IMODE(status.st_mode) != self.old else None

    def revert(self, undo: Reverter) -> None:
        status = undo.surface.look(self.path)
        if status is None or not is_same_file(self.stamp, status):
            undo.lost_track(self.path)
        elif (mode := stat.S_IMODE(status.st_mode)) == self.old:
            return
        # The kernel drops the set-group-id bit for a user outside the group.
        elif mode in (self.new, self.new & ~stat.S_ISGID):
            undo.surface.set_mode(self.path, self.old)
            undo.restored(
                self.path, f"권한을 {self.old:03o}로 되돌림", f"mode {self.old:03o} again"
            )
        else:
            undo.kept_newer(self.path)


class Stopped(NamedTuple):
    pid: int
    name: str
    started: int
    force: bool

    def apply(self) -> None:
        Process(self.pid, self.name, 0, self.started).stop(self.force)

    def settled(self) -> "Stopped | None":
        process = Process.find(self.pid)
        return None if process and process.started == self.started else self

    def revert(self, undo: Reverter) -> None:
        reason = tr("끝낸 프로세스는 되살릴 수 없음", "a stopped process cannot be brought back")
        undo.obstacles.append(Note(None, f"{printable(self.name)} ({self.pid}): {reason}"))


class Launched(NamedTuple):
    """A mark that a program was run, so that an undo says so and does not reach past it.

    The program starts only once the journal is closed, as it may take hours or use DINX itself.
    """

    command: str

    def apply(self) -> None:
        pass

    def settled(self) -> None:
        return None

    def revert(self, undo: Reverter) -> None:
        reason = tr("프로그램이 한 일은 되돌릴 수 없음", "what a program did cannot be undone")
        undo.obstacles.append(Note(None, f"{printable(self.command)}: {reason}"))


FirstVersionEffect = Created | Renamed | Carried | Trashed | Appended | ModeChanged | Stopped
Effect = FirstVersionEffect | Replaced | Rewritten | Delisted | Erased | Launched


class FolderTime(NamedTuple):
    """A folder's time before a change. It is put back if the folder again holds the same names."""

    path: str
    modified_ns: int
    names_checksum: int

    @classmethod
    def of(cls, folder: str) -> "FolderTime":
        return cls(folder, os.lstat(folder).st_mtime_ns, _checksum(os.listdir(folder)))

    def revert(self, undo: Reverter) -> None:
        status = undo.surface.look(self.path)
        if not status or not stat.S_ISDIR(status.st_mode) or status.st_mtime_ns == self.modified_ns:
            return
        if _checksum(undo.surface.names(self.path)) == self.names_checksum:
            undo.surface.set_modified(self.path, self.modified_ns)


def altered_places(effect: Effect) -> tuple[set[str], set[str]]:
    """The folders whose entries an effect changes, and the files that it writes to in place."""
    match effect:
        case Created() | Erased():
            return {split(effect.path)[0]}, set()
        case Renamed() | Carried():
            return {split(effect.source)[0], split(effect.target)[0]}, set()
        case Trashed():
            return {split(path)[0] for path in (effect.source, effect.path, effect.info)}, {
                effect.info
            }
        case Replaced():
            return altered_places(effect.old)
        case Delisted():
            return {split(effect.info)[0]}, set()
        case Appended() | Rewritten() | ModeChanged():
            return {split(effect.path)[0]}, {effect.path}
    return set(), set()


def _is_placed(scrap: str, path: str, made: Stamp) -> bool:
    return not look(scrap) and is_same_file(made, look(path))


def _is_back(undo: Reverter, source: str, stamp: Stamp) -> bool:
    # An inode alone proves little here: a deleted file's number soon goes to a new one.
    status = undo.surface.look(source)
    return is_same_file(stamp, status) if undo.is_retry else is_unchanged(stamp, status)


def _read(surface: Surface, path: str, start: int = 0) -> bytes:
    with surface.open(path) as stream:
        stream.seek(start)
        return stream.read()


def _checksum(names: list[str]) -> int:
    return zlib.crc32(os.fsencode("/".join(sorted(names))))
