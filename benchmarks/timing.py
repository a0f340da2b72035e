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

Work = Callable[[], object]


def seconds(work: Work) -> float:
    gc.collect()
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def medians(repeats: int, *contenders: Work, reset: Work = lambda: None) -> list[float]:
    """`reset` comes before each run, and is not timed."""
    times: list[list[float]] = [[] for _ in contenders]
    for _ in range(repeats):
        for contender, taken in zip(contenders, times, strict=True):
            reset()
            taken.append(seconds(contender))
    return [statistics.median(taken) for taken in times]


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
