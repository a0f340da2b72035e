"""Open files and folders in their desktop programs."""

from contextlib import suppress
from dataclasses import dataclass, replace

from dinx.actions.action import Action, registered
from dinx.actions.show import Show
from dinx.files.disk.entries import Entry
from dinx.files.disk.programs import SNIFFED_BYTES, has_desktop, is_program
from dinx.files.plan import steps
from dinx.formats.documents.reading import DOCUMENTS
from dinx.formats.text import is_text
from dinx.formats.unreadable import Unreadable
from dinx.problems import Problem
from dinx.query.choice import Choice, Finding
from dinx.query.evaluate import choose
from dinx.query.files import FileQuery
from dinx.query.kinds import is_media
from dinx.query.result import Output, Result
from dinx.query.world import World
from dinx.questions import NoneFit, WhichOne
from dinx.summaries import named
from dinx.wording import attach, tr


@registered("finding", "열기", "Open on the desktop", "그림 폴더 열어 줘")
@dataclass(frozen=True)
class Open(Action):
    """Text and folders are also `shown` in the terminal, which is all that happens with no desktop.

    With `needs_window`, the words asked for nothing less. With `only_one`, they ask for a listing
    unless they mean a single file.
    """

    shown: Show
    needs_window: bool = False
    only_one: bool = False
    only_media: bool = False
    """보여 줘 opens nothing but a picture, a sound or a video, which no terminal shows."""

    def gives(self, world: World) -> Output:
        return self.shown.gives(world)

    def plan(self, world: World) -> Result:
        if self.only_media and (shown := self._unless_media(world)):
            return shown
        choice = self._chosen(world)
        if self.only_one and [entry.is_file for entry in choice.entries] != [True]:
            return self.shown.plan(world)
        if not choice.entries:
            raise NoneFit(self.shown.files.said, choice.skipped)
        entries = choice.entries
        is_plain = all(world.is_folder(e.path) or is_text(world.draft, e.path) for e in entries)
        if not (self.needs_window or has_desktop()):
            if is_plain:
                return self.shown.plan(world)
            if all(entry.name.lower().endswith(tuple(DOCUMENTS)) for entry in entries):
                return _with_note(self.shown.plan(world))
        if is_plain and not self.needs_window and any(_would_run(e, world) for e in entries):
            return self.shown.plan(world)
        what, lines = named(choice.paths, world.cwd), None
        if is_plain and not self.needs_window:
            with suppress(Problem):
                lines = self.shown.plan(world).lines
        return Result(
            tr(f"{attach(what, '을')} 엽니다.", f"Open {what}."),
            paths=choice.paths,
            lines=lines,
            steps=[steps.Open(entry.path) for entry in entries],
            findings=[choice],
            focus=choice.paths,
        )

    def _unless_media(self, world: World) -> Result | None:
        try:
            return self.shown.plan(world)
        except Unreadable:
            paths = self._chosen(world).paths
            if has_desktop() and len(paths) == 1 and is_media(paths[0]):
                return None
            raise

    def _chosen(self, world: World) -> Choice:
        files = self.shown.files
        choice = choose(files, world, "read")
        entries = [entry for entry in choice.entries if entry.location not in world.taken_out]
        is_one = isinstance(files, FileQuery) and not (
            files.every or files.plural or files.rank.picks or files.without or choice.named
        )
        if is_one and len(entries) > 1 and has_desktop() and not self.only_one:
            if files.said not in world.answers:
                raise WhichOne(files.said, choice.paths, world.cwd)
            entries = world.at(world.answers[files.said])
        return replace(choice, entries=entries)


def _would_run(entry: Entry, world: World) -> bool:
    target = world.draft.entry(entry.path, follow=True)
    if target is None or target.is_folder:
        return False
    with world.draft.open(entry.path) as stream:
        return is_program(entry.name, target.mode, stream.read(SNIFFED_BYTES))


def _with_note(result: Result) -> Result:
    note = tr(
        "데스크톱 화면이 없어서 글만 보여 줍니다.", "With no desktop, only the text is shown."
    )
    return replace(result, findings=[*result.findings, Finding(notes=[note])])
