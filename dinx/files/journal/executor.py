"""Running a plan, wave by wave, with the journal always ahead of the disk."""

import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass

from dinx.files.disk.scraps import Scraps
from dinx.files.disk.system import make_durable, remove_tree, rename_new
from dinx.files.errors import explain
from dinx.files.journal.effects import Carried, Effect, Erased, FolderTime, altered_places
from dinx.files.journal.staging import Stager
from dinx.files.journal.store import Store, Wave
from dinx.files.journal.waves import in_waves
from dinx.files.plan.plan import Plan, Task
from dinx.files.plan.steps import Erase, Move, Repack, Restore, Rewrite, Trash
from dinx.files.printable import split
from dinx.problems import Failure


@dataclass(frozen=True)
class Progress:
    """Bytes advance while data is copied or packed, and steps as the results are put in place."""

    steps_done: int
    steps: int
    bytes_done: int
    bytes: int


class Execution:
    """One run of one plan. If `run` raises, the journal holds all that is needed to go back."""

    def __init__(
        self,
        store: Store,
        plan: Plan,
        checkpoint: Callable[[], None],
        on_progress: Callable[[Progress], None] | None,
    ) -> None:
        self.token = os.urandom(8).hex()
        self._store, self._plan = store, plan
        self._checkpoint, self._on_progress = checkpoint, on_progress
        self._scraps = Scraps(self.token)
        self._stager = Stager(self._scraps, self._advance)
        self._timed: set[tuple[str, int]] = set()
        self._steps_done = self._bytes_done = 0

    def run(self, said: str, command: str) -> None:
        self._store.begin(self.token, said, command, len(self._plan.tasks))
        for number, tasks in enumerate(in_waves(self._plan.tasks)):
            self._run_wave(number, tasks)
        self._store.finish(self.token)

    def _run_wave(self, number: int, tasks: list[Task]) -> None:
        folders = sorted({split(path)[0] for task in tasks for path in _names_changed_by(task)})
        wave = Wave(number, len(tasks), folders, self._times(folders))
        if any(map(self._stager.builds, tasks)):
            self._save(wave)
        staged = [self._stage(task) for task in tasks]
        if self._stager.built:
            make_durable(folders, self._stager.built)
            self._stager.built.clear()
        wave.effects = [effect for effects in staged for effect in effects]
        self._save(wave)
        for task, effects in zip(tasks, staged, strict=True):
            self._checkpoint()
            try:
                for effect in effects:
                    effect.apply()
            except OSError as error:
                raise self._failure(error, task) from error
            self._steps_done += 1
            self._report()
        _flush(wave.effects)
        self._remove_originals(
            [each for each in wave.effects if isinstance(each, Carried | Erased)]
        )

    def _stage(self, task: Task) -> list[Effect]:
        self._checkpoint()
        try:
            return self._stager.stage(task)
        except OSError as error:
            raise self._failure(error, task) from error

    def _remove_originals(self, moves: list[Carried | Erased]) -> None:
        # Renamed for good first, so that a half-deleted original is never taken for a whole one.
        scraps = [self._scraps.beside(move.aside) for move in moves]
        for move, scrap in zip(moves, scraps, strict=True):
            rename_new(move.aside, scrap)
        folders = {split(scrap)[0] for scrap in scraps}
        make_durable(folders)
        for scrap in scraps:
            remove_tree(scrap)
        make_durable(folders)

    def _times(self, folders: list[str]) -> list[FolderTime]:
        """The times of those folders that this change has not touched before."""
        times = []
        for folder in folders:
            identity = folder, os.lstat(folder).st_ino
            if identity not in self._timed:
                self._timed.add(identity)
                # A drop box can be written to, but not listed.
                with suppress(PermissionError):
                    times.append(FolderTime.of(folder))
        return times

    def _save(self, wave: Wave) -> None:
        self._store.save_wave(self.token, wave, "running", self._steps_done)

    def _advance(self, byte_count: int) -> None:
        self._bytes_done += byte_count
        self._report()
        self._checkpoint()

    def _report(self) -> None:
        if self._on_progress:
            total = max(self._plan.size, self._bytes_done)
            steps = len(self._plan.tasks)
            self._on_progress(Progress(self._steps_done, steps, self._bytes_done, total))

    def _failure(self, error: OSError, task: Task) -> Failure:
        """Name the person's file, and not a temporary one."""
        is_named = isinstance(error.filename, str) and not self._scraps.is_scrap(error.filename)
        own = next(iter((*task.targets, *task.sources)), None)
        return Failure(explain(error, None if is_named else own))


def _names_changed_by(task: Task) -> tuple[str, ...]:
    if isinstance(task.step, Move | Trash | Restore | Erase | Rewrite | Repack):
        return task.targets + task.sources[:1]
    return task.targets


def _flush(effects: Iterable[Effect]) -> None:
    folders: set[str] = set()
    files: set[str] = set()
    for effect in effects:
        its_folders, its_files = altered_places(effect)
        folders |= its_folders
        files |= its_files
    make_durable(folders, files)
