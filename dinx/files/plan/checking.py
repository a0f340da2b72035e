"""Each kind of step, checked against the overlay and then played on it."""

import errno
import io
import os
import stat
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path
from typing import BinaryIO, assert_never, cast

from dinx.files.disk import archives
from dinx.files.disk.access import is_own, permits_removal
from dinx.files.disk.places import Mounts
from dinx.files.disk.processes import stoppable
from dinx.files.disk.trash import TrashCans
from dinx.files.errors import Collision, MissingFolder, os_error, spelled
from dinx.files.plan import packing, steps
from dinx.files.plan.guards import Guards, protected
from dinx.files.plan.overlay import Node, Overlay
from dinx.files.plan.plan import Fingerprint, Task, fingerprint
from dinx.files.plan.streams import spliced
from dinx.files.printable import is_within, join, quoted, split
from dinx.formats.encoding import encode_addition, require_regular
from dinx.problems import Failure, Question, Refusal
from dinx.wording import attach, tr

_LONGEST_NAME = 255


@dataclass
class Review:
    """What a batch of steps will do, and the state of the files that it was checked against."""

    tasks: list[Task] = field(default_factory=list)
    fingerprints: dict[str, Fingerprint] = field(default_factory=dict)
    folders: dict[str, int] = field(default_factory=dict)
    touched: set[Node] = field(default_factory=set)


