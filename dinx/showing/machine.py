"""The state of the machine: the disk, the clock and the processes."""

import os
import shutil
from collections.abc import Iterator
from typing import NamedTuple

from dinx.choosing.amounts import count, number
from dinx.choosing.patterns import literal
from dinx.files.errors import explained
from dinx.phrase import Phrase, Senseless
from dinx.scene import Result, Scene
from dinx.summaries import human_size
from dinx.wording import tr
from skope.loanwords import sound_matches

_TOP = 10


class Running(NamedTuple):
    pid: int
    name: str
    uid: int
    cpu: float
    memory: int


def disk(scene: Scene) -> Result:
    with explained(scene.cwd):
        total, used, free = map(human_size, shutil.disk_usage(scene.cwd))
    line = tr(
        f"전체 {total}, 사용 {used}, 남음 {free}", f"{total} in all, {used} used, {free} free"
    )
    return Result(tr("디스크 사용량입니다.", "Disk space."), "df -h .", lines=lambda: [line])


def memory() -> Result:
    import psutil

    state = psutil.virtual_memory()
    total, free = human_size(state.total), human_size(state.available)
    line = tr(f"전체 {total}, 남음 {free}", f"{total} in all, {free} available")
    return Result(tr("메모리 사용량입니다.", "Memory."), "free -h", lines=lambda: [line])


def date(scene: Scene) -> Result:
    now = scene.now
    weekday = tr("월화수목금토일"[now.weekday()] + "요일", f"{now:%A}")
    line = f"{now:%Y-%m-%d} {weekday} {now:%H:%M:%S}"
    return Result(tr("지금 날짜와 시각입니다.", "The date and time."), "date", lines=lambda: [line])


def processes(phrase: Phrase, scene: Scene) -> tuple[list[Running], bool]:
    """The processes that a phrase means, and whether anything in it picks some of them out."""
    found, ranked = _running(), False
    everyone = len(found)
    name = phrase if phrase.head != "process" else phrase.take("name")
    if pid := phrase.take("pid"):
        found = [process for process in found if process.pid == count(pid.copy())]
        pid.whole()
    elif name is not None:
        found = _called(name, found)
    limit = phrase.take("limit")
    phrase.take("edge")
    for modifier in phrase.take_all("which"):
        if modifier.head == "pieces":
            limit = modifier
        elif modifier.head == "mine":
            found = [process for process in found if process.uid == os.geteuid()]
        elif modifier.head == "that":
            found = [process for process in found if process.pid in scene.memory.processes]
        elif modifier.head not in ("running", "every", "edge"):
            load = modifier.take("theme") or modifier.take("aspect") or modifier
            if load.head == "port":
                listening = _on_port(int(number(load.need("number"))))
                found = [process for process in found if process.pid in listening]
            elif load.head == "usage":
                found.sort(key=lambda p: p.cpu if load.value == "cpu" else p.memory, reverse=True)
                degree = modifier.take("degree")
                found, ranked = (
                    found[:1] if degree and degree.head == "most" and not limit else found,
                    True,
                )
            else:
                raise Senseless(modifier)
    picked = len(found) < everyone
    if limit:
        limit.take("edge")
    return found[: count(limit) if limit else _TOP if ranked else None], picked


def _running() -> list[Running]:
    import time

    import psutil

    found = []
    for process in psutil.process_iter(["name", "uids", "cpu_times", "create_time", "memory_info"]):
        info = process.info
        if None not in info.values():
            # As in ps: the share of its lifetime that it has spent on a processor.
            busy = sum(info["cpu_times"][:2]) / max(time.time() - info["create_time"], 1.0)
            found.append(
                Running(
                    process.pid,
                    info["name"],
                    info["uids"].real,
                    100 * busy,
                    info["memory_info"].rss,
                )
            )
    return found


def _called(name: Phrase, found: list[Running]) -> list[Running]:
    said = literal(name)
    if said.isdecimal():
        return [process for process in found if str(process.pid) == said]
    names = {process.name.rstrip("0123456789.").casefold() for process in found}
    meant = {said.casefold(), *(heard for heard, _ in sound_matches(said, names)[:1])}
    return [
        p for p in found if {p.name.casefold(), p.name.rstrip("0123456789.").casefold()} & meant
    ]


def _on_port(port: int) -> set[int | None]:
    import psutil

    try:
        return {c.pid for c in psutil.net_connections() if c.laddr and c.laddr.port == port}
    except psutil.AccessDenied:
        return set()


def process_table(phrase: Phrase, scene: Scene) -> Result:
    found, picked = processes(phrase, scene)
    scene.remember(processes=[process.pid for process in found])

    def lines() -> Iterator[str]:
        yield f"{'PID':>8} {'%CPU':>5} {'RSS':>10}  COMMAND"
        for pid, name, _, cpu, resident in found:
            yield f"{pid:>8} {cpu:>5.1f} {human_size(resident):>10}  {name}"

    command = "ps -e -o pid,pcpu,rss,comm"
    if load := next((f.value for f in phrase.frame.walk() if f.head == "usage"), ""):
        command += f" --sort=-{'pcpu' if load == 'cpu' else 'rss'} | head -n {len(found) + 1}"
    elif picked and found:
        command = command.replace("-e", f"-p {','.join(str(process.pid) for process in found)}")
    summary = tr(f"프로세스 {len(found):,}개입니다.", f"{len(found):,} processes.")
    return Result(summary, command, lines=lines)
