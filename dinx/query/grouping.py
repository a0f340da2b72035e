"""Sorts files into groups, for tidying them into folders and for counting them."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cache
from typing import Literal, NamedTuple

from dinx.filenames import nfc, stem_of, suffix_of
from dinx.files.disk.entries import Entry
from dinx.query.evaluate import choose
from dinx.query.files import FileQuery, Files, Pointed
from dinx.query.kinds import kind_of, kind_of_extension
from dinx.query.taken import taken
from dinx.query.world import World
from dinx.wording import tr

Unit = Literal["year", "quarter", "month", "day"]

_UNITS: dict[Unit, str] = {"year": "연도", "quarter": "분기", "month": "월", "day": "날짜"}
_WORD = re.compile(r"[^\W\d_]{2,}")
_LIKELY_PLACES = (0, 1, 2, -1)


class Group(NamedTuple):
    """`aliases` are other names that its folder may have already."""

    name: str
    aliases: tuple[str, ...] = ()


Groups = Sequence[Group | None]
"""The group of each file in turn. None is for a file that belongs to none."""


@dataclass(frozen=True)
class ByKind:
    @property
    def words(self) -> str:
        return tr("종류별로", "by kind")

    def groups(self, entries: Sequence[Entry], world: World) -> Groups:
        return [Group((kind := kind_of(entry.name)).name, kind.names) for entry in entries]


@dataclass(frozen=True)
class ByExtension:
    @property
    def words(self) -> str:
        return tr("확장자별로", "by extension")

    def groups(self, entries: Sequence[Entry], world: World) -> Groups:
        none = tr("확장자 없음", "no extension")
        return [Group(suffix_of(nfc(entry.name))[1:].lower() or none) for entry in entries]


@dataclass(frozen=True)
class ByDate:
    """Unless it is `as_modified`, pictures and videos go by when they were taken."""

    unit: Unit
    as_modified: bool = False

    @property
    def words(self) -> str:
        return tr(f"{_UNITS[self.unit]}별로", f"by {self.unit}")

    def groups(self, entries: Sequence[Entry], world: World) -> Groups:
        moments = (entry.modified if self.as_modified else taken(entry).at for entry in entries)
        return [self._group(moment) for moment in moments]

    def _group(self, moment: float) -> Group | None:
        try:
            date = datetime.fromtimestamp(moment)
        except (ValueError, OverflowError, OSError):
            return None
        return _period(self.unit, date.year, date.month, date.day)


@cache
def _period(unit: Unit, year: int, month: int, day: int) -> Group:
    quarter = (month + 2) // 3
    name, *aliases = {
        "year": [f"{year}", f"{year}년", f"{year}년도"],
        "quarter": [f"{year}-Q{quarter}", f"{year}년 {quarter}분기"],
        "month": [f"{year}-{month:02}", f"{year}년 {month}월", f"{year}년 {month:02}월"],
        "day": [f"{year}-{month:02}-{day:02}", f"{year}년 {month}월 {day}일"],
    }[unit]
    return Group(name, tuple(aliases))


@dataclass(frozen=True)
class ByNamePart:
    """By the first word of the name. A file that shares it with no other is in no group.

    A `noun` such as 거래처 does not say which word it is, so the one that groups best is taken.
    """

    noun: str = ""

    @property
    def words(self) -> str:
        if self.noun:
            return tr(f"{self.noun}별로", f"by {self.noun}")
        return tr("이름의 첫 낱말별로", "by the first word of the name")

    def groups(self, entries: Sequence[Entry], world: World) -> Groups:
        words = [_WORD.findall(stem_of(nfc(entry.name))) for entry in entries]
        columns = [
            [each[place] if -len(each) <= place < len(each) else "" for each in words]
            for place in (_LIKELY_PLACES if self.noun else (0,))
        ]
        return max(map(_shared, columns), key=_merit)


def _shared(words: list[str]) -> Groups:
    counts = Counter(word.casefold() for word in words if word)
    spellings = {word.casefold(): word for word in sorted(words, reverse=True)}
    folded = map(str.casefold, words)
    return [Group(spellings[word]) if counts[word] > 1 else None for word in folded]


def _merit(groups: Groups) -> tuple[bool, int]:
    """A word that all the names share tells none of them apart."""
    return len(set(groups) - {None}) > 1, sum(group is not None for group in groups)


@dataclass(frozen=True)
class Alike:
    """사진은 사진끼리 문서는 문서끼리: each set has its name. A file goes with its smallest set."""

    sets: tuple[tuple[str, Files], ...]

    @property
    def words(self) -> str:
        return tr("끼리끼리", "like with like")

    def groups(self, entries: Sequence[Entry], world: World) -> Groups:
        focus = [entry.location for entry in entries]
        among = replace(world, discourse=world.discourse._replace(focus=focus), carried=None)
        found = [(name, choose(_among_focus(files), among, "find")) for name, files in self.sets]
        group_of: dict[str, Group] = {}
        for name, choice in sorted(found, key=lambda pair: -len(pair[1].entries)):
            group_of |= dict.fromkeys(choice.paths, Group(name, _other_names(name, choice.entries)))
        return [group_of.get(path) for path in focus]


def _among_focus(files: Files) -> Files:
    if not isinstance(files, FileQuery):
        return files
    return replace(files, among=Pointed("focus"), every=True)


def _other_names(name: str, entries: Sequence[Entry]) -> tuple[str, ...]:
    kind = kind_of(entries[0].name) if entries else kind_of_extension("")
    return kind.names if name in kind.names else ()


Grouping = ByKind | ByExtension | ByDate | ByNamePart | Alike


def grouped(
    entries: Sequence[Entry], by: Sequence[Grouping], world: World
) -> dict[tuple[Group, ...], list[Entry]]:
    """Each grouping divides the groups of the one before it. They come in order of name."""
    found: dict[tuple[Group, ...], list[Entry]] = {}
    columns = [grouping.groups(entries, world) for grouping in by]
    for entry, *groups in zip(entries, *columns, strict=True):
        if None not in groups:
            found.setdefault(tuple(groups), []).append(entry)
    return dict(sorted(found.items()))


def goes_by_taking(by: Sequence[Grouping]) -> bool:
    return any(isinstance(grouping, ByDate) and not grouping.as_modified for grouping in by)
