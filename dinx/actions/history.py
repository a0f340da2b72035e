"""Say what DINX has done."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from dinx.actions.action import Report, registered
from dinx.query.result import Result
from dinx.query.world import World
from dinx.wording import tr


@registered("지난 작업", "Past changes", "작업 기록 보여 줘")
@dataclass(frozen=True)
class ShowHistory(Report):
    def plan(self, world: World) -> Result:
        def lines() -> Iterator[str]:
            from dinx.files.journal.journal import Journal

            for change in Journal().history():
                when = datetime.fromtimestamp(change.at)
                yield f"{when:%Y-%m-%d %H:%M}  {change.state}  {change.said}"

        summary = tr("최근에 바꾼 것입니다.", "The latest changes.")
        return Result(summary, "dinx history", lines=lines)
