"""Make folders, and files that are empty or hold a line."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from dinx.actions.action import Action, registered
from dinx.actions.room import clearing, make_folders
from dinx.declines import Senseless
from dinx.files.plan.steps import Step, WriteFile
from dinx.query.choice import Choice, Finding
from dinx.query.destinations import NewName, new_path
from dinx.query.evaluate import choose
from dinx.query.files import Files
from dinx.query.result import Result
from dinx.query.world import World
from dinx.questions import Caution, NoneFit, Taken
from dinx.summaries import named
from dinx.wording import attach, tr


class NewEntry(NamedTuple):
    name: NewName
    content: bytes | None
    """None makes a folder."""


@registered("changing", "만들기", "Make folders and files", "정리라는 폴더를 만들어 줘")
@dataclass(frozen=True)
class Make(Action):
    """Each of the `entries` is made in each folder of `place`. `total` is a count that was said."""

    entries: tuple[NewEntry, ...]
    place: Files | None = None
    total: int | None = None

    def plan(self, world: World) -> Result:
        place = Choice(entries=world.at([world.cwd]))
        if self.place and not (place := choose(self.place, world, "read")).entries:
            raise NoneFit(self.place.said)
        wanted = [
            (new_path(name.text, folder.path, world), content)
            for name, content in self.entries
            for folder in place.entries
        ]
        if self.total not in (None, len(wanted)):
            raise Senseless(self)
        steps = [step for path, content in wanted for step in _steps(path, content, world)]
        made = [str(path) for path, _ in wanted]
        what = named(made, world.cwd)
        if len(are_folders := {content is None for _, content in wanted}) == 1:
            korean, english = ("폴더", "folder") if are_folders.pop() else ("파일", "file")
            what = tr(f"{what} {korean}", f"the {english} {what}")
        last, content = wanted[-1]
        return Result(
            tr(f"{attach(what, '을')} 만듭니다.", f"Make {what}."),
            paths=made,
            steps=list(dict.fromkeys(steps)),
            findings=[place.finding(), *(_finding(entry.name) for entry in self.entries)],
            focus=made,
            made=made,
            place=last if content is None else last.parent,
        )


def _finding(name: NewName) -> Finding:
    """원본 시안 납품 may as well be three names, or a remark and a name."""
    is_long = name.text.count(" ") > 1 and not (name.is_marked or name.is_exact)
    return replace(name.finding(), cautions=[Caution("one-name", name.text)] * is_long)


def _steps(path: Path, content: bytes | None, world: World) -> list[Step]:
    if content is not None:
        return [*clearing([path], world), WriteFile(path, content)]
    if world.exists(path):
        raise Taken(path)
    return [*make_folders(path, world)]
