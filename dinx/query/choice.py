"""What comes of evaluating a query."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields, replace
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from dinx.files.disk.entries import Entry
from dinx.query.files import Noun, Rank
from dinx.query.predicates import Predicate, Timed, leaves
from dinx.questions import Caution

_T = TypeVar("_T")


class Search(NamedTuple):
    """A query with its names and places looked up, and its predicates settled.

    This is what is run, and also what is worded and printed as a command.
    """

    folders: tuple[Path, ...]
    among: Sequence[str] | None = None
    """Look among these paths, and not in the folders."""
    noun: Noun = "any"
    depth: int | None = 1
    hidden: bool = False
    where: tuple[Predicate, ...] = ()
    rank: Rank = Rank()
    passes_over: bool = False
    """It does not enter node_modules and the like."""
    called: str = ""
    """The words by which `among` was found in the folders."""

    @property
    def goes_by_taking(self) -> bool:
        """Whether it tests or orders files by when they were taken."""
        events = (test.event for p in self.where for test in leaves(p) if isinstance(test, Timed))
        return "taken" in (*events, self.rank.order and self.rank.order.key)


@dataclass(frozen=True, kw_only=True)
class Finding:
    """What was learned while a part of a request was looked up. The planner gathers these."""

    doubt: float = 0.0
    """Nats against this reading of the request, for how poorly it fits the files."""
    place: Path | None = None
    """The folder that 거기 now means."""
    skipped: Sequence[str] = ()
    """Files and folders that could not be looked into."""
    notes: Sequence[str] = ()
    """Sentences for the reply, such as where else the files were found."""
    cautions: Sequence[Caution] = ()
    new_names: Sequence[str] = ()
    """The words that spell the names of files to be made."""
    is_elsewhere: bool = False
    """Nothing fitted where the request looked, and this was found further off."""
    options: Sequence[str] = ()
    """The files that were listed because a name could mean any of them."""
    takes_carried: bool = False
    """It uses up what the clause before gave, which is then not shown as well."""

    def learned(self) -> dict[str, Any]:
        """The fields of this class alone, to build another finding with."""
        return {field.name: getattr(self, field.name) for field in fields(Finding)}


def combined(*findings: Finding) -> Finding:
    """The doubts add up, and the last place counts."""

    def joined(parts: Iterable[Sequence[_T]]) -> list[_T]:
        return list(dict.fromkeys(chain.from_iterable(parts)))

    return Finding(
        doubt=sum(finding.doubt for finding in findings),
        place=next((finding.place for finding in reversed(findings) if finding.place), None),
        skipped=joined(finding.skipped for finding in findings),
        notes=joined(finding.notes for finding in findings),
        cautions=joined(finding.cautions for finding in findings),
        new_names=joined(finding.new_names for finding in findings),
        is_elsewhere=any(finding.is_elsewhere for finding in findings),
        options=joined(finding.options for finding in findings),
        takes_carried=any(finding.takes_carried for finding in findings),
    )


@dataclass(frozen=True, kw_only=True)
class Choice(Finding):
    """The entries that a query means, and the `searches` that found them."""

    entries: Sequence[Entry]
    searches: Sequence[Search] = ()
    named: bool = False
    """Each was named or pointed at, rather than described."""
    singled_out: bool = False
    """They are something less than all that a folder holds."""
    spared: Sequence[str] = ()
    """What the exceptions meant."""
    exceptions: Sequence[str] = ()
    """Their words."""
    opened: Sequence[Path] = ()
    """Chosen folders that hold something spared, once `entries` has the rest of what they hold."""

    @property
    def paths(self) -> list[str]:
        return [entry.location for entry in self.entries]

    def outermost(self, with_opened: bool = False) -> list[Path]:
        """The chosen paths, less those that a chosen folder takes along anyway."""
        opened = list(self.opened) if with_opened else []
        folders = {e.location for e in self.entries if e.is_folder} | set(map(str, opened))
        paths = [*opened, *(entry.path for entry in self.entries)]
        return [path for path in paths if not folders or folders.isdisjoint(map(str, path.parents))]

    def finding(self) -> Finding:
        """What was learned, without the files."""
        return Finding(**self.learned())

    def wary_of_elsewhere(self) -> "Choice":
        """A deletion asks first about even one file that was found further off."""
        return self.knowing(Finding(cautions=[Caution("elsewhere")] * self.is_elsewhere))

    def knowing(self, *earlier: Finding) -> "Choice":
        """The same files, with what was learned on the way to them."""
        return replace(self, **combined(*earlier, self).learned())
