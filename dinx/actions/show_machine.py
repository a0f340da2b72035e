"""The state of the machine: the disk, the memory, the clock and the working folder."""

import shutil
from dataclasses import dataclass
from typing import Literal

from dinx.actions.action import Report, registered
from dinx.files.errors import explained
from dinx.query.result import Result
from dinx.query.world import World
from dinx.summaries import human_size
from dinx.wording import tr


@registered("machine", "컴퓨터 상태", "The machine", "디스크 용량 얼마나 남았어?", "지금 어디야?")
@dataclass(frozen=True)
class ShowMachine(Report):
    what: Literal["disk", "memory", "clock", "location"]

    def plan(self, world: World) -> Result:
        report = {"disk": _disk, "memory": _memory, "clock": _clock, "location": _location}
        summary, command, line = report[self.what](world)
        return Result(summary, command, lines=lambda: [line])


def _disk(world: World) -> tuple[str, str, str]:
    with explained(world.cwd):
        usage = shutil.disk_usage(world.cwd)
    total, used, free = map(human_size, usage)
    used += f" ({usage.used / max(usage.used + usage.free, 1):.0%})"
    line = tr(
        f"전체 {total}, 사용 {used}, 남음 {free}", f"{total} in all, {used} used, {free} free"
    )
    return tr("디스크 사용량입니다.", "Disk space."), "df -h .", line


def _memory(world: World) -> tuple[str, str, str]:
    import psutil

    state = psutil.virtual_memory()
    total, free = human_size(state.total), human_size(state.available)
    line = tr(f"전체 {total}, 남음 {free}", f"{total} in all, {free} available")
    return tr("메모리 사용량입니다.", "Memory."), "free -h", line


def _clock(world: World) -> tuple[str, str, str]:
    now = world.now
    weekday = tr("월화수목금토일"[now.weekday()] + "요일", f"{now:%A}")
    line = f"{now:%Y-%m-%d} {weekday} {now:%H:%M:%S}"
    return tr("지금 날짜와 시각입니다.", "The date and time."), "date", line


def _location(world: World) -> tuple[str, str, str]:
    return tr("현재 위치입니다.", "You are here."), "pwd", str(world.cwd)
