"""Making room for new files, as far as the person has agreed to it."""

from collections.abc import Sequence
from pathlib import Path

from dinx.files.plan.steps import MakeFolder, Step, Trash
from dinx.query.world import World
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
