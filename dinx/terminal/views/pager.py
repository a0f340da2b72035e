"""Hands the terminal to another program: the person's pager, or a command of theirs."""

import os
import shlex
import shutil
import signal
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager

# K lets Ctrl-C close less, as q is ㅂ with the input method on. Its prompt can only be ASCII, so it
# names the keys and has no words.
_LESS_OPTIONS = "FRXKPs [Space] >>   [Ctrl-C] [q] x "


def is_paging_off() -> bool:
    return os.environ.get("PAGER") == ""


def shown_in_pager(text: str, default: str) -> bool:
    """False if there is no pager to run. `default` stands in where `$PAGER` is not set."""
    try:
        pager = shlex.split(os.environ.get("PAGER", default))
    except ValueError:
        return False
    if not (pager and shutil.which(pager[0])):
        return False
    with interrupts_left_to_child():
        environment = {"LESS": _LESS_OPTIONS, "LESSCHARSET": "utf-8", **os.environ}
        subprocess.run(pager, input=text.encode(errors="backslashreplace"), env=environment)
    return True


@contextmanager
def interrupts_left_to_child() -> Iterator[None]:
    """Ctrl-C is for the program that has the terminal. An ignored signal would be inherited."""
    previous = signal.signal(signal.SIGINT, lambda *_: None)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
