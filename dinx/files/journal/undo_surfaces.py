"""What undo acts on: the disk, or for the review a rehearsal that leaves the disk alone."""

import io
import os
import stat
from dataclasses import replace
from functools import cached_property, partial
from typing import BinaryIO, Protocol

from dinx.files.disk import system
from dinx.files.disk.copying import copy_tree
from dinx.files.disk.places import Mounts
from dinx.files.disk.scraps import Scraps
from dinx.files.disk.trash import TrashCans
from dinx.files.journal.stamps import is_duplicate
from dinx.files.plan.overlay import Node, Overlay, open_without_waiting
from dinx.files.plan.streams import spliced
from dinx.files.printable import split


class Surface(Protocol):
    def look(self, path: str) -> os.stat_result | None: ...

    def names(self, folder: str) -> list[str]: ...

    def open(self, path: str) -> BinaryIO: ...

    def is_duplicate(self, path: str, original: str) -> bool: ...

    def make_folder(self, path: str) -> None: ...

    def rename(self, source: str, target: str) -> None: ...

    def copy(self, source: str, target: str) -> None:
        """The copy appears whole and durable, or not at all."""

    def delete(self, path: str) -> None: ...

    def discard(self, path: str, original: str | None) -> None:
        """Take the path away, into the trash unless that would only keep a duplicate."""

    def create(self, path: str) -> None:
        """An empty file that only the user may read."""

    def overwrite(self, path: str, content: bytes) -> None: ...

    def truncate(self, path: str, size: int) -> None: ...

    def set_mode(self, path: str, mode: int) -> None: ...

    def set_modified(self, path: str, time_ns: int) -> None: ...


class Disk:
    def __init__(self, scraps: Scraps) -> None:
        self._scraps = scraps
        self._folders: set[str] = set()
        self._files: set[str] = set()

    @cached_property
    def _cans(self) -> TrashCans:
        return TrashCans(Mounts())

    def flush(self) -> None:
        system.make_durable(self._folders, self._files)
        self._folders.clear()
        self._files.clear()

    def look(self, path: str) -> os.stat_result | None:
        return system.look(path)

    def names(self, folder: str) -> list[str]:
        return os.listdir(folder)

    def open(self, path: str) -> BinaryIO:
        return open_without_waiting(path)

    def is_duplicate(self, path: str, original: str) -> bool:
        try:
            return is_duplicate(path, original)
        except PermissionError:
            return False

    def make_folder(self, path: str) -> None:
        os.mkdir(path)
        self._note(path)

    def rename(self, source: str, target: str) -> None:
        system.rename_new(source, target)
        self._note(source)
        self._note(target)

    def copy(self, source: str, target: str) -> None:
        scrap, folder = self._scraps.beside(target), split(target)[0]
        copy_tree(source, scrap)
        system.make_durable([folder], [path for path, _ in system.descend(scrap)])
        system.rename_new(scrap, target)
        system.make_durable([folder])

    def delete(self, path: str) -> None:
        system.remove_tree(path)
        self._note(path)

    def discard(self, path: str, original: str | None) -> None:
        status = os.lstat(path)
        is_folder = stat.S_ISDIR(status.st_mode)
        is_empty = not os.listdir(path) if is_folder else not status.st_size
        is_bare = is_empty or stat.S_ISLNK(status.st_mode)
        if is_bare or (original and self.is_duplicate(path, original)):
            self.delete(path)
            return
        near = self._cans.can_for(path)
        slot = (near or self._cans.home).slot_for(path, self._scraps.tag(path))
        system.write_new(slot.info, slot.record.encode(), 0o600)
        self._note(slot.info)
        if near:
            if is_folder and not status.st_mode & stat.S_IWUSR:
                # Moving a folder rewrites its "..".
                os.chmod(path, stat.S_IMODE(status.st_mode) | stat.S_IWUSR)
            self.rename(path, slot.path)
        else:
            self._scraps.sweep([split(slot.path)[0]])
            self.copy(path, slot.path)
            self.delete(path)

    def create(self, path: str) -> None:
        system.write_new(path, b"", 0o600)
        self._note(path)

    def overwrite(self, path: str, content: bytes) -> None:
        system.overwrite(path, content)
        self._note(path)

    def truncate(self, path: str, size: int) -> None:
        os.truncate(path, size)
        self._note(path)

    def set_mode(self, path: str, mode: int) -> None:
        os.chmod(path, mode)
        self._note(path)

    def set_modified(self, path: str, time_ns: int) -> None:
        system.set_modified(path, time_ns)
        self._note(path)

    def _note(self, path: str) -> None:
        self._files.add(path)
        self._folders.add(split(path)[0])


class Rehearsal:
    def __init__(self) -> None:
        self._overlay = Overlay()
        # What is done to a file with several names shows under all of them.
        self._hard_linked: dict[tuple[int, int], Node] = {}

    def look(self, path: str) -> os.stat_result | None:
        node = self._overlay.resolve(path)[1]
        return self._current(node).status if node else None

    def names(self, folder: str) -> list[str]:
        return self._overlay.node(folder).names()

    def open(self, path: str) -> BinaryIO:
        return self._node(path).open()

    def is_duplicate(self, path: str, original: str) -> bool:
        first, second = self._overlay.node(path).origin, self._overlay.node(original).origin
        return first == second or bool(first and second and is_duplicate(first, second))

    def make_folder(self, path: str) -> None:
        self._overlay.put(path, Node.new(stat.S_IFDIR | 0o777))

    def rename(self, source: str, target: str) -> None:
        self._overlay.put(target, self._overlay.node(source))
        self.delete(source)

    def copy(self, source: str, target: str) -> None:
        self._overlay.put(target, self._node(source).copied())

    def delete(self, path: str) -> None:
        self._overlay.put(path, None)

    def discard(self, path: str, original: str | None) -> None:
        self.delete(path)

    def create(self, path: str) -> None:
        self._overlay.put(path, Node.new(stat.S_IFREG | 0o600))

    def overwrite(self, path: str, content: bytes) -> None:
        resized = self._node(path).changed(size=len(content))
        self._alter(path, replace(resized, content=partial(io.BytesIO, content)))

    def truncate(self, path: str, size: int) -> None:
        node = self._node(path)
        shorter = replace(node.changed(size=size), content=lambda: spliced(node.open(), size, b""))
        self._alter(path, shorter)

    def set_mode(self, path: str, mode: int) -> None:
        self._alter(path, self._node(path).changed(mode=mode))

    def set_modified(self, path: str, time_ns: int) -> None:
        if path != "/":
            self._alter(path, self._node(path).changed(modified_ns=time_ns))

    def _node(self, path: str) -> Node:
        return self._current(self._overlay.node(path))

    def _current(self, node: Node) -> Node:
        inode = _shared_inode(node)
        return self._hard_linked.get(inode, node) if inode else node

    def _alter(self, path: str, altered: Node) -> None:
        if inode := _shared_inode(self._overlay.node(path)):
            self._hard_linked[inode] = altered
        else:
            self._overlay.put(path, altered)


def _shared_inode(node: Node) -> tuple[int, int] | None:
    is_shared = node.is_file and not node.altered and node.status.st_nlink > 1
    return (node.status.st_dev, node.status.st_ino) if is_shared else None
