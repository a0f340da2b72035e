"""Delete lines from a text file, or rows from a table."""

from dataclasses import dataclass, replace
from pathlib import Path

from dinx.actions.action import Action, registered
from dinx.actions.edit import Edit, rewritten
from dinx.declines import Senseless
from dinx.formats.rewriting import TextFile
from dinx.formats.tables.layout import DECLARED, LINES_SAMPLED, find_layout
from dinx.query.result import Result
from dinx.query.text import stages
from dinx.query.text.command import in_place
from dinx.query.text.editing import numbers_chosen, without_lines
from dinx.query.text.problems import NoSuchLines
from dinx.query.text.said import Text, look_up
from dinx.query.text.stages import TextQuery
from dinx.query.text.wording import described
from dinx.query.world import World
from dinx.wording import tr

_CHOOSING = (*stages.KEEPING_PLACES, stages.AsTable, stages.Where, stages.Extreme)


@registered("editing", "줄 지우기", "Delete lines", "app.log에서 DEBUG 들어간 줄 지워 줘")
@dataclass(frozen=True)
class DeleteLines(Action):
    text: Text
    keeps: bool = False
    """The lines that the text gives are those that stay."""

    def plan(self, world: World) -> Result:
        query, finding = look_up(self.text, world)
        chooses = [stage for stage in query.stages if not isinstance(stage, stages.AsTable)]
        if not (query.paths and chooses and all(isinstance(s, _CHOOSING) for s in chooses)):
            raise Senseless(self)
        edits = [edit for path in query.paths if (edit := self._edit(query, path, world))]
        if not edits:
            raise NoSuchLines(described(query, world.cwd))
        query = replace(query, paths=tuple(str(old.path) for old, _ in edits))
        count, what = (
            sum(len(old.lines) - len(new.lines) for old, new in edits),
            described(query, world.cwd),
        )
        summary = (
            tr(
                f"{what}만 남기고 {count:,}줄을 지웁니다.",
                f"Keep {what}, and delete {count:,} lines.",
            )
            if self.keeps
            else tr(f"{what}: {count:,}줄을 지웁니다.", f"{what}: delete these {count:,} lines.")
        )
        is_table = any(Path(path).suffix.lower() in DECLARED for path in query.paths)
        command = "" if is_table or self.keeps else in_place(query, world.draft, world.cwd)
        return rewritten(edits, summary, command, world, finding)

    def _edit(self, query: TextQuery, path: str, world: World) -> Edit | None:
        """A table loses its header only where lines are chosen by their place."""
        chosen = numbers_chosen(replace(query, paths=(path,), is_sweep=False), world)
        if not chosen:
            return None
        old = TextFile.read(world.draft, Path(path))
        doomed = set(range(1, len(old.lines) + 1)) - chosen if self.keeps else chosen
        is_by_place = isinstance(query.stages[0], stages.Span | stages.At | stages.Tail)
        if (suffix := old.path.suffix.lower()) in DECLARED and not is_by_place:
            layout = find_layout([line.text for line in old.lines[:LINES_SAMPLED]], suffix)
            doomed = {number for number in doomed if number >= layout.first_line}
        return (old, without_lines(old, doomed)) if doomed else None
