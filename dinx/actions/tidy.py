"""Sort files into folders."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from dinx.actions.action import Action, registered
from dinx.actions.room import FreeNames, make_folders
from dinx.declines import AlreadySo, Senseless
from dinx.filenames import near, nfc
from dinx.files.disk.entries import Entry
from dinx.files.plan.steps import Copy, Move, Step
from dinx.files.printable import printable
from dinx.query import grouping as g
from dinx.query.bulk import Bulk, searched_folder
from dinx.query.choice import Choice, Finding
from dinx.query.destinations import Goal, destination
from dinx.query.kinds import is_shot, kind_of
from dinx.query.result import Result
from dinx.query.taken import how_dated
from dinx.query.world import World
from dinx.questions import Caution, NoneFit
from dinx.summaries import folder_name
from dinx.wording import tr

_DOWNLOADING = (".crdownload", ".part", ".partial", ".download")
_SECONDS_OF_A_STALLED_DOWNLOAD = 60 * 60
_MOST_FOLDERS_NAMED, _MOST_FOLDERS_DRAWN, _MOST_FILES_DRAWN = 6, 24, 2
_SEPARATORS = re.compile(r"[\s_.-]")

Shelves = Mapping[Path, list[Entry]]
"""Each folder, with the files that are to go into it."""


@registered(
    "tidying",
    "폴더로 나눠 정리하기",
    "Sort into folders",
    "종류별로 정리해 줘",
    "파일을 월별로 나눠 줘",
)
@dataclass(frozen=True)
class Tidy(Action):
    """With nothing to go `by`, it proposes a way. The folders are made in `goal`, if given."""

    files: Bulk
    by: tuple[g.Grouping, ...] = ()
    goal: Goal | None = None
    copies: bool = False
    is_guess: bool = False
    """The words may have asked only for the folders."""

    def plan(self, world: World) -> Result:
        to = destination(self.goal, world) if self.goal else None
        choice, base, cautions = self._chosen(world)
        by = self.by or (_fitting(choice.entries),)
        if self.is_guess or not self.by or any(getattr(each, "noun", "") for each in by):
            cautions.append(Caution("way-guessed"))
        base = to.path if to else base
        shelves = _shelves(choice.entries, by, base, world)
        if by == (g.ByKind(),) and len(shelves) == 1 and not world.is_folder(*shelves):
            # One new folder for them all would sort nothing.
            finer = _shelves(choice.entries, [g.ByExtension()], base, world)
            by, shelves = ((g.ByExtension(),), finer) if len(finer) > 1 else (by, shelves)
        if not shelves:
            raise AlreadySo("tidy")
        names, step = FreeNames(world), Copy if self.copies else Move
        folders: list[Step] = [made for shelf in shelves for made in make_folders(shelf, world)]
        transfers = [
            step(entry.path, names.take(shelf, entry.name))
            for shelf, entries in shelves.items()
            for entry in entries
        ]
        going = [entry for entries in shelves.values() for entry in entries]
        is_dated = g.goes_by_taking(by) and any(is_shot(entry.name) for entry in going)
        notes = [*how_dated(going if is_dated else ()), *_left(len(choice.entries) - len(going))]
        made = [str(transfer.target) for transfer in transfers]
        return Result(
            self._summary(by, shelves, world),
            paths=made,
            steps=[*dict.fromkeys(folders), *transfers],
            findings=[
                *filter(None, [to]),
                replace(choice, entries=going),
                Finding(notes=notes, cautions=[*cautions, *names.cautions]),
            ],
            preview=list(_tree(shelves, world)),
            focus=made,
            made=made,
            originals=[entry.location for entry in going] if self.copies else (),
        )

    def _chosen(self, world: World) -> tuple[Choice, Path | None, list[Caution]]:
        """The files, and the folder to make the new ones in. With None, each file's own."""
        choice = self.files.choose(world, "change")
        if choice.named and len(choice.entries) == 1:
            # 매출.csv를 월별로 정리해 is about its rows.
            raise Senseless(self)
        base, cautions = searched_folder(choice), []
        if not choice.entries and self.by:
            choice, base = self.files.deeper().choose(world, "change"), None
            cautions.append(Caution("elsewhere"))
        files = [entry for entry in choice.entries if not _must_stay(entry, world)]
        if not files:
            raise NoneFit(self.files.files.said or self.said, choice.skipped)
        return replace(choice, entries=files), base, cautions

    def _summary(self, by: Sequence[g.Grouping], shelves: Shelves, world: World) -> str:
        count, how = sum(map(len, shelves.values())), " ".join(each.words for each in by)
        named = [
            tr(f"{name}/ {len(files):,}개", f"{len(files):,} to {name}/")
            for shelf, files in list(shelves.items())[:_MOST_FOLDERS_NAMED]
            for name in [printable(near(shelf, world.cwd))]
        ]
        if len(shelves) > len(named):
            named.append(tr(f"… 폴더 {len(shelves):,}개", f"… {len(shelves):,} folders in all"))
        korean, english = ("복사합니다", "Copy") if self.copies else ("옮깁니다", "Move")
        return tr(
            f"파일 {count:,}개를 {how} 나눠 {korean}: {', '.join(named)}.",
            f"{english} {count:,} files into folders, {how}: {', '.join(named)}.",
        )


