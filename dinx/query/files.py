"""Which files a request means, as it was said and before any folder is read.

보고서 중에 제일 최근 거 빼고 is all the reports, without the newest of them:

>>> newest = FileQuery(rank=Rank(Order("time", descending=True), superlative=True))
>>> query = FileQuery(among=FileQuery(name=Name("보고서"), is_group=True), without=(newest,))
"""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, NamedTuple

from dinx.query.predicates import Dated, Predicate, Timed, Unsettled
from dinx.query.text.sought import Sought

Noun = Literal["any", "file", "folder", "link"]
Purpose = Literal["show", "find", "ask", "read", "change"]
"""What the files are wanted for. A search takes every match of a name, where a change asks."""


class Order(NamedTuple):
    key: Literal[
        "name", "size", "time", "taken", "extension", "length", "lines", "version", "final"
    ]
    descending: bool = False


@dataclass(frozen=True)
class Rank:
    """In what order the files stand, and which of them are then taken."""

    order: Order | None = None
    count: int | None = None
    position: int | None = None
    """An index: 두 번째 is 1 and 마지막 is -1."""
    from_the_end: bool = False
    superlative: bool = False
    """가장 큰 means one file, unless a count is given."""
    vague: str = ""
    """A word such as 큰, which orders files but sets no bound."""

    @property
    def picks(self) -> bool:
        """Whether it takes only some of the files."""
        return bool(self.count or self.superlative or self.vague) or self.position is not None


class Name(NamedTuple):
    """A word that names files: a name, a stem, a path, a glob or an extension."""

    said: str
    kind: tuple[str, ...] = ()
    """The extensions that the word stands for if nothing has it as its name, as with 사진."""
    is_guess: bool = False
    """Neither the lexicon nor the folder knows the word."""
    is_quoted: bool = False


@dataclass(frozen=True)
class FileQuery:
    """The files of a `noun`, in a `place` or `among` others, that fit a `name` and `where`.

    Those that `without` means are then left out, and `rank` picks from the rest.
    """

    said: str = ""
    noun: Noun = "any"
    name: Name | None = None
    place: "Files | None" = None
    """The folders to look in. None is the working folder."""
    among: "Files | None" = None
    where: tuple[Predicate, ...] = ()
    without: tuple["Files", ...] = ()
    rather_than: tuple["Files", ...] = ()
    """X 말고 Y: left out like an exception, but Y may also be something else altogether."""
    rank: Rank = field(default_factory=Rank)
    deep: bool = False
    depth: int | None = None
    hidden: bool = False
    every: bool = False
    """다 or 전부 was said."""
    plural: bool = False
    is_group: bool = False
    """Others are picked from it, as in X 중에, so a name means all its matches."""
    stays: bool = False
    """여기에서만: nothing is looked for further off."""
    is_literal: bool = False
    """Only that very name in that very place will do, as for a file to save to."""
    is_definite: bool = False
    """그 보고서: it must be some file's name, and no description."""

    @property
    def is_described(self) -> bool:
        narrows = bool(self.where or self.without) or self.rank.superlative
        return narrows or self.rank.position is not None


@dataclass(frozen=True)
class Together:
    """A와 B. With `either` it is A나 B, which for a change to named files is a question.

    `most` is a count that was said for all the members together.
    """

    said: str
    members: tuple["Files", ...]
    either: bool = False
    most: int | None = None


@dataclass(frozen=True)
class Spot:
    """A folder that has a word rather than a name. A `parent` is `levels` above `of`."""

    Which = Literal[
        "here",
        "there",
        "same",
        "home",
        "root",
        "parent",
        "previous",
        "project",
        "project-root",
        "trash",
    ]
    which: Which
    said: str = ""
    of: "Files | None" = None
    levels: int = 1


@dataclass(frozen=True)
class Pointed:
    """Files that the conversation knows; `Discourse` says what each of these is.

    `carried` is the result of the clause before, and `one` is some one file of the focus.
    `versions` are the focus, or the files beside it whose names begin like its one file's.
    """

    At = Literal[
        "focus", "one", "made", "originals", "listing", "rest", "shown", "carried", "versions"
    ]
    at: At
    said: str = ""


@dataclass(frozen=True)
class AtPaths:
    """What the operands of a typed command line came to, in their order."""

    said: str
    paths: tuple[Path, ...]


Files = FileQuery | Together | Spot | Pointed | AtPaths


@dataclass(frozen=True)
class Mentions(Unsettled):
    """X가 들어간: in the name or in the contents. The verb `leans` one way."""

    sought: Sought
    leans: Literal["name", "contents"]


@dataclass(frozen=True)
class Exceeds(Unsettled):
    """Bigger or newer than one `other` file, or with `is_less` smaller or older."""

    measure: Literal["size", "time"]
    other: Files
    is_less: bool = False


@dataclass(frozen=True)
class InSomeYear(Unsettled):
    """8월, with no year: the latest year in which any of the files passes the `test`."""

    test: Timed | Dated


@dataclass(frozen=True)
class Holds(Unsettled):
    """A folder that has such files directly in it."""

    files: Files
