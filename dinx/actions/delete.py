"""Move files to the trash."""

from dataclasses import dataclass, replace
from pathlib import Path

from dinx.actions.action import Action, registered
from dinx.files.plan.steps import Trash
from dinx.query.choice import Choice, Finding
from dinx.query.copies import copies_among
from dinx.query.evaluate import to_change
from dinx.query.files import Files
from dinx.query.result import Result
from dinx.query.world import World
from dinx.summaries import named
from dinx.wording import attach, tr


@registered(
    "changing", "휴지통으로 옮기기", "Move to the trash", "30일 넘게 안 바뀐 로그 파일을 지워 줘"
)
@dataclass(frozen=True)
class Delete(Action):
    files: Files

    def plan(self, world: World) -> Result:
        choice = to_change(self.files, world)
        shown = world.carried or world.discourse.just_shown
        twins: dict[Path, Path] = {}
        if shown and shown.lists_copies:
            choice, twins = _sparing_last_copies(choice, shown, world)
        paths = choice.outermost()
        what = named(paths, world.cwd)
        return Result(
            tr(f"{attach(what, '을')} 휴지통으로 옮깁니다.", f"Move {what} to the trash."),
            paths=[str(path) for path in paths],
            steps=[Trash(path, twins.get(path)) for path in paths],
            findings=[choice.wary_of_elsewhere()],
            focus=(),
        )


def _sparing_last_copies(
    choice: Choice, listing: Result, world: World
) -> tuple[Choice, dict[Path, Path]]:
    """After a list of identical files, one of each stays. Also gives the twin of each that goes."""
    chosen = set(choice.paths)
    groups = [
        group
        for group in copies_among(world.at(listing.paths)).groups
        if chosen.issuperset(entry.location for entry in group.entries)
    ]
    if not groups:
        return choice, {}
    kept = dict.fromkeys(group.kept.location for group in groups)
    names = named(list(kept), world.cwd)
    note = tr(
        f"내용이 같은 파일은 하나씩 남깁니다: {names}.",
        f"One of each set of identical files stays: {names}.",
    )
    going = [entry for entry in choice.entries if entry.location not in kept]
    choice = replace(choice, entries=going, spared=[*choice.spared, *kept])
    twins = {extra.path: group.kept.path for group in groups for extra in group.extras}
    return choice.knowing(Finding(notes=[note])), twins
