"""Which of the things in the trash a request means."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from dinx.files.disk.places import Mounts
from dinx.files.disk.trash import Discarded, TrashCans
from dinx.files.errors import explained
from dinx.query.ranges import Range
from dinx.query.recalled import Item, Recalled
from dinx.query.world import World
from dinx.questions import NotAmong

# One deletion of many files is spread over a moment.
_SECONDS_OF_ONE_DELETION = 1.5


@dataclass(frozen=True)
class TrashQuery:
    """What fits `which` and was deleted `when`.

    `points_back` keeps to what was last listed, and `position` is a number in that list.
    """

    which: Recalled = field(default_factory=Recalled)
    when: Range | None = None
    points_back: bool = False
    position: int | None = None
    latest: bool = False
    """Only those of the last deletion among them."""

    def find(self, world: World) -> list[Discarded]:
        """The latest first."""
        with explained():
            found = [
                each for each in TrashCans(Mounts()).contents() if world.exists(Path(each.path))
            ]
        listed = world.carried.paths if world.carried else world.discourse.focus
        if (self.points_back or self.position) and {e.path for e in found}.intersection(listed):
            wanted = set(listed[self.position - 1 : self.position] if self.position else listed)
            found = [each for each in found if each.path in wanted]
        elif self.position:
            found = found[self.position - 1 : self.position]
        found = [each for each in found if not self.when or self.when.holds(each.deleted)]
        items = [item_of(each, world) for each in found]
        if len(self.which.phrases) > 1 or self.which.without:
            for said in self.which.unmatched(items):
                raise NotAmong(said)
        fitting = set(self.which.among(items))
        found = [each for each, item in zip(found, items, strict=True) if item in fitting]
        return last_deletion(found) if self.latest else found


def item_of(discarded: Discarded, world: World) -> Item:
    return Item(discarded.original or discarded.name, world.is_folder(Path(discarded.path)))


def last_deletion(found: Sequence[Discarded]) -> list[Discarded]:
    together = list(found[:1])
    for earlier in found[1:]:
        if together[-1].deleted - earlier.deleted > _SECONDS_OF_ONE_DELETION:
            break
        together.append(earlier)
    return together


def when_deleted(discarded: Discarded) -> str:
    return f"{datetime.fromtimestamp(discarded.deleted):%Y-%m-%d %H:%M}"
