"""Stop a process. This cannot be undone."""

from dataclasses import dataclass

from dinx.actions.action import Action, registered
from dinx.declines import Senseless
from dinx.files.plan.steps import StopProcess
from dinx.files.printable import printable
from dinx.query.processes import ProcessQuery, processes
from dinx.query.result import Output, Result
from dinx.query.world import World
from dinx.questions import Missing, NoneFit
from dinx.wording import tr

_MOST_NAMED = 10


@registered("machine", "프로세스 끝내기", "Stop a process", "1234번 프로세스를 종료해 줘")
@dataclass(frozen=True)
class Stop(Action):
    which: ProcessQuery
    every: bool = False
    force: bool = False
    is_bare_name: bool = False
    """프로세스 was not said, so a word that names none may be about anything."""

    def gives(self, world: World) -> Output:
        return "nothing"

    def plan(self, world: World) -> Result:
        if not (found := processes(self.which, world)):
            raise Senseless(self.which) if self.is_bare_name else NoneFit(self.which.said)
        listed = ", ".join(f"{printable(each.name)} ({each.pid})" for each in found[:_MOST_NAMED])
        if not self.which.narrows:
            raise Missing("process")
        if len(found) > 1 and not self.every:
            raise Missing("process", "several-fit", listed)
        summary = tr(
            f"{listed} 프로세스를 끝냅니다. 되돌릴 수 없습니다.",
            f"Stop {listed}. This cannot be undone.",
        )
        return Result(summary, steps=[StopProcess(p.pid, p.name, self.force) for p in found])
