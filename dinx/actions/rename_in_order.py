"""Number files, date them, or name them after an example."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from dinx.actions.action import Action, registered
from dinx.actions.rename_all import by_rule
from dinx.filenames import nfc
from dinx.files.disk.entries import Entry
from dinx.query.bulk import Bulk
from dinx.query.choice import Choice, Finding
from dinx.query.evaluate import to_change
from dinx.query.files import FileQuery, Order
from dinx.query.kinds import is_shot
from dinx.query.renaming import Rule
from dinx.query.result import Result
from dinx.query.samples import Like
from dinx.query.searching import reordered
from dinx.query.taken import how_dated
from dinx.query.world import World
from dinx.questions import NoneFit


@registered(
    "tidying",
    "차례로 이름 붙이기",
    "Rename in order",
    "파일에 날짜순으로 번호 매겨 줘",
    "파일 이름을 제주_1, 제주_2 이런 식으로 바꿔 줘",
)
@dataclass(frozen=True)
class RenameInOrder(Action):
    """With no `order`, files that were ranked keep theirs, and others go by name: 2 before 10."""

    files: Bulk
    rule: Rule | Like
    order: Order | None = None

    def plan(self, world: World) -> Result:
        choice = self._chosen(world)
        entries = choice.entries
        if self.order or not any(search.rank.order for search in choice.searches):
            entries = reordered(sorted(entries, key=_naturally), self.order, world)
        is_dated = self.order and self.order.key == "taken" and _has_shots(entries)
        rule = self.rule.rule(entries) if isinstance(self.rule, Like) else self.rule
        dating = Finding(notes=how_dated(entries if is_dated else ()))
        return by_rule(rule, replace(choice, entries=entries), world, [dating])

    def _chosen(self, world: World) -> Choice:
        files = self.files.files
        if isinstance(files, FileQuery) and files.noun == "folder" and not files.name:
            return to_change(files, world, opens_folders=False)
        choice = self.files.choose(world, "change")
        if not choice.entries:
            raise NoneFit(files.said or self.said, choice.skipped)
        return choice


def _has_shots(entries: Sequence[Entry]) -> bool:
    return any(is_shot(entry.name) for entry in entries)


def _naturally(entry: Entry) -> list[str | int]:
    pieces = re.split("([0-9]+)", nfc(entry.location).casefold())
    return [int(piece) if index % 2 else piece for index, piece in enumerate(pieces)]