def _must_stay(entry: Entry, world: World) -> bool:
    """A browser may still be writing to it, and a launcher belongs where it was put."""
    is_fresh = world.now.timestamp() - entry.modified < _SECONDS_OF_A_STALLED_DOWNLOAD
    return entry.name.lower().endswith((*_DOWNLOADING * is_fresh, ".desktop"))


def _fitting(entries: Sequence[Entry]) -> g.Grouping:
    """The broadest way that divides these files at all."""
    if all(is_shot(entry.name) for entry in entries):
        return g.ByDate("month")
    return g.ByKind() if len({kind_of(entry.name) for entry in entries}) > 1 else g.ByExtension()


def _shelves(
    entries: Sequence[Entry], by: Sequence[g.Grouping], base: Path | None, world: World
) -> Shelves:
    shelves: dict[Path, list[Entry]] = {}
    grouped = g.grouped(entries, by, world)
    for groups, members in grouped.items():
        homes: dict[str, list[Entry]] = {}
        for entry in members:
            homes.setdefault(entry.location.rpartition("/")[0] or "/", []).append(entry)
        for home, files in homes.items():
            shelf = base or Path(home)
            for group in groups:
                # That a folder of mixed files is called tmp makes it no shelf for the .tmp ones.
                is_by_chance = shelf == base and len(grouped) > 1 and by == (g.ByExtension(),)
                if is_by_chance or _plain(shelf.name) not in _names_of(group):
                    shelf = _folder_for(group, shelf, world)
            if str(shelf) != home:
                shelves.setdefault(shelf, []).extend(files)
    return shelves


def _folder_for(group: g.Group, parent: Path, world: World) -> Path:
    """A folder that has one of the group's names serves, in any letter case and spacing."""
    names = _names_of(group)
    inside = world.entries(parent, hidden=False) if world.is_folder(parent) else []
    present = {_plain(entry.name): entry.path for entry in inside if entry.is_folder}
    return next((present[name] for name in names if name in present), parent / group.name)


def _names_of(group: g.Group) -> list[str]:
    return [_plain(name) for name in (group.name, *group.aliases)]


def _plain(name: str) -> str:
    return _SEPARATORS.sub("", nfc(name)).casefold()


def _left(count: int) -> list[str]:
    note = tr(
        f"나머지 {count:,}개는 그 자리에 둡니다.", f"The other {count:,} stay where they are."
    )
    return [note] if count else []


def _tree(shelves: Shelves, world: World) -> Iterator[str]:
    top = next(iter(shelves)).parent
    while not all(shelf.is_relative_to(top) for shelf in shelves):
        top = top.parent
    yield folder_name(top, world.cwd)
    for index, (shelf, files) in enumerate(list(shelves.items())[:_MOST_FOLDERS_DRAWN], 1):
        branch, indent = ("└── ", "    ") if index == len(shelves) else ("├── ", "│   ")
        state = tr("있던 폴더", "existing") if world.exists(shelf) else tr("새 폴더", "new")
        yield f"{branch}{shelf.relative_to(top)}/  ({state})"
        names = [entry.name for entry in files[:_MOST_FILES_DRAWN]]
        if more := len(files) - len(names):
            names.append(tr(f"… 외 {more:,}개", f"… and {more:,} more"))
        yield from (f"{indent}├── {name}" for name in names[:-1])
        yield f"{indent}└── {names[-1]}"
    if (more := len(shelves) - _MOST_FOLDERS_DRAWN) > 0:
        yield tr(f"└── … 외 폴더 {more:,}개", f"└── … and {more:,} more folders")
