"""A tree of imagined changes laid over the real file system, which it only reads."""

import errno
import io
import os
import stat
import time
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import cache
from typing import BinaryIO

from dinx.files.disk.access import permits
from dinx.files.disk.system import look
from dinx.files.errors import os_error
from dinx.files.printable import join, split

_MOST_LINKS = 40


@dataclass(slots=True, eq=False)
class Node:
    """A file, folder or link, wherever in the tree it now hangs."""

    status: os.stat_result
    origin: str | None = None
    """The real path that supplies its contents."""
    altered: bool = False
    """Whether its status differs from that of the origin."""
    points_to: str | None = None
    content: Callable[[], BinaryIO] | None = None
    known: dict[str, "Node | None"] = field(default_factory=dict)
    """The children seen or changed so far. None marks a name that is free."""
    spellings: dict[str, set[str]] | None = None
    cases: dict[str, str] | None = None
    """Where the file system ignores case, each child's name by its folded form. Elsewhere it is
    empty, and it is None until a name has shown which is so."""

    @classmethod
    def new(
        cls,
        mode: int,
        size: int = 0,
        content: Callable[[], BinaryIO] | None = None,
        points_to: str | None = None,
    ) -> "Node":
        mode &= ~(0 if stat.S_ISLNK(mode) else umask())
        status = _status(mode, 0, os.geteuid(), os.getegid(), size, time.time_ns())
        return cls(status, content=content, points_to=points_to)

    @property
    def is_folder(self) -> bool:
        return stat.S_ISDIR(self.status.st_mode)

    @property
    def is_file(self) -> bool:
        return stat.S_ISREG(self.status.st_mode)

    @property
    def on_disk(self) -> str | None:
        return None if self.altered else self.origin

    def permits(self, wanted: int) -> bool:
        return permits(self.status, self.on_disk, wanted)

    def child(self, name: str) -> "Node | None":
        name = self.stored_name(name)
        if name not in self.known:
            node = _read(join(self.origin, name)) if self.origin else None
            if node and self.origin and self.cases is None and name != name.swapcase():
                self.cases = _folded_names(self.origin, name)
                if self.cases:
                    return self.child(name)
            self.known[name] = node
        return self.known[name]

    def stored_name(self, name: str) -> str:
        """The name in the letter case that the folder lists it in."""
        return self.cases.get(name.casefold(), name) if self.cases else name

    def names(self) -> list[str]:
        real = os.listdir(self.origin) if self.origin else []
        unseen = [name for name in real if name not in self.known]
        return unseen + [name for name, node in self.known.items() if node]

    def twin_of(self, name: str) -> str | None:
        """The child that has this name, in any Unicode form."""
        if self.child(name):
            return self.stored_name(name)
        if name.isascii() or not self.permits(os.R_OK):
            return None
        if self.spellings is None:
            self.spellings = {}
            for other in self.names():
                self.note_spelling(other)
        twins = self.spellings.get(unicodedata.normalize("NFC", name), ())
        return next(filter(self.child, twins), None)

    def note_spelling(self, name: str) -> None:
        if self.cases:
            self.cases[name.casefold()] = name
        if self.spellings is not None:
            self.spellings.setdefault(unicodedata.normalize("NFC", name), set()).add(name)

    def descend(self, path: str) -> Iterator[tuple[str, "Node"]]:
        """This node, called `path`, and all below it that can be listed, parents first."""
        pending = [(path, self)]
        while pending:
            path, node = pending.pop()
            yield path, node
            if not node.is_folder:
                continue
            with suppress(PermissionError):
                for name in sorted(node.names(), reverse=True):
                    if child := node.child(name):
                        pending.append((join(path, name), child))

    def open(self) -> BinaryIO:
        if self.content:
            return self.content()
        return open_without_waiting(self.origin) if self.origin else io.BytesIO()

    def changed(
        self,
        mode: int | None = None,
        size: int | None = None,
        modified_ns: int | None = None,
        uid: int | None = None,
    ) -> "Node":
        """The same node with another status."""
        old = self.status
        status = _status(
            old.st_mode if mode is None else stat.S_IFMT(old.st_mode) | mode,
            old.st_ino,
            old.st_uid if uid is None else uid,
            old.st_gid,
            old.st_size if size is None else size,
            old.st_mtime_ns if modified_ns is None else modified_ns,
        )
        return replace(self, status=status, altered=True)

    def copied(self) -> "Node":
        """A tree of its own, which later changes to this one do not reach."""
        top = self._copied_alone()
        pending = [top]
        while pending:
            known = pending.pop().known
            for name, child in known.items():
                if child:
                    known[name] = twin = child._copied_alone()
                    pending.append(twin)
        return top

    def _copied_alone(self) -> "Node":
        user = os.geteuid()
        node = self if user in (0, self.status.st_uid) else self.changed(uid=user)
        return Node(node.status, node.origin, True, node.points_to, node.content, dict(node.known))


