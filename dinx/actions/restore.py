"""Take things out of the trash. It is a change of its own, so later work stays as it is."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from dinx.actions.action import Action, registered
from dinx.actions.room import clearing, replaced
from dinx.declines import AlreadySo
from dinx.files.disk.trash import Discarded
from dinx.files.plan import steps
from dinx.query.destinations import Goal, destination
from dinx.query.discarded import TrashQuery
from dinx.query.result import Result
from dinx.query.world import World
from dinx.questions import NotAmong, WhichOne
from dinx.summaries import named
from dinx.wording import attach, tr


@registered("past", "휴지통에서 되살리기", "Restore from the trash", "지난주에 지운 파일 살려 줘")
@dataclass(frozen=True)
class Restore(Action):
    """Each goes back where it was, or else to `goal`."""

    which: TrashQuery
    goal: Goal | None = None

    def plan(self, world: World) -> Result:
        to = destination(self.goal, world) if self.goal else None
        found = self._meant(self.which.find(world), world)
        targets = [Path(each.original or world.cwd / each.name) for each in found]
        if to:
            is_named = to.name and not to.may_be_folder and len(found) == 1
            targets = [to.path if is_named else to.path / each.name for each in found]
        # A folder comes back before what was deleted from it earlier.
        pairs = sorted(zip(found, targets, strict=True), key=lambda pair: len(pair[1].parts))
        coming = set(targets)
        outermost = [target for target in targets if coming.isdisjoint(target.parents)]
        room = clearing(outermost, world, may_create=to is None or to.may_create)
        what, made = named(targets, world.cwd), [str(target) for target in targets]
        summary = tr(
            f"휴지통에서 {attach(what, '을')} 되살립니다.", f"Restore {what} from the trash."
        )
        return Result(
            summary + replaced(room),
            paths=made,
            steps=[*room, *(steps.Restore(Path(each.path), target) for each, target in pairs)],
            findings=[to] if to else [],
            focus=made,
            made=made,
        )

    def _meant(self, found: Sequence[Discarded], world: World) -> list[Discarded]:
        """Of several that had one path, the last to be deleted."""
        recalled = self.which.which
        if not found:
            is_empty = not recalled.phrases and not TrashQuery().find(world)
            raise AlreadySo("empty-trash") if is_empty else NotAmong(recalled.said or self.said)
        latest: dict[str, Discarded] = {}
        for each in found:
            latest.setdefault(each.original or each.path, each)
        if recalled.means_one and len(latest) > 1:
            if recalled.said not in world.answers:
                raise WhichOne(recalled.said, list(latest))
            return [latest[path] for path in world.answers[recalled.said] if path in latest]
        return list(latest.values())
