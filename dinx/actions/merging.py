"""The steps that pour one folder into another."""

from pathlib import Path

from dinx.actions.room import FreeNames
from dinx.filenames import nfc
from dinx.files.disk.entries import Entry
from dinx.files.plan.steps import Copy, Move, Step, Trash
from dinx.query.choice import Finding
from dinx.query.copies import are_identical
from dinx.query.world import World
from dinx.wording import tr


class Merging:
    """Where two files meet, identical ones become one, and of different ones both are kept.

    Only if overwriting was granted does the one that comes replace the one that is there.
    """

    def __init__(self, step: type[Copy] | type[Move], world: World) -> None:
        self._step, self._world = step, world
        self._names = FreeNames(world)
        self._held: dict[Path, dict[str, Entry]] = {}
        self._identical = 0

    def finding(self) -> Finding:
        note = tr(
            f"양쪽에 똑같이 있는 파일 {self._identical:,}개는 하나씩만 둡니다.",
            f"Of the {self._identical:,} files that both have, one each is kept.",
        )
        return Finding(notes=[note] * bool(self._identical), cautions=self._names.cautions)

    def steps(self, source: Path, target: Path) -> list[Step]:
        """After a move, the folder that is left empty goes to the trash."""
        entries = sorted(self._world.entries(source), key=lambda entry: entry.name)
        held = self._held_by(target)
        # Those with a free name go first, so that no numbered name takes it.
        entries.sort(key=lambda entry: nfc(entry.name) in held)
        steps = [step for entry in entries for step in self._placed(entry, target)]
        return [*steps, Trash(source)] if self._step is Move else steps

    def _held_by(self, folder: Path) -> dict[str, Entry]:
        if folder not in self._held:
            present = self._world.entries(folder) if self._world.is_folder(folder) else []
            self._held[folder] = {nfc(entry.name): entry for entry in present}
        return self._held[folder]

    def _placed(self, entry: Entry, folder: Path) -> list[Step]:
        held = self._held_by(folder)
        if (there := held.get(nfc(entry.name))) is None:
            held[nfc(entry.name)] = entry
            if entry.is_folder:
                self._held[folder / entry.name] = dict(self._held_by(entry.path))
                self._names.copy_of(entry.path, folder / entry.name)
            return [self._step(entry.path, self._names.take(folder, entry.name))]
        target = folder / there.name
        if entry.is_folder and there.is_folder:
            if there.path != target and target not in self._held:
                self._held[target] = dict(self._held_by(there.path))
                self._names.copy_of(there.path, target)
            return self.steps(entry.path, target)
        if are_identical(entry, there):
            self._identical += 1
            return [Trash(entry.path, target)] if self._step is Move else []
        if "overwrite" in self._world.granted and not there.is_folder:
            return [Trash(target), self._step(entry.path, target)]
        return [self._step(entry.path, self._names.take(folder, entry.name))]


def lost_by_replacing(source: Path, target: Path, world: World) -> list[str]:
    """The files in the target folder of which the source has no identical copy in their place."""
    held = (entry for entry in world.entries(target, depth=None) if not entry.is_folder)
    return sorted(
        entry.location
        for entry in held
        if not (twin := world.draft.entry(source / entry.path.relative_to(target)))
        or not are_identical(twin, entry)
    )
