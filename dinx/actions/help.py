"""Say what DINX can do."""

from collections.abc import Iterator
from dataclasses import dataclass

from dinx.actions.action import HELP, Report, registered
from dinx.query.result import Result
from dinx.query.world import World
from dinx.wording import tr


@registered("도움말", "Help", "뭘 할 수 있어?")
@dataclass(frozen=True)
class ShowHelp(Report):
    def plan(self, world: World) -> Result:
        def lines() -> Iterator[str]:
            for entry in sorted(HELP.values()):
                yield tr(entry.korean, entry.english)
                yield from (f"  {example}" for example in entry.examples)

        summary = tr("이런 말을 알아듣습니다.", "These are the kinds of thing that you can say.")
        return Result(summary, "", lines=lines)
