"""The one way to change files: every change is written down first, and can be taken back."""

import os
import sqlite3
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from itertools import count
from typing import TypeVar

from dinx.files.disk.places import data_folder
from dinx.files.disk.programs import open_on_desktop, run_in_terminal
from dinx.files.disk.system import look, make_durable
from dinx.files.errors import Interrupted, explain, explained
from dinx.files.journal.executor import Execution, Progress
from dinx.files.journal.interrupts import deferred_interrupts, interrupted
from dinx.files.journal.locking import locked
from dinx.files.journal.past import Past, has_made, recall
from dinx.files.journal.store import Change, Damaged, State, Store
from dinx.files.journal.undo import UndoPlan, UndoReport, rehearse, revert, settle
from dinx.files.plan.plan import Plan
from dinx.files.plan.steps import Open, RunProgram
from dinx.files.printable import printable
from dinx.problems import Failure, Problem, Refusal
from dinx.wording import tr

PATIENCE_SECONDS = 60.0

_UNFINISHED: tuple[State, ...] = ("interrupted", "half_undone")
_Found = TypeVar("_Found")
_EXPECTED = (Problem, OSError, sqlite3.Error)


class Journal:
    """It opens its file only for the length of a call, and only `execute` creates it.

    After any call, also one that raised, show the person what `take_notices` returns.
    """

    def __init__(self) -> None:
        self._folder = data_folder()
        self._path = os.path.join(self._folder, "journal.sqlite3")
        self._notices: list[str] = []

    def take_notices(self) -> list[str]:
        notices, self._notices = self._notices, []
        return notices

    def execute(
        self,
        plan: Plan,
        said: str,
        command: str,
        on_progress: Callable[[Progress], None] | None = None,
    ) -> None:
        """Do all of the plan, or raise Failure with what was done rolled back.

        Other programs come last. If one of them fails, the changes before it stay.
        """
        # Opening changes no file, so it must not come between a change and its undo.
        recorded = tuple(task for task in plan.tasks if not isinstance(task.step, Open))
        with explained():
            if recorded:
                self._change(replace(plan, tasks=recorded), said, command, on_progress)
            else:
                plan.require_unchanged()
            _start_programs(plan)

    def _change(
        self, plan: Plan, said: str, command: str, on_progress: Callable[[Progress], None] | None
    ) -> None:
        with self._opened(exclusive=True) as store, deferred_interrupts() as checkpoint:
            plan.require_unchanged()
            execution = Execution(store, plan, checkpoint, on_progress)
            try:
                execution.run(said, command)
            except BaseException as error:
                outcome = _roll_back(store, execution.token)
                if not isinstance(error, (*_EXPECTED, KeyboardInterrupt)):
                    raise
                raise _with_outcome(error, outcome) from error

    def history(self, limit: int = 20) -> list[Change]:
        """The latest changes, newest first."""
        return self._changes(lambda store: store.changes(limit=max(limit, 0)))

    def past(self, limit: int = 200) -> list[Past]:
        """The latest changes, newest first, each with what it did to which files."""
        return self._changes(
            lambda store: [recall(store, change) for change in store.changes(limit=limit)]
        )

    def has_made(self, status: os.stat_result) -> bool:
        """Whether DINX made the file that has this status, and nothing has changed it since."""
        return any(self._changes(lambda store: [has_made(store, status)]))

    def unfinished(self) -> list[Change]:
        """What a crash left half done, until it is undone or a later change has been made."""

        def since_last_done(store: Store) -> list[Change]:
            last_done = max((change.id for change in store.changes(["done"], 1)), default=0)
            return [change for change in store.changes(_UNFINISHED) if change.id > last_done]

        return self._changes(since_last_done)

    def plan_undo(self, count: int = 1) -> UndoPlan:
        """For the last `count` changes that are not yet undone, or as many as there are."""
        if count > 0 and self._exists():
            with self._opened(exclusive=True) as store:
                if changes := _undoable(store, count):
                    return rehearse(store, changes)
        raise Refusal(tr("되돌릴 작업이 없습니다.", "There is nothing to undo."))

    def plan_undo_of(self, chosen: Sequence[Change]) -> UndoPlan:
        """For just these changes. Later ones stay, and count as newer work."""
        with self._opened(exclusive=True) as store:
            if changes := _still_undoable(store, chosen):
                return replace(rehearse(store, changes), is_chosen=True)
        raise Refusal(tr("이미 되돌린 작업입니다.", "That change has been undone already."))

    def undo(
        self, undo_plan: UndoPlan, on_progress: Callable[[Progress], None] | None = None
    ) -> UndoReport:
        """Raises Failure if things are no longer as reviewed. A failed undo can be tried again."""
        with self._opened(exclusive=True) as store, deferred_interrupts() as checkpoint:
            if undo_plan.is_chosen:
                changes = _still_undoable(store, undo_plan.changes)
            else:
                changes = _undoable(store, len(undo_plan.changes))
            if rehearse(store, changes) != replace(undo_plan, is_chosen=False):
                raise Failure(
                    tr(
                        "검토한 뒤에 파일이나 작업 기록이 바뀌어서 되돌리지 않았습니다.",
                        "Nothing was undone: the files or the journal changed after the review.",
                    )
                )
            total, done = sum(change.steps_done for change in changes), count()

            def advance() -> None:
                checkpoint()
                if on_progress:
                    on_progress(Progress(min(next(done), total), total, 0, 0))

            try:
                reports = [revert(store, change, "undone", advance) for change in changes]
            except _EXPECTED as error:
                with suppress(*_EXPECTED):
                    _settle_all(store)
                raise _with_outcome(error, _partly_left()) from error
        return UndoReport(
            tuple(change for report in reports for change in report.changes),
            tuple(note for report in reports for note in report.restores),
            tuple(note for report in reports for note in report.obstacles),
        )

    def _exists(self) -> bool:
        with explained():
            return look(self._path) is not None

    def _changes(self, select: Callable[[Store], list[_Found]]) -> list[_Found]:
        if not self._exists():
            return []
        with self._opened(exclusive=False) as store:
            return select(store)

    @contextmanager
    def _opened(self, exclusive: bool) -> Iterator[Store]:
        lock = os.path.join(self._folder, "journal.lock")
        try:
            with explained():
                self._make_folder()
                with locked(lock, PATIENCE_SECONDS if exclusive else 0) as is_held:
                    if exclusive and not is_held:
                        raise Failure(
                            tr(
                                "다른 DINX가 파일을 바꾸고 있습니다. 끝난 뒤에 다시 해 주세요.",
                                "Another DINX is changing files. Try again when it has finished.",
                            )
                        )
                    with self._store(is_held) as store:
                        yield store
        except (sqlite3.Error, Damaged) as error:
            raise Failure(_reason(error)) from error

    @contextmanager
    def _store(self, is_locked: bool) -> Iterator[Store]:
        """Only the holder of the lock may take a running change for crashed, or move the file."""
        try:
            store = Store(self._path, is_locked)
        except (sqlite3.Error, Damaged) as error:
            if not (is_locked and _is_damage(error)):
                raise
            self._set_aside_if_damaged()
            store = Store(self._path, is_locked)
        try:
            with closing(store):
                if is_locked:
                    self._recover(store)
                yield store
        except (sqlite3.Error, Damaged) as error:
            if is_locked and _is_damage(error):
                self._set_aside_if_damaged()
            raise

    def _recover(self, store: Store) -> None:
        # A failing disk under an old change must not stand in the way of all other work.
        try:
            _settle_all(store)
        except OSError as error:
            self._notices.append(
                tr(
                    f"끝나지 않은 작업을 정리하지 못했습니다. {explain(error)}",
                    f"An unfinished change could not be tidied up. {explain(error)}",
                )
            )

    def _make_folder(self) -> None:
        if not look(self._folder):
            os.makedirs(self._folder, 0o700, exist_ok=True)
            make_durable([os.path.realpath(os.path.dirname(self._folder))])

    def _set_aside_if_damaged(self) -> None:
        # SQLite reports one failed read as corruption too, so look again at all of it.
        try:
            with closing(Store(self._path, may_create=True)) as store:
                for change in store.changes():
                    list(store.waves(change.token))
        except (sqlite3.Error, Damaged) as error:
            if not _is_damage(error):
                raise
            self._set_aside()

    def _set_aside(self) -> None:
        aside = f"{self._path}.damaged-{time.strftime('%Y%m%d-%H%M%S')}-{os.urandom(2).hex()}"
        with suppress(FileNotFoundError):
            os.rename(f"{self._path}-journal", f"{aside}-journal")
        os.rename(self._path, aside)
        self._notices.append(
            tr(
                f"작업 기록이 손상되어 {printable(aside)}에 보관하고 새로 시작합니다. "
                "그 전의 작업은 되돌릴 수 없지만, 지운 파일은 휴지통에 있습니다.",
                f"The journal was damaged. It is kept as {printable(aside)}, and a new one begins. "
                "Earlier changes cannot be undone, but deleted files are still in the trash.",
            )
        )


