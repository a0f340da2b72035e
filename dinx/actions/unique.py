"""Show text without its repeated lines, and offer to leave the file so."""

from dataclasses import dataclass
from pathlib import Path

from dinx.actions.action import Action, registered
from dinx.actions.edit import offering, rewritten
from dinx.formats.rewriting import TextFile, is_rewritable
from dinx.query.result import Output, Result
from dinx.query.text import stages
from dinx.query.text.answering import answer
from dinx.query.text.editing import numbers_chosen, without_lines
from dinx.query.text.said import Text, look_up
from dinx.query.world import World
from dinx.questions import Missing
from dinx.summaries import named
from dinx.wording import tr


@registered("reading", "겹치는 줄 빼기", "Leave out repeated lines", "명단.txt에서 중복 제거해 줘")
@dataclass(frozen=True)
class Unique(Action):
    text: Text
    saves: bool = False

    def plan(self, world: World) -> Result:
        query, finding = look_up(self.text.then(stages.Unique()), world)
        is_one_file = len(query.paths) == 1 and is_rewritable(Path(query.paths[0]))
        if not is_one_file or query.stages != (stages.Unique(),):
            if self.saves:
                raise Missing("target")
            return answer(query, world, finding)
        if not self.saves:
            return offering(answer(query, world, finding))
        old, kept = TextFile.read(world.draft, Path(query.paths[0])), numbers_chosen(query, world)
        repeats = set(range(1, len(old.lines) + 1)) - kept
        name = named(query.paths, world.cwd)
        summary = tr(
            f"{name}에서 중복된 {len(repeats):,}줄을 지웁니다.",
            f"Delete {len(repeats):,} repeated lines from {name}.",
        )
        return rewritten([(old, without_lines(old, repeats))], summary, "", world, finding)

    def gives(self, world: World) -> Output:
        return "excerpt"
