"""Slow work that must not hold up the prompt, or the way out."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

_Result = TypeVar("_Result")


def start(work: Callable[[], _Result], future: Future[_Result] | None = None) -> Future[_Result]:
    """Run on a thread of its own. An executor's threads would be waited for at exit."""
    pending: Future[_Result] = future or Future()
    pending.set_running_or_notify_cancel()

    def run() -> None:
        try:
            pending.set_result(work())
        except Exception as error:
            pending.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return pending


def ready(future: Future[_Result] | None) -> _Result | None:
    """The result, if there is one by now."""
    return future.result() if future and future.done() and not future.exception() else None
