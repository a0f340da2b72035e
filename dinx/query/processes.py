"""Which running processes a request means."""

import os
import time
from dataclasses import dataclass
from typing import Literal, NamedTuple

from dinx.query.world import World
from skope.loanwords import sound_matches


class Running(NamedTuple):
    """`cpu` is a percentage, and `memory` is in bytes."""

    pid: int
    name: str
    uid: int
    cpu: float
    memory: int


@dataclass(frozen=True)
class ProcessQuery:
    """`name` may also be a number. `busiest` orders them, and `most` takes the first few."""

    said: str = ""
    name: str = ""
    port: int | None = None
    mine: bool = False
    pointed_at: bool = False
    busiest: Literal["", "cpu", "memory"] = ""
    most: int | None = None

    @property
    def narrows(self) -> bool:
        is_top = self.busiest and self.most == 1
        return bool(self.name or self.port is not None or self.pointed_at or is_top)


def processes(query: ProcessQuery, world: World) -> list[Running]:
    found = _called(query.name, _running()) if query.name else _running()
    if query.mine:
        found = [process for process in found if process.uid == os.geteuid()]
    if query.pointed_at:
        found = [process for process in found if process.pid in world.discourse.processes]
    if query.port is not None:
        listening = _on_port(query.port)
        found = [process for process in found if process.pid in listening]
    if query.busiest:
        found.sort(key=lambda p: p.cpu if query.busiest == "cpu" else p.memory, reverse=True)
    return found[: query.most]


def _running() -> list[Running]:
    import psutil

    found = []
    for process in psutil.process_iter(["name", "uids", "cpu_times", "create_time", "memory_info"]):
        info = process.info
        if None not in info.values():
            # As in ps: the share of its lifetime that it has spent on a processor.
            busy = sum(info["cpu_times"][:2]) / max(time.time() - info["create_time"], 1.0)
            uid, memory = info["uids"].real, info["memory_info"].rss
            found.append(Running(process.pid, info["name"], uid, 100 * busy, memory))
    return found


def _called(said: str, found: list[Running]) -> list[Running]:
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