def _start_programs(plan: Plan) -> None:
    open_on_desktop([task.sources[0] for task in plan.tasks if isinstance(task.step, Open)])
    for task in plan.tasks:
        if isinstance(task.step, RunProgram):
            run_in_terminal(task.step.arguments, task.sources[0])


def _settle_all(store: Store) -> None:
    for change in store.changes(["running", "undoing"]):
        settle(store, change)


def _undoable(store: Store, count: int) -> list[Change]:
    changes = store.changes(("done", "running", "undoing", *_UNFINISHED), count)
    if any(change.state in ("running", "undoing") for change in changes):
        # Recovery has failed. Skipping the change would undo an earlier one in its place.
        _settle_all(store)
        return _undoable(store, count)
    return changes


def _still_undoable(store: Store, chosen: Sequence[Change]) -> list[Change]:
    tokens = {change.token for change in chosen}
    return [change for change in _undoable(store, -1) if change.token in tokens]


def _roll_back(store: Store, token: str) -> str:
    """Undo what a failed execution did, and say how things now stand."""
    obstacles: list[str] = []
    try:
        store.abandon_transaction()
        if change := store.change(token):
            settle(store, change)
            obstacles = [note.message for note in revert(store, change, "rolled_back").obstacles]
    except _EXPECTED:
        return _partly_left()
    if obstacles:
        exceptions = "; ".join(obstacles)
        return tr(
            f"다음만 빼고 되돌렸습니다. {exceptions}", f"Rolled back, except for {exceptions}"
        )
    return tr("바뀐 것은 없습니다.", "Nothing was changed.")


def _partly_left() -> str:
    return tr(
        "일부가 바뀐 채 남아 있을 수 있습니다. dinx undo로 마저 되돌릴 수 있습니다.",
        "Part of the change may remain. dinx undo takes back the rest.",
    )


def _with_outcome(error: BaseException, outcome: str) -> Failure:
    if isinstance(error, KeyboardInterrupt):
        error = interrupted()
    kind = Interrupted if isinstance(error, Interrupted) else Failure
    return kind(f"{_reason(error)} {outcome}")


def _reason(error: BaseException) -> str:
    if isinstance(error, OSError):
        return explain(error)
    if isinstance(error, Problem):
        return str(error)
    if _is_damage(error):
        return tr("작업 기록이 손상되었습니다.", "The journal is damaged.")
    if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_FULL:
        return tr("디스크에 작업 기록을 쓸 공간이 없습니다.", "The journal's disk is full.")
    return tr(f"작업 기록을 쓸 수 없습니다({error}).", f"The journal cannot be used ({error}).")


def _is_damage(error: BaseException) -> bool:
    primary_code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    return isinstance(error, Damaged) or primary_code in (
        sqlite3.SQLITE_CORRUPT,
        sqlite3.SQLITE_NOTADB,
    )
