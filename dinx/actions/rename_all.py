"""Rename files by a rule."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from dinx.actions.action import Action, registered
from dinx.actions.rename import renamed
from dinx.declines import AlreadySo
from dinx.filenames import nfc
from dinx.query.choice import Choice, Finding
from dinx.query.evaluate import to_change
from dinx.query.files import Files
from dinx.query.renaming import Patterned, Rule
from dinx.query.result import Result
from dinx.query.taken import how_dated
from dinx.query.world import World
from dinx.questions import Impossible


@registered(
    "tidying", "이름 한꺼번에 바꾸기", "Rename by a rule", "txt 파일 이름 앞에 old_를 붙여 줘"
)
@dataclass(frozen=True)
class RenameAll(Action):
    files: Files
    rule: Rule

    def plan(self, world: World) -> Result:
        return by_rule(self.rule, to_change(self.files, world, opens_folders=False), world)


def by_rule(rule: Rule, choice: Choice, world: World, findings: Sequence[Finding] = ()) -> Result:
    named = zip(choice.entries, rule.names(choice.entries), strict=True)
    changes = [(entry, name) for entry, name in named if name != nfc(entry.name)]
    for _, name in changes:
        if "/" in name or not name.strip("."):
            raise Impossible("bad-name", name)
    if not changes:
        raise AlreadySo("named")
    changing = [entry for entry, _ in changes]
    is_dated = isinstance(rule, Patterned) and rule.goes_by_taking
    dating = Finding(notes=how_dated(changing if is_dated else ()))
    # The deepest go first, while the folders above them still have their names.
    changes.sort(key=lambda change: -change[0].location.count("/"))
    pairs = [(path := entry.path, path.with_name(name)) for entry, name in changes]
    result = renamed(pairs, [replace(choice, entries=changing), dating, *findings], world)
    # In 번호 두 자리로 맞추고 압축해, those that were right already are packed too.
    moved = {source for source, _ in pairs}
    evened = filter(rule.evens_out, choice.entries)
    already_so = [e.location for e in evened if moved.isdisjoint([e.path, *e.path.parents])]
    even = [*result.paths, *already_so]
    return replace(result, already_so=already_so, focus=even, made=even)
