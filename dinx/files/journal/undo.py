"""Taking changes back, and finding out how far an unfinished one had come."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from dinx.files.disk.scraps import Scraps
from dinx.files.journal.effects import Carried, Created, Effect, FolderTime, Renamed, Trashed
from dinx.files.journal.store import Change, State, Store, Wave
from dinx.files.journal.undo_moves import Note, Reverter
from dinx.files.journal.undo_surfaces import Disk, Rehearsal


@dataclass(frozen=True)
class UndoPlan:
    """What an undo would do, for review."""

    changes: tuple[Change, ...]
    """Newest first, with what was said."""
    restores: tuple[Note, ...]
    obstacles: tuple[Note, ...]
    """What is in the way or gone. Newer work stays, and the rest is restored around it."""
    deeds: frozenset[str] = frozenset()
    """Which of `deleted`, `moved` and `copied` the newest change did to any file."""
    is_chosen: bool = False
    """Whether the changes were picked out, and need not be the latest."""


@dataclass(frozen=True)
class UndoReport(UndoPlan):
    """What an undo did."""


def rehearse(store: Store, changes: Sequence[Change]) -> UndoPlan:
    rehearsal = Rehearsal()
    restores: list[Note] = []
    obstacles: list[Note] = []
    deeds: set[str] = set()
    for change in changes:
        reverter = Reverter(rehearsal, is_retry=change.state == "half_undone")
        for wave in store.waves(change.token):
            for effect in _in_undo_order(wave):
                # A rehearsed chmod opens no real folder, so what is behind it cannot be foreseen.
                with suppress(PermissionError):
                    effect.revert(reverter)
            reverter.is_retry = False
            if change is changes[0]:
                deeds.update(filter(None, map(_deed, wave.effects)))
        restores += reverter.restores
        obstacles += reverter.obstacles
    return UndoPlan(tuple(changes), tuple(restores), tuple(obstacles), frozenset(deeds))


def _deed(effect: Effect) -> str:
    match effect:
        case Trashed():
            return "deleted"
        case Renamed() | Carried():
            return "moved"
        case Created() if effect.original:
            return "copied"
    return ""


def revert(
    store: Store, change: Change, outcome: State, checkpoint: Callable[[], None] = lambda: None
) -> UndoReport:
    """Undo one change. If this raises, `settle` leaves the change ready for another try."""
    scraps = Scraps(change.token)
    disk = Disk(scraps)
    reverter = Reverter(disk, is_retry=change.state == "half_undone")
    store.mark(change.token, "undoing")
    for wave in store.waves(change.token):
        errors = []
        # The effects of a wave are independent, so one that fails does not hold back the rest.
        for effect in _in_undo_order(wave):
            checkpoint()
            try:
                effect.revert(reverter)
            except OSError as error:
                errors.append(error)
        disk.flush()
        if errors:
            raise errors[0]
        store.drop_wave(change.token, wave)
        reverter.is_retry = False
    store.mark(change.token, outcome)
    undone = replace(change, state=outcome)
    return UndoReport((undone,), tuple(reverter.restores), tuple(reverter.obstacles))


def settle(store: Store, change: Change) -> None:
    """Bring the journal in line with the disk for a change that stopped, and sweep its scraps."""
    was_undoing = change.state == "undoing"
    wave = next(store.waves(change.token), None)
    if wave is None:
        store.mark(change.token, "half_undone" if was_undoing else "interrupted")
    elif was_undoing:
        Scraps(change.token).sweep(wave.folders)
        store.mark(change.token, "half_undone")
    else:
        wave.effects = [settled for effect in wave.effects if (settled := effect.settled())]
        # Sweeping comes before writing, because it frees a full disk.
        Scraps(change.token).sweep(wave.folders)
        steps_done = min(change.steps, change.steps_done + min(wave.steps, len(wave.effects)))
        store.save_wave(change.token, wave, "interrupted", steps_done)


def _in_undo_order(wave: Wave) -> list[Effect | FolderTime]:
    return [*reversed(wave.effects), *wave.times]
