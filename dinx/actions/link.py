"""Make a symbolic or hard link."""

import os
from dataclasses import dataclass
from pathlib import Path

from dinx.actions.action import Action, registered
from dinx.actions.room import clearing, replaced
from dinx.declines import Senseless
from dinx.files.plan.steps import MakeLink
from dinx.query.destinations import Destination, Goal, NewName, destination, new_path
from dinx.query.evaluate import to_change
from dinx.query.files import Files
from dinx.query.result import Result
from dinx.query.world import World
from dinx.questions import Missing
from dinx.summaries import named
from dinx.wording import attach, tr


@registered(
    "changing", "링크 만들기", "Make a link", "메모.txt의 링크를 바로.txt라는 이름으로 만들어 줘"
)
@dataclass(frozen=True)
class Link(Action):
    original: Files
    goal: Goal | None = None
    name: NewName | None = None
    hard: bool = False
    holds: Path | None = None
    """What `ln -s` was told to put in the link. Otherwise it is the relative way there."""

    def plan(self, world: World) -> Result:
        to = destination(self.goal, world) if self.goal else Destination(world.cwd)
        choice = to_change(self.original, world, opens_folders=False)
        if len(choice.entries) != 1 or (self.name and to.name):
            raise Senseless(self)
        if not (self.goal or self.name):
            raise Missing("name")
        original = choice.entries[0].path
        path = new_path(self.name.text if self.name else to.name or original.name, to.folder, world)
        between = os.path.relpath(os.path.realpath(original.parent), os.path.realpath(path.parent))
        room = clearing([path] if path != original else [], world, to.may_create)
        old, new = named([original], world.cwd), named([path], world.cwd)
        summary = tr(
            f"{attach(old, '을')} 가리키는 링크 {attach(new, '을')} 만듭니다.",
            f"Make {new}, a link to {old}.",
        )
        return Result(
            summary + replaced(room),
            paths=[str(path)],
            steps=[*room, MakeLink(path, self.holds or Path(between, original.name), self.hard)],
            findings=[to, choice, *([self.name.finding()] if self.name else [])],
            focus=[str(path)],
            made=[str(path)],
        )
