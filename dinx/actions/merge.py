"""Make one folder of several."""

from dataclasses import dataclass

from dinx.actions.action import Action, registered
from dinx.actions.merging import Merging
from dinx.actions.room import make_folders
from dinx.declines import Senseless
from dinx.files.plan.steps import Move, Step
from dinx.query.choice import Finding
from dinx.query.destinations import Goal, destination
from dinx.query.evaluate import to_change
from dinx.query.files import Files
from dinx.query.result import Result
from dinx.query.world import World
from dinx.questions import Caution, Missing
from dinx.summaries import folder_name, named
from dinx.wording import attach, tr


@registered("changing", "폴더 합치기", "Merge folders", "임시 폴더를 보관 폴더에 합쳐 줘")
@dataclass(frozen=True)
class Merge(Action):
    """With no `goal`, it proposes the first of the folders."""

    folders: Files
    goal: Goal | None = None

    def plan(self, world: World) -> Result:
        choice = to_change(self.folders, world, opens_folders=False)
        if not all(entry.is_folder for entry in choice.entries):
            raise Senseless(self)
        to = destination(self.goal, world) if self.goal else None
        if to and to.name and not to.may_be_folder:
            raise Senseless(self)
        target = to.path if to else choice.entries[0].path
        if not (sources := [path for path in choice.outermost() if path != target]):
            raise Missing("destination")
        merging = Merging(Move, world)
        steps: list[Step] = [*make_folders(target, world)]
        steps += [step for source in sources for step in merging.steps(source, target)]
        what, where = named(sources, world.cwd), folder_name(target, world.cwd)
        summary = tr(
            f"{what}에 든 것을 {attach(where, '으로')} 옮겨 합치고, 빈 폴더는 치웁니다.",
            f"Merge {what} into {where}, and remove what is left empty.",
        )
        return Result(
            summary,
            paths=[str(target)],
            steps=steps,
            findings=[to or Finding(cautions=[Caution("way-guessed")]), choice, merging.finding()],
            focus=[str(target)],
            place=target,
        )
