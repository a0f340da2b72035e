"""List files, or show what named ones hold."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from dinx.actions.action import Action, Report, registered
from dinx.actions.describe import described
from dinx.actions.read import contents
from dinx.filenames import near
from dinx.files.plan.packing import format_of, is_archive
from dinx.problems import Problem
from dinx.query.choice import Choice, Finding
from dinx.query.command import listing_command
from dinx.query.evaluate import choose, looked_into
from dinx.query.files import FileQuery, Files, Purpose
from dinx.query.result import Output, Result
from dinx.query.world import World
from dinx.wording import tr

_PLACES_SAMPLED = 100


@registered(
    "finding", "보기와 찾기", "List and find", "파일 목록 보여 줘", "어제 수정한 문서 찾아 줘"
)
@dataclass(frozen=True)
class Show(Action):
    """Unless it is a search, named folders give way to what they hold, as `looked_into` says."""

    files: Files
    setting: FileQuery
    purpose: Purpose
    opens: Literal["never", "one", "named", "always"] = "named"
    """When the files' contents are shown in place of their names."""
    detailed: bool = False
    is_pronoun: bool = False
    """그거 보여 줘 lists several files again, and looks into one."""

    def gives(self, world: World) -> Output:
        with suppress(Problem):
            return "listing" if self.plan(world).is_listing else "text"
        return "text" if self.opens == "always" else "listing"

    @property
    def _is_about_many(self) -> bool:
        files = self.files
        return isinstance(files, FileQuery) and bool(files.without or files.plural)

    def plan(self, world: World) -> Result:
        is_several = self.is_pronoun and len(choose(self.files, world, self.purpose).entries) > 1
        if self.purpose == "find" or is_several:
            choice = choose(self.files, world, self.purpose)
        else:
            choice = looked_into(self.files, self.setting, world, self.purpose)
        if self.detailed:
            return described("details", choice, world)
        is_opened = {
            "never": False,
            "one": choice.named and len(choice.entries) == 1,
            "named": choice.named and not (is_several or self._is_about_many),
            "always": choice.named or choice.singled_out or choice.place is None,
        }[self.opens]
        if not is_opened or not choice.entries or any(e.is_folder for e in choice.entries):
            return _listed(choice, world)
        if len(choice.entries) == 1 and is_archive(choice.paths[0]):
            return _members(choice, world)
        return contents(choice, world)


@dataclass(frozen=True)
class ShowAsIs(Report):
    """찾아서 보여 줘: the second verb adds nothing to the first."""

    output: Output

    def gives(self, world: World) -> Output:
        return self.output

    def plan(self, world: World) -> Result:
        assert world.carried is not None
        findings = [*world.carried.findings, Finding(takes_carried=True)]
        return replace(world.carried, findings=findings)


def _listed(choice: Choice, world: World) -> Result:
    paths = choice.paths
    # 거기 is now the one folder that was found, or the one where all the files are.
    places = {e.path if e.is_folder else e.path.parent for e in choice.entries[:_PLACES_SAMPLED]}
    has_a_place = choice.singled_out and len(places) == 1 and places != {world.cwd}
    some = tr(f"{len(paths):,}개가 있습니다.", f"Found {len(paths):,}.")
    return Result(
        some if paths else tr("해당하는 것이 없습니다.", "There are none."),
        listing_command(choice, world),
        paths,
        lambda: (near(path, world.cwd) for path in paths),
        findings=[choice],
        is_listing=True,
        focus=paths,
        place=places.pop() if has_a_place else None,
    )


def _members(choice: Choice, world: World) -> Result:
    archive = Path(choice.paths[0])

    def lines() -> Iterator[str]:
        from dinx.files.disk.archives import list_archive

        return (member.name for member in list_archive(world.draft, archive))

    program = "unzip -Z1" if format_of(archive) == "zip" else "tar -tf"
    summary = tr("압축 파일에 든 것입니다.", "What the archive holds.")
    command = f"{program} {world.words([archive])}"
    return Result(summary, command, choice.paths, lines, findings=[choice], focus=choice.paths)
