"""Show the end of a file, and then each line that is added to it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from dinx.actions.action import Action, registered
from dinx.declines import Senseless
from dinx.formats.growing import added_lines
from dinx.formats.rewriting import is_rewritable
from dinx.formats.text import encoding_of
from dinx.query.result import Output, Result
from dinx.query.text import stages
from dinx.query.text.answering import answer
from dinx.query.text.said import Text, look_up
from dinx.query.text.wording import described
from dinx.query.world import World
from dinx.questions import Missing
from dinx.wording import tr

_LINES_BEFORE = 10


@registered("reading", "실시간으로 보기", "Follow a growing file", "app.log 실시간으로 보여 줘")
@dataclass(frozen=True)
class Follow(Action):
    text: Text

    def plan(self, world: World) -> Result:
        query, finding = look_up(self.text, world)
        if len(query.paths) != 1:
            raise Missing("source")
        path = Path(query.paths[0])
        searches = [stage for stage in query.stages if isinstance(stage, stages.Matching)]
        tails = [stage for stage in query.stages if isinstance(stage, stages.Tail)]
        entry, encoding = world.draft.entry(path, follow=True), encoding_of(world.draft, path)
        is_plain = is_rewritable(path) and not encoding.is_wide
        if not (entry and is_plain) or len(searches) + len(tails) < len(query.stages):
            raise Senseless(self)
        start, tests = entry.size, [(s.sought.finder(), s.inverted) for s in searches]

        def following() -> Iterator[str]:
            for line in added_lines(path, start, encoding):
                if all(bool(finds(line)) != inverted for finds, inverted in tests):
                    yield line

        so_far = answer(query if tails else query.then(stages.Tail(_LINES_BEFORE)), world)
        what = described(replace(query, stages=tuple(searches)), world.cwd)
        summary = tr(f"{what}: Ctrl-C를 누를 때까지 지켜봅니다.", f"Following {what} until Ctrl-C.")
        command = "" if query.stages else f"tail -F {world.words([path])}"
        return replace(
            so_far, summary=summary, command=command, findings=[finding], following=following
        )

    def gives(self, world: World) -> Output:
        return "text"
