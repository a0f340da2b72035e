"""Make empty files, and mark those that exist as changed just now."""

from dataclasses import dataclass
from pathlib import Path

from dinx.actions.action import Action
from dinx.actions.room import clearing
from dinx.files.plan.steps import Rewrite, Step, WriteFile
from dinx.query.result import Result
from dinx.query.world import World
from dinx.summaries import named
from dinx.wording import attach, tr


@dataclass(frozen=True)
class Touch(Action):
    paths: tuple[Path, ...]

    def plan(self, world: World) -> Result:
        old = [path for path in self.paths if world.exists(path)]
        new = [path for path in self.paths if path not in old]
        steps: list[Step] = [*clearing(new, world), *map(WriteFile, new)]
        for path in old:
            # Writing its own bytes back sets the time, in a way that the journal can undo.
            with world.draft.open(path) as stream:
                steps.append(Rewrite(path, stream.read(), f"touch {world.words([path])}"))
        made, dated = named(new, world.cwd), named(old, world.cwd)
        sentences = [
            made and tr(f"빈 파일 {attach(made, '을')} 만듭니다.", f"Make the empty file {made}."),
            dated and tr(f"{dated}의 수정 시각을 지금으로 바꿉니다.", f"Date {dated} now."),
        ]
        paths = list(map(str, self.paths))
        summary = " ".join(filter(None, sentences))
        return Result(summary, paths=paths, steps=steps, focus=paths, made=list(map(str, new)))
