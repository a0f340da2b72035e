"""What can be true of one file. `matching` tests these, and answers yes, no or unknown."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from dinx.query.ranges import Range
from dinx.query.text.sought import Sought

Event = Literal["modified", "created", "accessed", "taken"]
Right = Literal["r", "w", "x", "delete"]


@dataclass(frozen=True)
class Not:
    inner: "Predicate"


@dataclass(frozen=True)
class AllOf:
    parts: tuple["Predicate", ...]


@dataclass(frozen=True)
class AnyOf:
    parts: tuple["Predicate", ...]


@dataclass(frozen=True)
class Is:
    """A quality that needs no further detail. A `regular` file is no folder, link or device."""

    quality: Literal["folder", "regular", "hidden", "empty", "read-only", "with-extension"]


@dataclass(frozen=True)
class KindIs:
    """A file with one of these extensions, which have no dot and are in lower case."""

    extensions: tuple[str, ...]


@dataclass(frozen=True)
class NameFits:
    glob: str
    any_case: bool = False


@dataclass(frozen=True)
class NameHas:
    """The `end` and the `whole` of a name are taken with or without its extension."""

    sought: Sought
    at: Literal["anywhere", "start", "end", "whole"] = "anywhere"


@dataclass(frozen=True)
class NameLength:
    part: Literal["stem", "extension"]
    lengths: Range


@dataclass(frozen=True)
class Contains:
    """It is unknown of a file that cannot be read, and of a folder."""

    sought: Sought


@dataclass(frozen=True)
class Timed:
    """`when` is in seconds since the epoch."""

    event: Event
    when: Range


@dataclass(frozen=True)
class Dated:
    """지난달 매출, with no verb: the date in the name counts, or else the time of change."""

    when: Range


@dataclass(frozen=True)
class AccountsFor:
    """See `dinx.names.wording.Wording`."""

    said: str


@dataclass(frozen=True)
class SizeIn:
    """In bytes. It is unknown of a folder, which is neither over a size nor under it."""

    sizes: Range


@dataclass(frozen=True)
class OwnedBy:
    """No `user` means the person who is speaking."""

    user: str | None = None


@dataclass(frozen=True)
class Permits:
    right: Right


@dataclass(frozen=True)
class ModeIs:
    mode: int


@dataclass(frozen=True)
class IsAt:
    """One of these paths. `said` is the description that they were found by."""

    paths: frozenset[str]
    said: str


class Unsettled:
    """A description whose meaning depends on the files. `settling` makes a plain test of it."""


Predicate = (
    Not
    | AllOf
    | AnyOf
    | Is
    | KindIs
    | NameFits
    | NameHas
    | NameLength
    | Contains
    | Timed
    | Dated
    | AccountsFor
    | SizeIn
    | OwnedBy
    | Permits
    | ModeIs
    | IsAt
    | Unsettled
)


def all_of(parts: Sequence[Predicate]) -> Predicate:
    return parts[0] if len(parts) == 1 else AllOf(tuple(parts))


def any_of(parts: Sequence[Predicate]) -> Predicate:
    return parts[0] if len(parts) == 1 else AnyOf(tuple(parts))


def leaves(predicate: Predicate) -> list[Predicate]:
    """The plain tests that a predicate is built from."""
    if isinstance(predicate, Not):
        return leaves(predicate.inner)
    if isinstance(predicate, AllOf | AnyOf):
        return [leaf for part in predicate.parts for leaf in leaves(part)]
    return [predicate]


def reads_contents(predicate: Predicate) -> bool:
    return any(isinstance(leaf, Contains) for leaf in leaves(predicate))
