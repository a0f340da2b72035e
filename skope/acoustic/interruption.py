"""Lets a thread give up hearing a clip that has been overtaken by more speech."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_is_wanted: ContextVar[Callable[[], bool]] = ContextVar("is_wanted", default=lambda: True)


class Abandoned(Exception):
    """Nobody waits for this work any more."""


@contextmanager
def only_while(is_wanted: Callable[[], bool]) -> Iterator[None]:
    """Within this block, hearing raises `Abandoned` soon after `is_wanted` turns false."""
    token = _is_wanted.set(is_wanted)
    try:
        yield
    finally:
        _is_wanted.reset(token)


def stop_if_abandoned() -> None:
    if not _is_wanted.get()():
        raise Abandoned
