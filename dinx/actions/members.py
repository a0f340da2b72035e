"""Add files to an archive, and take single members out of one."""

import os
from dataclasses import dataclass
from pathlib import Path

from dinx.actions.action import Action, registered
from dinx.actions.room import clearing, make_folders, replaced
from dinx.actions.unpack import unpacking_of
from dinx.declines import Senseless
from dinx.files.plan import steps
from dinx.files.plan.packing import is_archive
from dinx.query.choice import Choice
from dinx.query.destinations import Destination, Goal, destination
from dinx.query.evaluate import choose, to_change
from dinx.query.files import Files
from dinx.query.recalled import Item, Recalled
from dinx.query.result import Result
from dinx.query.world import World
from dinx.questions import NotAmong, WhichOne
from dinx.summaries import folder_name, named
from dinx.wording import attach, tr


@registered("changing", "압축 파일에 넣기", "Add to an archive", "보관.zip에 메모.txt도 넣어 줘")
@dataclass(frozen=True)
class AddMembers(Action):
    """The files themselves stay. A member of the same name is replaced only if that was granted."""

    files: Files
    archive: Files

    def plan(self, world: World) -> Result:
        archive, found = _one_archive(self.archive, world)
        choice = to_change(self.files, world)
        if not (sources := [path for path in choice.outermost() if path != archive]):
            raise Senseless(self)
        base = Path(os.path.commonpath([top.parent for top in choice.outermost(with_opened=True)]))
        names = tuple(str(source.relative_to(base)) for source in sources)
        what, where = named(sources, world.cwd), named([archive], world.cwd)
        return Result(
            tr(f"{where}에 {attach(what, '을')} 넣습니다.", f"Add {what} to {where}."),
            paths=[str(archive)],
            steps=[
                steps.Repack(tuple(sources), base, archive, names * ("overwrite" in world.granted))
            ],
            findings=[found.finding(), choice],
            focus=[str(archive)],
            originals=choice.paths,
        )


@registered(
    "changing", "압축 파일에서 꺼내기", "Take out of an archive", "보관.zip에서 메모.txt만 꺼내 줘"
)
@dataclass(frozen=True)
class TakeMembers(Action):
    """They go straight into the folder, without the folders that they lie in. The archive stays."""

    archive: Files
    which: Recalled
    goal: Goal | None = None

    def plan(self, world: World) -> Result:
        to = destination(self.goal, world) if self.goal else Destination(world.cwd)
        archive, found = _one_archive(self.archive, world)
        members = _members(archive, self.which, world)
        targets = [to.path / member.rpartition("/")[2] for member in members]
        room = list(dict.fromkeys([*make_folders(to.path, world), *clearing(targets, world)]))
        what, where = named(members, world.cwd), folder_name(to.path, world.cwd)
        source, made = named([archive], world.cwd), [str(target) for target in targets]
        summary = tr(
            f"{source}에서 {attach(what, '을')} {where}에 꺼냅니다.",
            f"Take {what} out of {source}, into {where}.",
        )
        return Result(
            summary + replaced(room),
            paths=made,
            steps=[*room, unpacking_of(archive, to.path, world, tuple(members))],
            findings=[to, found],
            focus=made,
            made=made,
        )


@dataclass(frozen=True)
class DropMembers(Action):
    archive: Files
    which: Recalled

    def plan(self, world: World) -> Result:
        archive, found = _one_archive(self.archive, world)
        members = _members(archive, self.which, world)
        what, where = named(members, world.cwd), named([archive], world.cwd)
        return Result(
            tr(f"{where} 안에서 {attach(what, '을')} 지웁니다.", f"Remove {what} from {where}."),
            paths=[str(archive)],
            steps=[steps.Repack((), archive.parent, archive, tuple(members))],
            findings=[found],
            focus=[str(archive)],
        )


def _one_archive(files: Files, world: World) -> tuple[Path, Choice]:
    choice = choose(files, world, "read")
    paths = [entry.location for entry in choice.entries if is_archive(entry.name)]
    paths = [path for path in paths if path in world.answers.get(files.said, paths)]
    if not paths:
        raise Senseless(files)
    if len(paths) > 1:
        raise WhichOne(files.said, paths, world.cwd)
    return Path(paths[0]), Choice(entries=world.at(paths), named=True).knowing(choice.finding())


def _members(archive: Path, which: Recalled, world: World) -> list[str]:
    """The outermost that fit. With an exception, folders give way to the files in them."""
    from dinx.files.disk.archives import list_archive, plain_name

    listed = [Item(plain_name(m.name), m.is_folder) for m in list_archive(world.draft, archive)]
    implied = (Item(str(up), True) for item in listed for up in Path(item.path).parents[:-1])
    items = [item for item in dict.fromkeys([*listed, *implied]) if item.path]
    for said in which.unmatched(items):
        raise NotAmong(said, archive)
    spared = {item.path for unwanted in which.without for item in unwanted.among(items)}
    holders = {str(up) for path in spared for up in Path(path).parents}
    fitting = {item.path for item in which.among(items)} - holders
    found = [
        path
        for path in sorted(fitting)
        if not any(str(up) in fitting or str(up) in spared for up in Path(path).parents)
    ]
    if not found:
        raise NotAmong(which.said, archive)
    if which.means_one and len(found) > 1:
        if which.said not in world.answers:
            raise WhichOne(which.said, found)
        return list(world.answers[which.said])
    return found
