"""Times DINX and its peers in turn, so that a busy moment weighs on all alike."""

import gc
import statistics
import time
from collections.abc import Callable
from functools import cache
from pathlib import Path

from dinx.dialogue.reply import Reply
from dinx.dialogue.session import Session
from dinx.terminal.cli import collect_garbage_seldom
from skope.engine import Engine


def seconds(work: Callable[[], object]) -> float:
    gc.collect()
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def medians(rounds: int, before: Callable[[], object], *works: Callable[[], object]) -> list[float]:
    """`before` is not timed. It makes what DINX remembers of the files out of date."""
    times = []
    for _ in range(rounds):
        before()
        times.append([seconds(work) for work in works])
    return [statistics.median(each) for each in zip(*times, strict=True)]


def in_the_shell(request: str, folder: Path) -> Reply:
    """The reply of a DINX that has started already."""
    session = Session(folder, _engine())
    reply = session.carry_out(session.understand(request))
    assert reply.status == "done", reply
    return reply


@cache
def _engine() -> Engine:
    collect_garbage_seldom()
    return Engine()
