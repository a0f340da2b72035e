"""Pack files into a zip or tar archive."""

import os
from dataclasses import dataclass
from pathlib import Path

from dinx.actions.action import Action, registered
from dinx.actions.room import clearing, replaced
from dinx.declines import Senseless
from dinx.filenames import stem_of
from dinx.files.plan import steps
from dinx.files.plan.packing import is_archive
from dinx.query.choice import Choice
from dinx.query.destinations import Destination, Goal, destination
from dinx.query.evaluate import to_change
from dinx.query.files import Files
from dinx.query.result import Result
from dinx.query.world import World
from dinx.summaries import named
from dinx.wording import attach, tr


@registered("changing", "압축하기", "Pack into an archive", "보관 폴더를 압축해 줘")
@dataclass(frozen=True)
class Pack(Action):
    files: Files
    goal: Goal | None = None
    extension: str = ""
    needs_format: bool = False
    """The verb was only 만들다, so the goal must show that an archive is meant."""

    def plan(self, world: World) -> Result:
        to = destination(self.goal, world) if self.goal else Destination(world.cwd)
        if self.needs_format and not (self.extension or is_archive(to.name)):
            raise Senseless(self)
        choice = to_change(self.files, world)
        tops = choice.outermost(with_opened=True)
        archive = to.folder / self._name(to, tops, choice, world)
        sources = [source for source in choice.outermost() if choice.named or source != archive]
        base = Path(os.path.commonpath([top.parent for top in tops]))
        room = clearing([archive] if archive not in sources else [], world, to.may_create)
        what, where = named(sources, world.cwd), named([archive], world.cwd)
        summary = tr(
            f"{attach(what, '을')} {attach(where, '으로')} 압축합니다.",
            f"Pack {what} into {where}.",
        )
        return Result(
            summary + replaced(room),
            paths=[str(archive)],
            steps=[*room, steps.Pack(tuple(sources), base, archive)],
            findings=[to, choice],
            focus=[str(archive)],
            made=[str(archive)],
            originals=choice.paths,
        )

    def _name(self, to: Destination, sources: list[Path], choice: Choice, world: World) -> str:
        name, extension = to.name.rstrip("/"), self.extension or "zip"
        if extension == "gz" and (len(sources) > 1 or world.is_folder(sources[0])):
            # A plain .gz holds one file.
            extension = "tar.gz"
        if extension == "gz" and not name:
            return f"{sources[0].name}.gz"
        if not name and len(sources) > 1:
            # The review shows this name, and saying another corrects it.
            called = {search.called for search in choice.searches}
            name = (called.pop() if len(called) == 1 else "") or sources[0].parent.name or "archive"
        if not name:
            name = sources[0].name if world.is_folder(sources[0]) else stem_of(sources[0].name)
        has_suffix = is_archive(name) or (to.name and "." in name)
        return name if has_suffix else f"{name}.{extension}"
