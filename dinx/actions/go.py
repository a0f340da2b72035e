"""Change the working folder."""

import errno
from dataclasses import dataclass

from dinx.actions.action import Action, registered
from dinx.files.disk import access
from dinx.files.errors import explain, os_error
from dinx.problems import Failure
from dinx.query.evaluate import one_folder
from dinx.query.files import Files
from dinx.query.result import Output, Result
from dinx.query.world import World
from dinx.summaries import folder_name
from dinx.wording import tr


@registered("finding", "폴더로 가기", "Go to a folder", "보관 폴더로 가 줘")
@dataclass(frozen=True)
class Go(Action):
    folder: Files

    def gives(self, world: World) -> Output:
        return "nothing"

    def plan(self, world: World) -> Result:
        choice = one_folder(self.folder, world)
        folder = choice.entries[0].path
        entry = world.draft.entry(folder, follow=True)
        if entry is None or not access.may_execute(entry):
            raise Failure(explain(os_error(errno.EACCES, str(folder))))
        name = folder_name(folder, world.cwd)
        return Result(
            tr(f"{name}로 이동합니다.", f"Go to {name}."),
            f"cd {world.words([folder])}",
            findings=[choice],
            focus=(),
            cwd=folder,
        )
