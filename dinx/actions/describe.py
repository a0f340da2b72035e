"""Facts about files: details, sizes, permissions, owners, dates and types."""

import grp
import pwd
import re
import stat
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from dinx.actions.action import Report, registered
from dinx.filenames import near
from dinx.files.disk.entries import Entry
from dinx.query.choice import Choice
from dinx.query.command import listing_command
from dinx.query.evaluate import choose
from dinx.query.files import Files, Purpose
from dinx.query.result import Result
from dinx.query.searching import total_size
from dinx.query.taken import source_name, taken
from dinx.query.world import World
from dinx.questions import NoneFit
from dinx.summaries import human_size
from dinx.wording import tr

Fact = Literal["details", "size", "mode", "owner", "timestamp", "file-type"]


@registered("finding", "크기와 날짜", "Sizes, dates and other facts", "메모.txt 크기 알려 줘")
@dataclass(frozen=True)
class Describe(Report):
    fact: Fact
    files: Files
    purpose: Purpose = "show"

    def plan(self, world: World) -> Result:
        choice = choose(self.files, world, self.purpose)
        if not choice.entries and self.fact != "size":
            raise NoneFit(self.files.said, choice.skipped)
        return described(self.fact, choice, world)


def described(fact: Fact, choice: Choice, world: World) -> Result:
    def lines() -> Iterator[str]:
        if fact != "size":
            describe = _FACTS[fact][0]
            return (
                f"{describe(e)}  {near(e.location, world.cwd)}"
                + (_when_taken(e) if fact == "timestamp" else "")
                for e in choice.entries
            )
        sizes = [(total_size(e, world), near(e.location, world.cwd)) for e in choice.entries]
        if len(sizes) != 1:
            sizes.append((sum(size for size, _ in sizes), tr("합계", "total")))
        return (f"{size:>14,} B {human_size(size):>10}  {name}" for size, name in sizes)

    count, program = len(choice.entries), "du -sbc" if fact == "size" else _FACTS[fact][1]
    command = f"{program} {world.words(choice.paths)}" if count else ""
    if fact == "details" and re.match("ls(?! -d)[^|]*$", listing := listing_command(choice, world)):
        command = listing.replace("ls", "ls -l", 1)
    summary = tr(f"{count:,}개의 정보입니다.", f"Details of {count:,}.")
    return Result(
        tr("크기입니다.", "Sizes.") if fact == "size" else summary,
        command,
        choice.paths,
        lines,
        findings=[choice],
        focus=choice.paths,
    )


def _name_of(lookup: Callable[[int], tuple[object, ...]], number: int) -> str:
    try:
        return str(lookup(number)[0])
    except KeyError:
        return str(number)


def _modified(entry: Entry) -> str:
    try:
        return f"{datetime.fromtimestamp(entry.modified):%Y-%m-%d %H:%M}"
    except (ValueError, OverflowError, OSError):
        return "?"


def _when_taken(entry: Entry) -> str:
    """A picture has a second date, which is more often the one that is asked about."""
    at, source = taken(entry)
    if source == "modified":
        return ""
    date, how = f"{datetime.fromtimestamp(at):%Y-%m-%d %H:%M}", source_name(source)
    return tr(f"  (찍은 때 {date}, {how})", f"  (taken {date}, by {how})")


def _details(entry: Entry) -> str:
    owner, group = _name_of(pwd.getpwuid, entry.uid), _name_of(grp.getgrgid, entry.gid)
    return (
        f"{stat.filemode(entry.status.st_mode)} {owner} {group} {entry.size:>10} {_modified(entry)}"
    )


def _type(entry: Entry) -> str:
    if entry.is_folder or entry.is_link:
        return tr("폴더", "folder") if entry.is_folder else tr("링크", "link")
    import mimetypes

    return mimetypes.guess_type(entry.name)[0] or tr("파일", "file")


_FACTS: dict[Fact, tuple[Callable[[Entry], str], str]] = {
    "details": (_details, "ls -ldU"),
    "mode": (lambda e: f"{stat.filemode(e.status.st_mode)} {e.mode:03o}", "stat -c '%A %a %n'"),
    "owner": (lambda entry: _name_of(pwd.getpwuid, entry.uid), "stat -c '%U %n'"),
    "timestamp": (_modified, "stat -c '%y %n'"),
    "file-type": (_type, "file --mime-type"),
}