class Checker:
    """Checks the batches of one draft. It raises a Problem, or an OSError it foresees."""

    def __init__(self, overlay: Overlay) -> None:
        self._review = Review()
        self._overlay = overlay
        self._guards = Guards()
        self._writable: set[Node] = set()

    @cached_property
    def _mounts(self) -> Mounts:
        return Mounts()

    @cached_property
    def _cans(self) -> TrashCans:
        return TrashCans(self._mounts)

    def check(self, batch: Iterable[steps.Step]) -> Review:
        self._review = Review()
        for step in batch:
            self._review.tasks.append(self._task(step))
        return self._review

    def _task(self, step: steps.Step) -> Task:
        match step:
            case steps.Copy():
                return self._copy(step)
            case steps.Move():
                return self._move(step)
            case steps.Trash():
                return self._trash(step)
            case steps.Restore():
                self._require_in_trash(step.source)
                return self._move(step)
            case steps.Erase():
                return self._erase(step)
            case steps.Rewrite():
                return self._rewrite(step)
            case steps.Repack():
                return self._repack(step)
            case steps.MakeFolder():
                return Task(step, (), (self._make(step.path, Node.new(stat.S_IFDIR | 0o777)),))
            case steps.WriteFile():
                return self._write(step, step.content)
            case steps.AppendText():
                return self._append(step)
            case steps.ChangeMode():
                return self._change_mode(step)
            case steps.MakeLink():
                return self._link(step)
            case steps.Pack():
                return self._pack(step)
            case steps.Unpack():
                return self._unpack(step)
            case steps.StopProcess():
                # A process may use any file.
                return Task(step, process=stoppable(step.pid, step.name), runs_alone=True)
            case steps.Open():
                return self._open(step)
            case steps.RunProgram():
                return self._run(step)
            case _:
                assert_never(step)

    def _copy(self, step: steps.Copy) -> Task:
        source, node = self._existing(step.source)
        target = self._vacant(step.target, source)
        self._note(node.descend(source), os.R_OK)
        self._overlay.put(target, node.copied())
        return Task(step, (source,), (target,))

    def _move(self, step: steps.Move | steps.Restore) -> Task:
        source, node = self._removable(step.source)
        _require_apart(source, self._overlay.resolve(spelled(step.target))[0])
        # Taken away first, so that a name can be changed to its own other Unicode form.
        self._overlay.put(source, None)
        target = self._vacant(step.target)
        old_folder, new_folder = split(source)[0], split(target)[0]
        tree = list(node.descend(source))
        if self._mounts.top(old_folder) != self._mounts.top(new_folder):
            self._note(tree, os.R_OK)
            _require_erasable(dict(tree))
        else:
            self._note(tree)
            if node.is_folder and old_folder != new_folder:
                _require(source, node, os.W_OK)
        self._overlay.put(target, node)
        return Task(step, (source,), (target,))

    def _trash(self, step: steps.Trash) -> Task:
        path = self._trashable(step.path)
        self._overlay.put(path, None)
        if step.twin:
            self._remember(self._existing(step.twin)[1])
        return Task(step, (path,))

    def _trashable(self, given: Path) -> str:
        path, node = self._removable(given)
        if self._cans.can_for(path) is None:
            raise Refusal(
                tr(
                    f"{attach(quoted(path), '이')} 있는 곳에서는 휴지통을 쓸 수 없습니다. "
                    "되돌릴 수 없으므로 지우지 않습니다.",
                    f"No trash can be used where {quoted(path)} is. "
                    "Deleting it could not be undone, so DINX does not.",
                )
            )
        if self._cans.overlaps(path):
            raise protected(path, tr("휴지통이 쓰는 곳", "in use by the trash"))
        if node.is_folder:
            _require(path, node, os.W_OK)
        self._note(node.descend(path))
        return path

    def _require_in_trash(self, given: Path) -> None:
        path = self._existing(given)[0]
        if not self._cans.holds(path):
            raise Refusal(
                tr(
                    f"{attach(quoted(path), '은')} 휴지통에 있는 것이 아닙니다.",
                    f"{quoted(path)} is not in the trash.",
                )
            )

    def _erase(self, step: steps.Erase) -> Task:
        self._require_in_trash(step.path)
        path, node = self._removable(step.path)
        tree = dict(node.descend(path))
        # The user's own read-only folders are opened up on the way.
        if not all(is_own(each.status) for each in tree.values()):
            _require_erasable(tree)
        self._note(tree.items())
        self._overlay.put(path, None)
        return Task(step, (path,))

    def _rewrite(self, step: steps.Rewrite) -> Task:
        path, node = self._writable_file(step.path)
        written = node.changed(size=len(step.content), modified_ns=time.time_ns())
        self._overlay.put(path, replace(written, content=partial(io.BytesIO, step.content)))
        return Task(step, (path,), runs_alone=node.status.st_nlink > 1)

    def _writable_file(self, given: Path) -> tuple[str, Node]:
        path, node = self._existing(given, follow=True)
        self._guards.check_change(path)
        require_regular(node.status.st_mode, path)
        self._folder(split(path)[0])
        self._note([(path, node)], os.R_OK | os.W_OK)
        return path, node

    def _write(self, step: steps.WriteFile | steps.AppendText, content: bytes) -> Task:
        node = Node.new(stat.S_IFREG | 0o666, len(content), partial(io.BytesIO, content))
        return Task(step, (), (self._make(step.path, node),), content)

    def _append(self, step: steps.AppendText) -> Task:
        path, node = self._overlay.resolve(spelled(step.path), follow=True)
        if node is None:
            return self._write(step, encode_addition(io.BytesIO(), step.text, path))
        self._writable_file(step.path)
        with node.open() as stream:
            added = encode_addition(stream, step.text, path)
            size = stream.seek(0, os.SEEK_END)
        longer = node.changed(size=size + len(added), modified_ns=time.time_ns())
        self._overlay.put(path, replace(longer, content=lambda: spliced(node.open(), size, added)))
        return Task(step, (path,), content=added, runs_alone=True)

    def _change_mode(self, step: steps.ChangeMode) -> Task:
        if not 0 <= step.mode <= 0o7777:
            raise Question(
                tr(
                    f"{step.mode:o}은(는) 권한이 아닙니다. 644나 755처럼 말해 주세요.",
                    f"{step.mode:o} is not a mode. Say one such as 644 or 755.",
                )
            )
        self._guards.check_change(self._overlay.resolve(spelled(step.path), follow=True)[0])
        path, node = self._existing(step.path, follow=True)
        if not is_own(node.status):
            raise os_error(errno.EPERM, path)
        self._note([(path, node)])
        self._overlay.put(path, node.changed(mode=step.mode_for(node.status.st_mode)))
        return Task(step, (path,))

    def _link(self, step: steps.MakeLink) -> Task:
        if not step.hard:
            points_to = spelled(step.points_to)
            node = Node.new(stat.S_IFLNK | 0o777, len(os.fsencode(points_to)), points_to=points_to)
            return Task(step, (), (self._make(step.path, node),))
        source, node = self._existing(step.path.parent / step.points_to)
        if node.is_folder:
            raise os_error(errno.EISDIR, source)
        self._note([(source, node)])
        target = self._make(step.path, node)
        if self._mounts.top(split(source)[0]) != self._mounts.top(split(target)[0]):
            raise os_error(errno.EXDEV, source)
        return Task(step, (source,), (target,))

    def _pack(self, step: steps.Pack) -> Task:
        archive_format = packing.format_of(step.archive)
        target = self._vacant(step.archive)
        sources, contents = self._packed(step)
        packing.require_packable(contents, archive_format)
        # Its true size is known only once it is written.
        size = sum(node.status.st_size for _, node in contents if node.is_file)
        build = partial(_built, lambda out: packing.write_archive(out, archive_format, contents))
        self._overlay.put(target, Node.new(stat.S_IFREG | 0o666, size, build))
        return Task(step, sources, (target,))

    def _repack(self, step: steps.Repack) -> Task:
        path, archive = self._writable_file(step.archive)
        self._trashable(Path(path))
        sources, added = self._packed(step)
        with archive.open() as stream:
            packing.require_repackable(stream, step, added)

        def write(out: BinaryIO) -> None:
            with archive.open() as old:
                packing.rewrite_archive(old, out, step, added)

        newer = archive.changed(modified_ns=time.time_ns())
        self._overlay.put(path, replace(newer, content=partial(_built, write)))
        return Task(step, (path, *sources))

    def _packed(
        self, step: steps.Pack | steps.Repack
    ) -> tuple[tuple[str, ...], list[tuple[str, Node]]]:
        """The canonical sources, and each name that they give the archive, with its node."""
        sources, trees = [], []
        for given in step.sources:
            source, node = self._existing(given, follow=archives.is_one_file(step.archive.name))
            self._note(node.descend(source), os.R_OK)
            sources.append(source)
            trees.append(node.copied())
        return tuple(sources), packing.contents_of(step, trees)

    def _unpack(self, step: steps.Unpack) -> Task:
        path, archive = self._existing(step.archive, follow=True)
        if not archive.is_file:
            raise os_error(errno.EISDIR if archive.is_folder else errno.EINVAL, path)
        _require(path, archive, os.R_OK)
        self._remember(archive)
        with archive.open() as stream, archives.opened(stream, path, step.trusted) as members:
            layout = archives.layout(members, path, step.members, step.trusted)
        folder = self._folder(spelled(step.folder))[0]
        nodes: dict[str, Node] = {}
        targets = []
        for name, member in layout.items():
            original = member.same_as if member else None
            node = nodes[original] if original else _unpacked(archive, path, member)
            nodes[name] = node
            self._review.touched.add(node)
            above, _, last = name.rpartition("/")
            if above:
                nodes[above].known[last] = node
            else:
                targets.append(self._make(Path(join(folder, name)), node))
        return Task(step, (path,), tuple(targets))

    def _open(self, step: steps.Open) -> Task:
        from dinx.files.disk import programs

        path, node = self._existing(step.path, follow=True)
        _require(path, node, os.R_OK)
        if not node.is_folder:
            require_regular(node.status.st_mode, path)
            with node.open() as stream:
                start = stream.read(programs.SNIFFED_BYTES)
            programs.require_inert(path, node.status.st_mode, start)
            self._remember(node)
        programs.require_desktop(path)
        self._review.touched.add(node)
        return Task(step, (path,))

    def _run(self, step: steps.RunProgram) -> Task:
        import shutil

        folder, program = self._folder(spelled(step.folder))[0], step.arguments[0]
        if "/" in program:
            self._note([self._existing(step.folder / program, follow=True)], os.X_OK)
        elif not shutil.which(program):
            raise Failure(
                tr(
                    f"{quoted(program)} 프로그램이 설치되어 있지 않습니다.",
                    f"The program {quoted(program)} is not installed.",
                )
            )
        if step.script:
            self._note([self._existing(step.script, follow=True)], os.R_OK)
        return Task(step, (folder,), runs_alone=True)

    def _existing(self, given: Path, follow: bool = False) -> tuple[str, Node]:
        path, node = self._overlay.resolve(spelled(given), follow)
        if node is None:
            raise os_error(errno.ENOENT, path)
        return path, node

    def _removable(self, given: Path) -> tuple[str, Node]:
        self._guards.check_change(self._overlay.resolve(spelled(given))[0])
        path, node = self._existing(given)
        if node.is_folder and self._mounts.any_within(path):
            raise protected(path, tr("다른 파일 시스템이 연결된 곳", "a mount point, or holds one"))
        folder, parent = self._folder(split(path)[0])
        if not permits_removal(node.status, parent.status, parent.on_disk):
            raise os_error(errno.EPERM if parent.permits(os.W_OK) else _denial(parent), folder)
        return path, node

    def _folder(self, given: str) -> tuple[str, Node]:
        path, node = self._overlay.folder(given)
        if node is None:
            raise MissingFolder(Path(given))
        if not node.is_folder:
            raise Question(
                tr(
                    f"{attach(quoted(given), '은')} 폴더가 아닙니다. 어느 폴더에 넣을까요?",
                    f"{quoted(given)} is not a folder. Which folder do you mean?",
                )
            )
        if node.origin:
            self._review.folders[node.origin] = node.status.st_ino
        return path, node

    def _vacant(self, given: Path, source: str | None = None) -> str:
        """The canonical path, if something may be made there."""
        text = spelled(given)
        path = self._overlay.resolve(text)[0]
        if source:
            _require_apart(source, path)
        self._guards.check_creation(path)
        folder, name = split(text)
        folder, parent = self._folder(folder)
        if name in ("", ".."):
            raise Collision(Path(path))
        if len(os.fsencode(name)) > _LONGEST_NAME:
            raise os_error(errno.ENAMETOOLONG, path)
        if twin := parent.twin_of(name):
            raise Collision(given.with_name(twin))
        if parent not in self._writable:
            if not parent.permits(os.W_OK | os.X_OK):
                raise os_error(_denial(parent), folder)
            self._writable.add(parent)
        return path

    def _make(self, given: Path, node: Node) -> str:
        path = self._vacant(given)
        self._overlay.put(path, node)
        self._review.touched.add(node)
        return path

    def _note(self, tree: Iterable[tuple[str, Node]], wanted: int = 0) -> None:
        """Count and fingerprint these nodes, and require the permission."""
        for path, node in tree:
            if wanted:
                _require(path, node, wanted)
            self._review.touched.add(node)
            self._remember(node)

    def _remember(self, node: Node) -> None:
        if node.on_disk:
            self._review.fingerprints[node.on_disk] = fingerprint(node.status)


