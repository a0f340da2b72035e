"""All the slow and fallible work of a step, done out of sight. What is left is its effects."""

import os
import stat
import time
from collections.abc import Callable
from functools import cached_property

from dinx.files.disk.copying import copy_tree
from dinx.files.disk.places import Mounts
from dinx.files.disk.scraps import Scraps
from dinx.files.disk.system import write_new
from dinx.files.disk.trash import TrashCans
from dinx.files.errors import Stale
from dinx.files.journal.effects import (
    Appended,
    Carried,
    Created,
    Effect,
    ModeChanged,
    Renamed,
    Stopped,
    Trashed,
)
from dinx.files.journal.stamps import Manifest, manifest, stamp
from dinx.files.journal.unpacking import unpack
from dinx.files.plan import packing, steps
from dinx.files.plan.overlay import Overlay
from dinx.files.plan.plan import Task
from dinx.files.printable import split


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
        if isinstance(task.step, steps.Move):
            old, new = split(task.sources[0])[0], split(task.targets[0])[0]
            return self._mounts.top(old) != self._mounts.top(new)
        return bool(task.targets)

    def stage(self, task: Task) -> list[Effect]:
        step = task.step
        if isinstance(step, steps.Unpack):
            scraps = {path: self._scraps.beside(path) for path in task.targets}
            places = {split(path)[1]: scrap for path, scrap in scraps.items()}
            unpack(task.sources[0], places, self._on_bytes)
            return [
                Created(scrap, path, self._built(scrap), None) for path, scrap in scraps.items()
            ]
        if isinstance(step, steps.Move):
            return [self._move(task)]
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
            return ModeChanged(path, stamp(status), stat.S_IMODE(status.st_mode), task.step.mode)
        if isinstance(task.step, steps.AppendText):
            added = task.content.decode("latin-1")
            return Appended(path, status.st_size, status.st_mtime_ns, added, time.time_ns())
        can = self._cans.can_for(path)
        if can is None:
            raise Stale(self._cans.home.folder)
        slot = can.slot_for(path)
        return Trashed(path, stamp(status), slot.path, slot.info, slot.record)

    def _pack(self, step: steps.Pack, sources: tuple[str, ...], scrap: str) -> None:
        contents = packing.contents_of(step, map(Overlay().node, sources))
        with open(scrap, "xb") as stream:
            packing.write_archive(stream, packing.format_of(step.archive), contents, self._on_bytes)

    def _built(self, scrap: str) -> Manifest:
        made = manifest(scrap)
        self.built += (scrap + part for part in made)
        return made
