"""A description of files, gathered from a noun phrase and the verb around it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal, NamedTuple

from dinx.files.disk.entries import Entry

Noun = Literal["any", "file", "folder", "link"]
Purpose = Literal["show", "find", "ask", "read", "change"]


class Condition(NamedTuple):
    """A test of one entry, and the same in the words of find(1).

    The test is also told whether letter case is to be ignored, which it is on a second try.
    """

    test: Callable[[Entry, bool], bool]
    find: str
    slow: bool = False
    dated: bool = False
    """It is about when the entry was made, changed or read."""

    def negated(self) -> "Condition":
        return self._replace(
            test=lambda entry, loose: not self.test(entry, loose), find=rf"! \( {self.find} \)"
        )


def all_of(conditions: Sequence[Condition]) -> Condition:
    if len(conditions) == 1:
        return conditions[0]
    return Condition(
        lambda entry, loose: all(c.test(entry, loose) for c in conditions),
        " ".join(c.find for c in conditions),
        any(c.slow for c in conditions),
        any(c.dated for c in conditions),
    )


def any_of(conditions: Sequence[Condition]) -> Condition:
    if len(conditions) == 1:
        return conditions[0]
    return Condition(
        lambda entry, loose: any(c.test(entry, loose) for c in conditions),
        rf"\( {' -o '.join(c.find for c in conditions)} \)",
        any(c.slow for c in conditions),
        any(c.dated for c in conditions),
    )


class Order(NamedTuple):
    key: Literal["name", "size", "time", "extension", "length"]
    descending: bool = False


@dataclass
class Selection:
    purpose: Purpose
    noun: Noun = "any"
    folders: list[Path] = field(default_factory=list)
    """Where to look. None given means the working folder."""
    among: Sequence[str] | None = None
    """Look among these paths instead."""
    conditions: list[Condition] = field(default_factory=list)
    sparing: Sequence[Callable[[list[str]], list[str]]] = ()
    """Each is given the paths that pass, and picks those to leave out: 가장 큰 것 빼고."""
    deep: bool = False
    depth: int | None = None
    hidden: bool = False
    everything: bool = False
    """The person said all, so that no further description is needed for a change."""
    order: Order | None = None
    extreme: bool = False
    """The order was a superlative, so that one file is meant unless a number is given."""
    vague: str = ""
    """A word such as 큰 that orders files but sets no bound."""
    limit: int | None = None
    position: int | None = None
    """An index into the result: 두 번째 is 1 and 마지막 is -1."""
    from_the_end: bool = False

    def copy(self) -> "Selection":
        return replace(self, conditions=list(self.conditions))

    @property
    def is_described(self) -> bool:
        return bool(self.conditions or self.extreme or self.position is not None)


class Choice(NamedTuple):
    """The entries chosen, and a command that would list them."""

    entries: list[Entry]
    command: str
    named: bool = False
    """Each was picked out by name or pointed at, rather than described."""

    @property
    def paths(self) -> list[str]:
        return [entry.location for entry in self.entries]
