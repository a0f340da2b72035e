"""The file system as it will be after the steps so far. Nothing here changes the disk."""

import errno
import os
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from dinx.filenames import PASSED_OVER
from dinx.files.disk.entries import Described, Entry
from dinx.files.errors import explained, os_error, spelled
from dinx.files.plan.overlay import Node, Overlay, open_without_waiting
from dinx.files.plan.plan import Fingerprint, Plan, Task
from dinx.files.plan.rename_order import ordered
from dinx.files.plan.steps import Open, RunProgram, Step
from dinx.files.printable import join
from dinx.formats.encoding import require_regular
from dinx.problems import Refusal
from dinx.wording import tr

if TYPE_CHECKING:
    from dinx.files.plan.checking import Checker


class Draft:
    """Make one for each request: it remembers what it has seen of the disk.

    draft = Draft()
    draft.add(MakeFolder(home / "보관"))
    draft.add(Copy(home / "메모.txt", home / "보관/메모.txt"))
    draft.children(home / "보관")  # [Entry('…/보관/메모.txt')]
    Journal().execute(draft.plan(), said, command)
    """

    def __init__(self) -> None:
        self._overlay = Overlay()
        self._tasks: list[Task] = []
        self._fingerprints: dict[str, Fingerprint] = {}
        self._folders: dict[str, int] = {}
        self._touched: set[Node] = set()

    @property
    def has_steps(self) -> bool:
        return bool(self._tasks)

    def entry(self, path: Path, follow: bool = False) -> Entry | None:
        """What is at the path, or None if nothing can be seen. `follow` goes through a link."""
        node = self._node(path, follow)
        return _entry(str(path), node) if node else None

    def link_target(self, path: Path) -> str | None:
        """What a symbolic link holds, or None if the path is not one."""
        with explained(path):
            node = self._overlay.resolve(spelled(path))[1]
        return node.points_to if node else None

    def children(self, folder: Path) -> list[Entry]:
        """Everything in the folder, hidden names too, in no order. Raises Failure if unreadable."""
        with explained(folder):
            return _list(spelled(folder), self._changed_folder(folder))

    def walk(
        self,
        folder: Path,
        hidden: bool = False,
        max_depth: int | None = None,
        unreadable: list[str] | None = None,
        passes_over: bool = False,
    ) -> Iterator[Entry]:
        """Everything below the folder, each folder before its contents. Children have depth 1.

        It follows no link. The folders inside that cannot be read are added to `unreadable`.
        """
        with explained(folder):
            top = self._changed_folder(folder)
            entries = _list(spelled(folder), top)
        pending: list[tuple[str, Node | None, int]] = []
        node, depth = top, 1
        while True:
            if not hidden:
                entries = [entry for entry in entries if entry.name[0] != "."]
            yield from entries if max_depth is None or depth <= max_depth else ()
            if max_depth is None or depth < max_depth:
                pending += [
                    (entry.location, node.known.get(entry.name) if node else None, depth + 1)
                    for entry in entries
                    if entry.is_folder and not (passes_over and entry.name in PASSED_OVER)
                ]
            if not pending:
                return
            location, node, depth = pending.pop()
            try:
                entries = _list(location, node)
            except OSError:
                entries = []
                if unreadable is not None:
                    unreadable.append(location)

    def open(self, path: Path) -> BinaryIO:
        """A seekable stream of a regular file, through any link. Other kinds are Unreadable."""
        with explained(path):
            if not self._tasks:
                require_regular(os.stat(spelled(path)).st_mode, path)
                return open_without_waiting(str(path))
            node = self._overlay.node(spelled(path), follow=True)
            require_regular(node.status.st_mode, path)
            return node.open()

    def add(self, *steps: Step) -> None:
        """Check a batch and take all of it, or raise a Problem and take none of it.

        The moves of one batch happen as if at once, so names may be swapped or shifted along.
        """
        _require_programs_last([*(task.step for task in self._tasks[-1:]), *steps])
        with explained(), self._overlay.all_or_nothing():
            review = self._checker.check(ordered(steps, self._node))
        self._tasks += review.tasks
        self._fingerprints |= review.fingerprints
        self._folders |= review.folders
        self._touched |= review.touched

    def plan(self) -> Plan:
        # A file that is copied or altered has several nodes, and one origin.
        files = {node.origin or node: node for node in self._touched}.values()
        return Plan(
            steps=tuple(task.step for task in self._tasks),
            count=len(files),
            size=sum(node.status.st_size for node in files if node.is_file),
            tasks=tuple(self._tasks),
            fingerprints=tuple(self._fingerprints.items()),
            folders=tuple(self._folders.items()),
        )

    @cached_property
    def _checker(self) -> "Checker":
        # Imported late, because most requests only read.
        from dinx.files.plan.checking import Checker

        return Checker(self._overlay)

    def _node(self, path: Path, follow: bool = False) -> Node | None:
        try:
            return self._overlay.resolve(str(path), follow)[1]
        except (OSError, ValueError):
            return None

    def _changed_folder(self, folder: Path) -> Node | None:
        """The folder's node, or None while the disk alone has the answer."""
        if not self._tasks:
            return None
        node = self._overlay.node(spelled(folder), follow=True)
        if not node.is_folder:
            raise os_error(errno.ENOTDIR, str(folder))
        return node


def _require_programs_last(steps: Sequence[Step]) -> None:
    """No review can foresee the files as another program will leave them."""
    for earlier, later in pairwise(steps):
        if isinstance(earlier, Open | RunProgram) and not isinstance(later, type(earlier)):
            raise Refusal(
                tr(
                    "열거나 실행한 다음의 일은 미리 보여 드릴 수 없습니다. 따로 말해 주세요.",
                    "What follows opening or running cannot be reviewed. Ask for it afterwards.",
                )
            )


def _list(location: str, node: Node | None) -> list[Entry]:
    if node and node.origin != location:
        children = ((name, node.child(name)) for name in node.names())
        return [_entry(join(location, name), child) for name, child in children if child]
    with os.scandir(location) as found:
        entries = list(map(Entry, found))
    if node is None:
        return entries
    known = node.known
    return [entry for entry in entries if entry.name not in known] + [
        _entry(join(location, name), child) for name, child in known.items() if child
    ]


def _entry(location: str, node: Node) -> Entry:
    return Entry(Described(location, node.status, node.on_disk))
