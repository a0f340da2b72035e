"""Count files."""

from dataclasses import dataclass

from dinx.actions.action import Report, registered
from dinx.query.command import listing_command
from dinx.query.evaluate import choose, looked_into
from dinx.query.files import FileQuery, Files
from dinx.query.result import Result
from dinx.query.world import World
from dinx.wording import tr


@registered("finding", "파일 세기", "Count files", "사진 파일이 몇 개야?")
@dataclass(frozen=True)
class Count(Report):
    """With a `setting`, named folders give way to what they hold."""

    files: Files
    setting: FileQuery | None

    def plan(self, world: World) -> Result:
        if self.setting is None:
            choice = choose(self.files, world, "ask")
        else:
            choice = looked_into(self.files, self.setting, world, "ask")
        number, listing = len(choice.entries), listing_command(choice, world)
        return Result(
            tr(f"{number:,}개입니다.", f"There are {number:,}."),
            listing and f"{listing} | wc -l",
            choice.paths,
            lambda: [str(number)],
            findings=[choice],
            focus=choice.paths,
        )
