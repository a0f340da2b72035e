"""Ctrl-C, held back until the work is at a point where it can stop."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from dinx.files.errors import Interrupted
from dinx.wording import tr


@contextmanager
def deferred_interrupts() -> Iterator[Callable[[], None]]:
    """Gives a checkpoint, which raises Interrupted if Ctrl-C has been pressed."""
    pressed = threading.Event()

    def checkpoint() -> None:
        if pressed.is_set():
            raise interrupted()

    # Signals go to the main thread only, so no other needs shielding.
    if threading.current_thread() is not threading.main_thread():
        yield checkpoint
        return
    previous = signal.signal(signal.SIGINT, lambda number, frame: pressed.set())
    try:
        yield checkpoint
    finally:
        signal.signal(signal.SIGINT, previous)


def interrupted() -> Interrupted:
    return Interrupted(tr("Ctrl-C를 눌러 멈췄습니다.", "Stopped by Ctrl-C."))
