"""List or count running processes."""

from collections.abc import Iterator
from dataclasses import dataclass

from dinx.actions.action import Report, registered
from dinx.query.processes import ProcessQuery, Running, processes
from dinx.query.result import Result
from dinx.query.world import World
from dinx.summaries import human_size
from dinx.wording import tr


@registered(
    "machine", "프로세스 보기", "List processes", "메모리를 가장 많이 쓰는 프로세스 보여 줘"
)
@dataclass(frozen=True)
class ShowProcesses(Report):
    which: ProcessQuery
    counts: bool = False

    def plan(self, world: World) -> Result:
        found = processes(self.which, world)

        def table() -> Iterator[str]:
            yield f"{'PID':>8} {'%CPU':>5} {'RSS':>10}  COMMAND"
            for pid, name, _, cpu, resident in found:
                yield f"{pid:>8} {cpu:>5.1f} {human_size(resident):>10}  {name}"

        command = self._command(found)
        return Result(
            tr(f"프로세스 {len(found):,}개입니다.", f"{len(found):,} processes."),
            f"{command} --no-headers | wc -l" if self.counts and command else command,
            lines=(lambda: [str(len(found))]) if self.counts else table,
            processes=[process.pid for process in found],
        )

    def _command(self, found: list[Running]) -> str:
        which = self.which
        is_everyone = not (which.narrows or which.mine or which.most)
        chosen = "-e" if is_everyone else f"-p {','.join(str(process.pid) for process in found)}"
        order = {"": "", "cpu": " --sort=-pcpu", "memory": " --sort=-rss"}[which.busiest]
        return f"ps {chosen} -o pid,pcpu,rss,comm{order}" if found else ""
