"""Exceptions: what they mean among the chosen files, and how a folder is changed around them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from dinx.files.disk.entries import Entry
from dinx.names.wording import is_spelled_out
from dinx.problems import Failure, Problem
from dinx.query.choice import Choice, Finding, Search, combined
from dinx.query.files import FileQuery, Files, Together
from dinx.query.world import World
from dinx.questions import Caution, NotFound

_IDLE_EXCEPTION_DOUBT = 1.2


@dataclass(frozen=True)
class Spared(Finding):
    paths: Sequence[str] = ()


@dataclass(frozen=True)
class Sparing:
    """`base` is what `search` found, and `find` evaluates an exception within a search.

    Only for a change does an exception reach into the chosen folders.
    """

    base: Sequence[Entry]
    search: Search
    is_named: bool
    is_change: bool
    world: World
    find: Callable[[Files, Search], Choice]

    def spared(self, without: Sequence[Files], rather_than: Sequence[Files]) -> Spared:
        found = [self._exception(member) for member in _members(without)]
        for member in _members(rather_than):
            if self.is_named and not (isinstance(member, FileQuery) and member.rank.picks):
                found += self._some_of_the_named(member)
                continue
            # In pdf 말고 사진, there need be no PDF. A name that fits nothing may be a slip.
            try:
                found.append(replace(self._exception(member), cautions=()))
            except NotFound:
                found.append(Spared(cautions=[Caution("nothing-spared", member.said)]))
            except Problem:
                continue
        paths = list(dict.fromkeys(path for each in found for path in each.paths))
        return Spared(paths, **combined(*found).learned())

    def _some_of_the_named(self, rejected: Files) -> list[Spared]:
        """명단_부산.pdf 말고 명단 spares one, but 보고서 말고 보고서 사본 only corrects a name."""
        with suppress(Problem):
            name = rejected.name if isinstance(rejected, FileQuery) else None
            # A kind and a whole name are meant as they stand, even if nothing is then left.
            is_exact = name is None or bool(name.kind) or is_spelled_out(name.said)
            paths = self._exception(rejected).paths if is_exact or len(self.base) > 1 else ()
            reached = list(map(Cover(paths).reaches, (entry.location for entry in self.base)))
            if any(reached) and (is_exact or not all(reached)):
                return [Spared(paths)]
        return []

    def _exception(self, exception: Files) -> Spared:
        choices = self._choices(exception)
        finding = replace(combined(*choices), place=None, takes_carried=False)
        paths = [path for choice in choices for path in choice.paths]
        around = [*map(str, self.search.folders), *(self.search.among or ())]
        is_idle = not any(map(Cover(around).reaches, paths))
        cautions = [Caution("nothing-spared", exception.said)] * is_idle
        cautions += [caution for caution in finding.cautions if caution.cause == "far-fetched"]
        doubt = finding.doubt + _IDLE_EXCEPTION_DOUBT * is_idle
        # What could not be read may be the very thing that was to stay.
        return Spared(
            [*paths, *finding.skipped], **replace(finding, cautions=cautions, doubt=doubt).learned()
        )

    def _choices(self, exception: Files) -> list[Choice]:
        if not isinstance(exception, FileQuery) or exception.place or exception.among:
            return [self.find(exception, self.search)]
        folders = tuple(entry.path for entry in self.base if entry.is_folder and self.is_change)
        inside = Search(folders, depth=None, hidden=True)
        is_about_inside = self.is_named and bool(folders)
        if exception.rank.picks:
            among = self.search._replace(among=[entry.location for entry in self.base])
            top = inside._replace(depth=1, hidden=False)
            return [self.find(exception, top if is_about_inside else among)]
        if not folders or not (exception.name or exception.where):
            return [
                self.find(exception, inside._replace(depth=1) if is_about_inside else self.search)
            ]
        try:
            beside = self.find(exception, self.search)
        except NotFound:
            return [self.find(exception, inside)]
        if beside.named and not is_about_inside:
            return [beside]
        with suppress(NotFound):
            return [beside, self.find(exception, inside)]
        return [beside]


def _members(exceptions: Iterable[Files]) -> Iterator[Files]:
    for exception in exceptions:
        yield from _members(exception.members) if isinstance(exception, Together) else [exception]


class Cover:
    """Some paths with all that is below them.

    >>> cover = Cover(["/a/b"])
    >>> cover.reaches("/a/b/c"), cover.reaches("/a"), cover.lies_inside("/a")
    (True, False, True)
    """

    def __init__(self, paths: Iterable[str]) -> None:
        self._paths = set(paths)
        self._holders = {above for path in self._paths for above in _above(path)}

    def reaches(self, path: str) -> bool:
        return path in self._paths or not self._paths.isdisjoint(_above(path))

    def lies_inside(self, folder: str) -> bool:
        return folder in self._holders


def _above(path: str) -> Iterator[str]:
    while path != "/":
        path = path.rpartition("/")[0] or "/"
        yield path


def in_pieces(choice: Choice, world: World) -> Choice:
    """Each chosen folder that holds something spared gives way to the rest of what it holds."""
    spared = Cover([*choice.spared, *world.taken_out])
    pending = list(reversed(choice.entries))
    pieces: dict[Entry, None] = {}
    opened: list[Path] = []
    skipped = list(choice.skipped)
    while pending:
        entry = pending.pop()
        if spared.reaches(entry.location):
            continue
        if not spared.lies_inside(entry.location):
            pieces[entry] = None
        elif entry.is_folder:
            opened.append(entry.path)
            try:
                pending += sorted(world.entries(entry.path), key=lambda e: e.name, reverse=True)
            except Failure:
                skipped.append(entry.location)
    return replace(choice, entries=list(pieces), opened=opened, skipped=skipped)