class Overlay:
    """Its paths are canonical, with no link in any folder part, except as `resolve` takes them."""

    def __init__(self) -> None:
        self._root = Node(os.lstat("/"), "/")
        self._folders: dict[str, tuple[str, Node | None]] = {}
        self._replaced: list[tuple[Node, str, Node | None]] = []

    def resolve(self, path: str, follow: bool = False) -> tuple[str, Node | None]:
        """The canonical path and what is there. `follow` goes through a link in the last part."""
        folder, name = split(path)
        if name in ("", ".", ".."):
            return self._trace(path)
        folder, parent = self.folder(folder)
        node = parent.child(name) if parent and parent.is_folder else None
        if follow and node and node.points_to is not None:
            return self._trace(path)
        return join(folder, name), node

    def node(self, path: str, follow: bool = False) -> Node:
        node = self.resolve(path, follow)[1]
        if node is None:
            raise os_error(errno.ENOENT, path)
        return node

    def folder(self, path: str) -> tuple[str, Node | None]:
        """`resolve` with `follow`, remembered: a batch asks for one folder thousands of times."""
        if path not in self._folders:
            self._folders[path] = self._trace(path)
        return self._folders[path]

    def put(self, path: str, node: Node | None) -> None:
        """Hang a node in a folder that exists, or with None take one away."""
        folder, name = split(path)
        parent = self.folder(folder)[1]
        if parent is None:
            raise os_error(errno.ENOENT, folder)
        old = parent.child(name)
        if old:
            name = parent.stored_name(name)
        self._replaced.append((parent, name, old))
        parent.known[name] = node
        parent.note_spelling(name)
        if path in self._folders or (old and not old.is_file) or (node and not node.is_file):
            self._folders.clear()

    @contextmanager
    def all_or_nothing(self) -> Iterator[None]:
        self._replaced.clear()
        try:
            yield
        except BaseException:
            for parent, name, old in reversed(self._replaced):
                parent.known[name] = old
                parent.note_spelling(name)
            self._folders.clear()
            raise

    def _trace(self, path: str) -> tuple[str, Node | None]:
        trail: list[tuple[str, Node | None]] = [("/", self._root)]
        remaining = path.split("/")[::-1]
        links = 0
        while remaining:
            name = remaining.pop()
            if name == ".." and len(trail) > 1:
                trail.pop()
            if name in ("", ".", ".."):
                continue
            folder, parent = trail[-1]
            node = parent.child(name) if parent and parent.is_folder else None
            if node is None or node.points_to is None:
                trail.append((join(folder, name), node))
                continue
            links += 1
            if links > _MOST_LINKS:
                raise os_error(errno.ELOOP, path)
            if node.points_to.startswith("/"):
                del trail[1:]
            remaining += node.points_to.split("/")[::-1]
        return trail[-1]


def open_without_waiting(path: str) -> BinaryIO:
    """Open for reading, so that even a file just replaced by a FIFO cannot hang the shell."""
    return open(path, "rb", opener=lambda name, flags: os.open(name, flags | os.O_NONBLOCK))


def _read(path: str) -> Node | None:
    status = look(path)
    if status is None:
        return None
    return Node(status, path, points_to=os.readlink(path) if stat.S_ISLNK(status.st_mode) else None)


def _folded_names(folder: str, name: str) -> dict[str, str]:
    """The folder's names by their folded forms, if it finds `name` in the other case too."""
    with suppress(OSError):
        if look(join(folder, name.swapcase())):
            names = os.listdir(folder)
            if not {name, name.swapcase()} <= set(names):
                return {each.casefold(): each for each in names}
    return {}


def _status(mode: int, inode: int, uid: int, gid: int, size: int, time_ns: int) -> os.stat_result:
    times = (time_ns // 10**9,) * 3 + (time_ns / 1e9,) * 3 + (time_ns,) * 3
    return os.stat_result((mode, inode, 0, 1, uid, gid, size, *times))


@cache
def umask() -> int:
    # The only portable way to read it is to set it.
    mask = os.umask(0o077)
    os.umask(mask)
    return mask
