"""Delete some words from a file: the line or row that they stand for, or else just the words."""

from dataclasses import dataclass, replace

from dinx.actions.action import Action
from dinx.actions.delete_lines import DeleteLines
from dinx.actions.replace import Replace
from dinx.query.result import Result
from dinx.query.text import stages
from dinx.query.text.holding import any_holds
from dinx.query.text.problems import NotInText
from dinx.query.text.said import Text, look_up
from dinx.query.text.sought import Sought
from dinx.query.world import World

_BULLET = r"\s*(?:[-*•]|\d+[.)])?\s*(?:\[.\]\s*)?(?:export\s+)?"


@dataclass(frozen=True)
class DeleteText(Action):
    """할일에서 우유 사기 지워 takes an item of a list, and .env에서 DEBUG 지워 a key's line."""

    text: Text
    words: Sought
    saves: bool = False

    def plan(self, world: World) -> Result:
        query, _ = look_up(self.text, world)
        if not any_holds(world.draft, query.paths, self.words):
            raise NotInText(self.words.texts[0])
        item = replace(
            self.words, regex=rf"^{_BULLET}(?:{self.words.regex})\s*(?:=.*)?$", exact=True
        )
        if any_holds(world.draft, query.paths, item):
            return DeleteLines(self.text.then(stages.Matching(item))).plan(world)
        rows = replace(self.text, is_strict=True).then(stages.Mention(self.words, is_text=True))
        if isinstance(look_up(rows, world)[0].stages[-1], stages.Where):
            return DeleteLines(rows).plan(world)
        return Replace(self.text, self.words, "", self.saves).plan(world)
