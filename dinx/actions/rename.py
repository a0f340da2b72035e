"""Give one file a new name."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from dinx.actions.action import Action, registered
from dinx.actions.room import clearing, replaced
from dinx.filenames import is_path, spelled_path
from dinx.files.plan.steps import Move
from dinx.query.choice import Finding
from dinx.query.destinations import NewName, with_suffix_of
from dinx.query.evaluate import to_change
from dinx.query.files import Files
from dinx.query.result import Result
from dinx.query.world import World
from dinx.questions import Impossible, Missing, Vague, WhichOne
from dinx.summaries import named
from dinx.wording import attach, tr


@registered("changing", "이름 바꾸기", "Rename", "메모.txt 이름을 일기.txt로 바꿔 줘")
@dataclass(frozen=True)
class Rename(Action):
    file: Files
    name: NewName | None
    files_only: bool = False
    """사진을 흑백으로 바꿔 줘 does not say 이름, and so is no way to rename a folder."""

    def plan(self, world: World) -> Result:
        try:
            choice = to_change(self.file, world, opens_folders=False)
        except WhichOne as question:
            raise question.of_one() from None
        if self.name is None:
            raise Missing("name")
        if len(choice.entries) > 1:
            raise Impossible("one-name-for-many", str(len(choice.entries)))
        source = choice.entries[0].path
        if self.files_only and world.is_folder(source):
            raise Vague("renaming")
        text = with_suffix_of(self.name.text, source, world)
        target = spelled_path(text, world.cwd if is_path(text.rstrip("/")) else source.parent)
        # The word may as well be one in a text, so a file that lies far off is asked about.
        choice = choice.wary_of_elsewhere() if self.files_only else choice
        return renamed([(source, target)], [choice, self.name.finding()], world)


def renamed(
    pairs: Sequence[tuple[Path, Path]], findings: Sequence[Finding], world: World
) -> Result:
    sources, targets = [source for source, _ in pairs], [target for _, target in pairs]
    vacated = {path for source in sources for path in (source, *source.parents)}
    room = clearing([target for target in targets if target not in vacated], world)
    made = [str(target) for target in targets]
    old, new = named(sources, world.cwd), named(targets, world.cwd)
    summary = tr(f"{old}의 이름을 {attach(new, '으로')} 바꿉니다.", f"Rename {old} to {new}.")
    return Result(
        summary + replaced(room),
        paths=made,
        steps=[*room, *(Move(source, target) for source, target in pairs)],
        findings=findings,
        new_names={str(source): target.name for source, target in pairs},
        focus=made,
        made=made,
    )
