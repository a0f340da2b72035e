"""Move files to the trash."""

from dataclasses import dataclass

from dinx.actions.action import Action, registered
from dinx.actions.duplicates import RemoveCopies
from dinx.files.plan.steps import Trash
from dinx.query.bulk import Bulk
from dinx.query.evaluate import to_change
from dinx.query.files import FileQuery, Files
from dinx.query.result import Result
from dinx.query.world import World
from dinx.summaries import named
from dinx.wording import attach, tr


@registered(
    "changing", "휴지통으로 옮기기", "Move to the trash", "30일 넘게 안 바뀐 로그 파일을 지워 줘"
)
@dataclass(frozen=True)
class Delete(Action):
    files: Files

    def plan(self, world: World) -> Result:
        choice = to_change(self.files, world)
        shown = world.carried or world.discourse.just_shown
        if shown and shown.lists_copies and set(choice.paths) >= set(shown.paths):
            # After a list of identical files, 다 지워 must leave one of each.
            return RemoveCopies(Bulk(self.files, FileQuery())).plan(world)
        paths = choice.outermost()
        what = named(paths, world.cwd)
        return Result(
            tr(f"{attach(what, '을')} 휴지통으로 옮깁니다.", f"Move {what} to the trash."),
            paths=[str(path) for path in paths],
            steps=[Trash(path) for path in paths],
            findings=[choice.wary_of_elsewhere()],
            focus=(),
        )