def _require_apart(source: str, target: str) -> None:
    if not is_within(target, source):
        return
    name = attach(quoted(source), "은")
    if target == source:
        raise Question(
            tr(
                f"{name} 이미 그 자리에 있습니다. 다른 폴더나 이름을 말해 주세요.",
                f"{quoted(source)} is already there. Name another folder or another name.",
            )
        )
    raise Refusal(
        tr(
            f"{name} 자기 자신 안에 넣을 수 없습니다.",
            f"{quoted(source)} cannot be put inside itself.",
        )
    )


def _require(path: str, node: Node, wanted: int) -> None:
    if node.is_folder:
        wanted |= os.X_OK if wanted & os.R_OK else 0
    elif not node.is_file:
        return
    if not node.permits(wanted):
        raise os_error(_denial(node) if wanted & os.W_OK else errno.EACCES, path)


def _require_erasable(tree: dict[str, Node]) -> None:
    for path, node in tree.items():
        parent = tree.get(split(path)[0])
        if parent and not permits_removal(node.status, parent.status, parent.on_disk):
            raise os_error(errno.EACCES, path)


def _denial(node: Node) -> int:
    """Why the node may not be written to."""
    is_read_only = node.origin and os.statvfs(node.origin).f_flag & os.ST_RDONLY
    return errno.EROFS if is_read_only else errno.EACCES


def _unpacked(archive: Node, path: str, member: archives.Member | None) -> Node:
    if member is None:
        return Node.new(stat.S_IFDIR | 0o777)

    def extract(out: BinaryIO) -> None:
        import shutil

        with archive.open() as stream, archives.opened(stream, path, trusted=True) as members:
            same = next(each for each in members if each.name == member.name)
            shutil.copyfileobj(same.open(), out)

    node = Node.new(member.safe_mode, member.size, partial(_built, extract), member.points_to)
    return node.changed(modified_ns=member.modified_ns)


def _built(write: Callable[[BinaryIO], None]) -> BinaryIO:
    """What a planned file will hold, for a later part of the same request to read."""
    import tempfile

    stream = cast(BinaryIO, tempfile.TemporaryFile())  # noqa: SIM115
    write(stream)
    stream.seek(0)
    return stream
