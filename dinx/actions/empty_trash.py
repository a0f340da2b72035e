"""Delete for good what lies in the trash."""

from dataclasses import dataclass
from pathlib import Path

from dinx.actions.action import Action, registered
from dinx.declines import AlreadySo
from dinx.files.plan.steps import Erase
from dinx.query.choice import Choice
from dinx.query.discarded import TrashQuery
from dinx.query.result import Result
from dinx.query.world import World
from dinx.questions import NotAmong
from dinx.summaries import named
from dinx.wording import attach, tr


@registered("past", "휴지통 비우기", "Empty the trash", "휴지통 비워 줘")
@dataclass(frozen=True)
class EmptyTrash(Action):
    which: TrashQuery

    def plan(self, world: World) -> Result:
        found = [each for each in self.which.find(world) if each.path not in world.taken_out]
        if not found:
            is_empty = not TrashQuery().find(world)
            raise (
                AlreadySo("empty-trash")
                if is_empty
                else NotAmong(self.which.which.said or self.said)
            )
        what, paths = named([each.name for each in found], world.cwd), [each.path for each in found]
        return Result(
            tr(
                f"휴지통의 {attach(what, '을')} 완전히 지웁니다. 되돌릴 수 없습니다.",
                f"Delete {what} from the trash for good. This cannot be undone.",
            ),
            paths=paths,
            steps=[Erase(Path(path)) for path in paths],
            findings=[Choice(entries=world.at(paths), named=True)],
            focus=(),
        )
