"""The register of readers: for each head of a clause, the function that makes its action."""

from collections.abc import Callable
from typing import NamedTuple

from dinx.actions.action import Action
from dinx.declines import Senseless
from dinx.meaning.bearings import Bearings
from dinx.meaning.phrase import Phrase

COMMAND_LINE = "command-line"
"""The head of a typed command, which has no parse and so no reader."""

Read = Callable[[Phrase, Bearings], Action]


class Reader(NamedTuple):
    read: Read
    action: type[Action]
    """The action that it usually makes, whose example is shown when a request is not understood."""
    reads_only: bool
    """It changes nothing, so even a question or a wish may ask for it."""


READERS: dict[str, Reader] = {}


def reads(head: str, action: type[Action], reads_only: bool = False) -> Callable[[Read], Read]:
    """A reader takes each slot that it understands. Whatever it leaves declines the request."""

    def register(read: Read) -> Read:
        READERS[head] = Reader(read, action, reads_only)
        return read

    return register


def reader_of(clause: Phrase) -> Reader:
    if clause.head not in READERS:
        raise Senseless(clause)
    return READERS[clause.head]


def reads_only(clause: Phrase) -> bool:
    return clause.head != COMMAND_LINE and reader_of(clause).reads_only
