"""All the slow and fallible work of a step, done out of sight. What is left is its effects."""

import os
import stat
import time
from base64 import b64encode
from collections.abc import Callable
from functools import cached_property, partial

from dinx.files.disk.archives import is_one_file
from dinx.files.disk.copying import copy_metadata, copy_tree
from dinx.files.disk.places import Mounts
from dinx.files.disk.scraps import Scraps
from dinx.files.disk.system import if_possible, look, set_modified, write_new
from dinx.files.disk.trash import Slot, TrashCans, info_path
from dinx.files.errors import Stale
from dinx.files.journal.effects import (
    Appended,
    Carried,
    Created,
    Delisted,
    Effect,
    Erased,
    Launched,
    ModeChanged,
    Renamed,
    Replaced,
    Rewritten,
    Stopped,
    Trashed,
)
from dinx.files.journal.stamps import Manifest, manifest, stamp
from dinx.files.journal.unpacking import unpack
from dinx.files.plan import packing, steps
from dinx.files.plan.overlay import Overlay, open_without_waiting
from dinx.files.plan.plan import Task
from dinx.files.printable import split

MOST_JOURNALED_BYTES = 4 << 20
"""Up to this size a file is rewritten in place, with its old bytes in the journal."""


class Stager:
    def __init__(self, scraps: Scraps, on_bytes: Callable[[int], None]) -> None:
        self.built: list[str] = []
        """The paths that must be flushed before the effects are applied."""
        self._scraps = scraps
        self._on_bytes = on_bytes
        self._mounts = Mounts()

    @cached_property
    def _cans(self) -> TrashCans:
        return TrashCans(self._mounts)

    def builds(self, task: Task) -> bool:
        """Whether staging the task leaves scraps."""
        if isinstance(task.step, steps.Move | steps.Restore):
            old, new = split(task.sources[0])[0], split(task.targets[0])[0]
            return self._mounts.top(old) != self._mounts.top(new)
        return bool(task.targets) or isinstance(task.step, steps.Rewrite | steps.Repack)

    def stage(self, task: Task) -> list[Effect]:
        step = task.step
        if isinstance(step, steps.Unpack):
            scraps = {path: self._scraps.beside(path) for path in task.targets}
            places = {split(path)[1]: scrap for path, scrap in scraps.items()}
            unpack(task.sources[0], step, places, self._on_bytes)
            return [Created(scrap, path, self._built(scrap), "") for path, scrap in scraps.items()]
        if isinstance(step, steps.Move):
            return [self._move(task)]
        if isinstance(step, steps.Restore):
            return [*_delisting(task.sources[0]), self._move(task)]
        if isinstance(step, steps.Erase):
            path = task.sources[0]
            return [*_delisting(path), Erased(path, self._scraps.aside(path))]
        if isinstance(step, steps.Rewrite):
            return [self._rewrite(task.sources[0], step.content)]
        if isinstance(step, steps.Repack):
            return [self._replace(task.sources[0], partial(self._repack, step, task.sources))]
        if isinstance(step, steps.RunProgram):
            return [Launched(" ".join(step.arguments))]
        if task.targets:
            return [self._create(task)]
        if task.process and isinstance(step, steps.StopProcess):
            return [Stopped(step.pid, step.name, task.process.started, step.force)]
        return [self._alter(task)]

    def _create(self, task: Task) -> Created:
        path, original = task.targets[0], None
        scrap = self._scraps.beside(path)
        match task.step:
            case steps.Copy():
                original = task.sources[0]
                copy_tree(original, scrap, self._on_bytes)
            case steps.MakeFolder():
                os.mkdir(scrap)
            case steps.MakeLink(hard=True):
                original = task.sources[0]
                os.link(original, scrap, follow_symlinks=False)
            case steps.MakeLink(points_to=points_to):
                os.symlink(points_to, scrap)
            case steps.Pack() as step:
                self._pack(step, task.sources, scrap)
            case _:
                write_new(scrap, task.content)
                self._on_bytes(len(task.content))
        return Created(scrap, path, self._built(scrap), original)

    def _move(self, task: Task) -> Renamed | Carried:
        source, target = task.sources[0], task.targets[0]
        if not self.builds(task):
            return Renamed(source, target, stamp(os.lstat(source)))
        before, scrap = manifest(source), self._scraps.beside(target)
        copy_tree(source, scrap, self._on_bytes)
        aside = self._scraps.aside(source)
        return Carried(source, aside, before, scrap, target, self._built(scrap)[""])

    def _alter(self, task: Task) -> Effect:
        path = task.sources[0]
        status = os.lstat(path)
        if isinstance(task.step, steps.ChangeMode):
            mode = task.step.mode_for(status.st_mode)
            return ModeChanged(path, stamp(status), stat.S_IMODE(status.st_mode), mode)
        if isinstance(task.step, steps.AppendText):
            added = task.content.decode("latin-1")
            return Appended(path, status.st_size, status.st_mtime_ns, added, time.time_ns())
        slot = self._slot(path)
        return Trashed(path, stamp(status), slot.path, slot.info, slot.record)

    def _slot(self, path: str) -> Slot:
        can = self._cans.can_for(path)
        if can is None:
            raise Stale(self._cans.home.folder)
        return can.slot_for(path)

    def _rewrite(self, path: str, content: bytes) -> Rewritten | Replaced:
        status = os.lstat(path)
        self._on_bytes(len(content))
        # A file with several names must be written in place, or they would part.
        if max(status.st_size, len(content)) > MOST_JOURNALED_BYTES and status.st_nlink == 1:
            return self._replace(path, lambda scrap: write_new(scrap, content, 0o600))
        with open_without_waiting(path) as stream:
            old, new = b64encode(stream.read()).decode(), b64encode(content).decode()
        return Rewritten(path, old, new, status.st_mtime_ns, time.time_ns())

    def _replace(self, path: str, build: Callable[[str], None]) -> Replaced:
        status, scrap = os.lstat(path), self._scraps.beside(path)
        build(scrap)
        copy_metadata(path, scrap, status)
        set_modified(scrap, time.time_ns())
        slot, made = self._slot(path), self._built(scrap)
        if stamp(os.lstat(path)) != stamp(status):
            raise Stale(path)
        return Replaced(path, stamp(status), slot.path, slot.info, slot.record, scrap, made)

    def _repack(self, step: steps.Repack, sources: tuple[str, ...], scrap: str) -> None:
        added = packing.contents_of(step, map(Overlay().node, sources[1:]))
        write_new(scrap, b"", 0o600)
        with open_without_waiting(sources[0]) as old, open(scrap, "r+b") as stream:
            packing.rewrite_archive(old, stream, step, added, self._on_bytes)

    def _pack(self, step: steps.Pack, sources: tuple[str, ...], scrap: str) -> None:
        contents = packing.contents_of(step, map(Overlay().node, sources))
        with open(scrap, "xb") as stream:
            packing.write_archive(stream, packing.format_of(step.archive), contents, self._on_bytes)
        if is_one_file(step.archive.name):
            # As with gzip, a private file stays private.
            if_possible(os.chmod, scrap, contents[0][1].status.st_mode & 0o777)

    def _built(self, scrap: str) -> Manifest:
        made = manifest(scrap)
        self.built += (scrap + part for part in made)
        return made


def _delisting(path: str) -> list[Delisted]:
    info = info_path(path)
    if not look(info):
        return []
    with open_without_waiting(info) as record:
        return [Delisted(path, info, record.read().decode("latin-1"))]
