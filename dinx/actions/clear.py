"""Empty a folder or a file. What it held goes to the trash."""

from dataclasses import dataclass, replace

from dinx.actions.action import Action, registered
from dinx.declines import Senseless
from dinx.files.plan.steps import ChangeMode, Step, Trash, WriteFile
from dinx.query.evaluate import to_change
from dinx.query.files import Files
from dinx.query.result import Result
from dinx.query.sparing import in_pieces
from dinx.query.world import World
from dinx.questions import NoneFit
from dinx.summaries import named
from dinx.wording import attach, tr


@registered("changing", "비우기", "Empty a folder or a file", "임시 폴더를 비워 줘")
@dataclass(frozen=True)
class Clear(Action):
    files: Files
    files_only: bool = False
    """폴더의 내용을 지워 is an ordinary deletion, and so is not read as this."""

    def plan(self, world: World) -> Result:
        choice = to_change(self.files, world, opens_folders=False)
        folders = [entry for entry in choice.entries if entry.is_folder]
        if not choice.named or (self.files_only and folders):
            raise Senseless(self)
        held = [entry for folder in folders for entry in world.entries(folder.path, hidden=False)]
        going = in_pieces(replace(choice, entries=held), world)
        steps: list[Step] = [Trash(entry.path) for entry in going.entries]
        for file in (entry for entry in choice.entries if not entry.is_folder):
            steps += [Trash(file.path), WriteFile(file.path), ChangeMode(file.path, file.mode)]
        if not steps:
            raise NoneFit(self.said)
        what = named(choice.paths, world.cwd)
        summary = tr(
            f"{attach(what, '을')} 비웁니다. 있던 내용은 휴지통으로 갑니다.",
            f"Empty {what}. What it held goes to the trash.",
        )
        return Result(
            summary, paths=choice.paths, steps=steps, findings=[choice.wary_of_elsewhere()]
        )
