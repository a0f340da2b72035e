"""List the trash, whichever program filled it."""

from collections.abc import Iterator
from dataclasses import dataclass

from dinx.actions.action import Report, registered
from dinx.query.discarded import TrashQuery, when_deleted
from dinx.query.result import Result
from dinx.query.searching import total_size
from dinx.query.world import World
from dinx.summaries import human_size, short_name
from dinx.wording import tr


@registered("past", "휴지통 보기", "List the trash", "휴지통에 뭐 있어?")
@dataclass(frozen=True)
class ShowTrash(Report):
    which: TrashQuery
    with_total: bool = False
    """How many or how much was asked, so the answer ends with that."""

    def plan(self, world: World) -> Result:
        found = self.which.find(world)
        paths = [each.path for each in found]
        sizes = {entry.location: total_size(entry, world) for entry in world.at(paths)}
        count, size = len(found), human_size(sum(sizes.values()))
        summary = tr(
            f"휴지통에 {count:,}개, {size}가 있습니다.", f"{count:,} in the trash, {size}."
        )

        def lines() -> Iterator[str]:
            for number, each in enumerate(found, 1):
                name = short_name(each.original, world.cwd) if each.original else each.name
                size = human_size(sizes[each.path])
                yield f"{number:>3}  {when_deleted(each)}  {size:>9}  {name}"
            yield from [summary] * self.with_total

        none = tr("휴지통에 그런 것은 없습니다.", "The trash holds no such thing.")
        if self.which == TrashQuery():
            none = tr("휴지통이 비어 있습니다.", "The trash is empty.")
        return Result(summary if found else none, "", paths, lines, lists_trash=True, focus=paths)
