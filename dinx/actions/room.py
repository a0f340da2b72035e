"""Making room for new files, as far as the person has agreed to it."""

from collections.abc import Sequence
from pathlib import Path

from dinx.filenames import nfc, stem_of, suffix_of
from dinx.files.plan.steps import MakeFolder, Step, Trash
from dinx.query.world import World
from dinx.questions import Caution
from dinx.wording import tr


def make_folders(folder: Path, world: World) -> list[MakeFolder]:
    """The steps that make a folder and whichever of its parents are missing."""
    missing = [path for path in (folder, *folder.parents) if not world.exists(path)]
    return [MakeFolder(path) for path in reversed(missing)]


def clearing(targets: Sequence[Path], world: World, may_create: bool = False) -> list[Step]:
    """Without these steps, a missing folder or a name that is taken becomes a question."""
    steps: list[Step] = []
    if may_create or "create" in world.granted:
        for folder in dict.fromkeys(target.parent for target in targets):
            steps += make_folders(folder, world)
    if "overwrite" in world.granted:
        steps += [Trash(target) for target in targets if world.exists(target)]
    return list(dict.fromkeys(steps))


def replaced(room: Sequence[Step]) -> str:
    """The end of a summary, if anything is overwritten."""
    if count := sum(isinstance(step, Trash) for step in room):
        return tr(
            f" 덮어쓰는 {count}개는 휴지통으로 갑니다.", f" The {count} replaced go to the trash."
        )
    return ""


class FreeNames:
    """Hands out names that are not in use, so that where two files meet, both are kept."""

    def __init__(self, world: World) -> None:
        self._world = world
        self._used: dict[Path, set[str]] = {}
        self._numbered: list[str] = []

    @property
    def cautions(self) -> list[Caution]:
        """Nobody asked for the new names, so the plan is a question."""
        return [Caution("numbered", name) for name in self._numbered[:1]]

    def copy_of(self, folder: Path, new_place: Path) -> None:
        """A folder is to be at a new place, with the names that it holds."""
        self._used[new_place] = {nfc(entry.name) for entry in self._world.entries(folder)}

    def take(self, folder: Path, name: str) -> Path:
        """The name itself in that folder, or else the first free one like `name (2)`."""
        if (used := self._used.get(folder)) is None:
            present = self._world.entries(folder) if self._world.is_folder(folder) else []
            used = self._used[folder] = {nfc(entry.name) for entry in present}
        free, number = name, 1
        while nfc(free) in used:
            number += 1
            free = f"{stem_of(name)} ({number}){suffix_of(name)}"
        used.add(nfc(free))
        self._numbered += [free] * (number > 1)
        return folder / free
