"""Give, take away or set permissions."""

from dataclasses import dataclass

from dinx.actions.action import Action, registered
from dinx.files.plan.steps import ChangeMode
from dinx.query.evaluate import to_change
from dinx.query.files import Files
from dinx.query.result import Result
from dinx.query.sparing import Cover
from dinx.query.world import World
from dinx.questions import Missing
from dinx.summaries import named
from dinx.wording import attach, tr


@registered("changing", "권한 바꾸기", "Change permissions", "run.sh에 실행 권한을 줘")
@dataclass(frozen=True)
class Permit(Action):
    """`deep` takes in all that named folders hold. With no bits at all, it asks for the mode."""

    files: Files
    added: int = 0
    removed: int = 0
    deep: bool = False

    def plan(self, world: World) -> Result:
        choice = to_change(self.files, world, opens_folders=False)
        if not (self.added or self.removed):
            raise Missing("mode")
        entries = [world.draft.entry(entry.path, follow=True) or entry for entry in choice.entries]
        if self.deep and choice.named:
            spared = Cover(choice.spared)
            below = [
                e for top in entries if top.is_folder for e in world.entries(top.path, True, None)
            ]
            entries += [e for e in below if not (e.is_link or spared.reaches(e.location))]
        # The deepest go first, while the folders above them may still be entered.
        steps = [
            ChangeMode(entry.path, entry.mode & ~self.removed | self.added)
            for entry in sorted(entries, key=lambda entry: -entry.location.count("/"))
        ]
        what = named([entry.location for entry in entries], world.cwd)
        modes = ", ".join(sorted({f"{step.mode:03o}" for step in steps}))
        summary = tr(
            f"{what}의 권한을 {attach(modes, '으로')} 바꿉니다.",
            f"Set the mode of {what} to {modes}.",
        )
        return Result(
            summary, paths=choice.paths, steps=steps, findings=[choice], focus=choice.paths
        )
