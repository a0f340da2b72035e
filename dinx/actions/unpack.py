"""Unpack zip and tar archives."""

from dataclasses import dataclass
from pathlib import Path

from dinx.actions.action import Action, registered
from dinx.actions.room import make_folders
from dinx.declines import Senseless
from dinx.files.plan import steps
from dinx.query.destinations import Destination, Goal, destination
from dinx.query.evaluate import to_change
from dinx.query.files import Files
from dinx.query.result import Result
from dinx.query.world import World
from dinx.summaries import folder_name, named
from dinx.wording import attach, tr


@registered("changing", "압축 풀기", "Unpack an archive", "보관.zip 압축 풀어 줘")
@dataclass(frozen=True)
class Unpack(Action):
    archives: Files
    goal: Goal | None = None

    def plan(self, world: World) -> Result:
        to = destination(self.goal, world) if self.goal else Destination(world.cwd)
        choice = to_change(self.archives, world, opens_folders=False)
        if any(entry.is_folder for entry in choice.entries):
            raise Senseless(self)
        what, where = named(choice.paths, world.cwd), folder_name(to.path, world.cwd)
        unpacking = [unpacking_of(entry.path, to.path, world) for entry in choice.entries]
        return Result(
            tr(f"{attach(what, '을')} {where}에 풉니다.", f"Unpack {what} into {where}."),
            paths=choice.paths,
            steps=[*make_folders(to.path, world), *unpacking],
            findings=[to, choice],
            focus=choice.paths,
            place=to.path,
        )


def unpacking_of(
    archive: Path, folder: Path, world: World, members: tuple[str, ...] = ()
) -> steps.Unpack:
    """What DINX packed itself may hold links that lead outside, as a Python environment does."""
    # Imported late, because most requests need no journal.
    from dinx.files.journal.journal import Journal

    entry = world.draft.entry(archive, follow=True)
    is_own = entry is not None and Journal().has_made(entry.status)
    return steps.Unpack(archive, folder, members, trusted=is_own)
