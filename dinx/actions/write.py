"""Put a line of text in a file: at its end, at a place in it, or instead of what it held."""

from dataclasses import dataclass
from pathlib import Path

from dinx.actions.action import Action, registered
from dinx.actions.edit import rewritten
from dinx.actions.room import clearing, replaced
from dinx.declines import Senseless
from dinx.files.errors import Collision
from dinx.files.plan.steps import AppendText
from dinx.files.printable import printable
from dinx.formats.rewriting import TextFile, require_rewritable
from dinx.formats.text import is_text
from dinx.query.choice import Finding
from dinx.query.destinations import Target, file_to_write
from dinx.query.result import Result
from dinx.query.text.editing import with_line
from dinx.query.text.problems import NoSuchLines
from dinx.query.world import World
from dinx.questions import Missing, NotFound
from dinx.summaries import named
from dinx.wording import attach, tr


@registered("editing", "한 줄 쓰기", "Write a line", '메모.txt에 "우유 사기"라고 적어 줘')
@dataclass(frozen=True)
class Write(Action):
    """With no `target`, it writes to the one file that was just spoken of."""

    target: Target | None
    words: str
    is_marked: bool = True
    """The words are quoted or called text. A bare word might as well be a file's name."""
    is_anew: bool = False
    """The file is to hold only this."""
    after: int | None = None
    """How many lines come before it, if not all."""
    instead: bool = False
    """It takes the place of the line that is there."""

    def plan(self, world: World) -> Result:
        path, finding = self._file(world)
        entry = world.draft.entry(path, follow=True)
        if entry is None and (not self.is_marked or self.after):
            raise NotFound(path.name, path.parent)
        if (
            not self.is_marked
            and world.exists(world.cwd / self.words)
            and not path.name.endswith("ignore")
        ):
            raise Senseless(self)
        require_rewritable(path)
        has_text = bool(entry and entry.size)
        if self.is_anew and has_text and "overwrite" not in world.granted:
            raise Collision(path)
        name, quote = named([path], world.cwd), f'"{printable(self.words)}"'
        if has_text and self.after is not None:
            return self._within(path, name, quote, world, finding)
        room = [] if entry and not has_text else clearing([path], world)
        at_the_end = has_text and not room
        where = tr(f"{name} 끝에", f"the end of {name}") if at_the_end else tr(f"{name}에", name)
        summary = tr(f"{where} {attach(quote, '을')} 씁니다.", f"Write {quote} to {where}.")
        if has_text and room and is_text(world.draft, path):
            old = TextFile.read(world.draft, path)
            new = old.with_lines([old.new_line(self.words)])
            return rewritten([(old, new)], summary + replaced(room), "", world, finding)
        return Result(
            summary + replaced(room),
            paths=[str(path)],
            steps=[*room, AppendText(path, self.words + "\n")],
            findings=[finding],
            focus=[str(path)],
            made=[str(path)],
        )

    def _within(self, path: Path, name: str, quote: str, world: World, finding: Finding) -> Result:
        old, after = TextFile.read(world.draft, path), self.after or 0
        where = tr(f"{name}의 {after + 1:,}번째 줄", f"line {after + 1:,} of {name}")
        if after + self.instead > len(old.lines):
            raise NoSuchLines(where)
        if self.instead:
            line = old.lines[after].saying(self.words)
            new = old.with_lines([*old.lines[:after], line, *old.lines[after + 1 :]])
            summary = tr(f"{where}을 {attach(quote, '으로')} 바꿉니다.", f"Make {where} {quote}.")
        else:
            new = with_line(old, self.words, after)
            summary = tr(
                f"{where}에 {attach(quote, '을')} 넣습니다.", f"Insert {quote} as {where}."
            )
        return rewritten([(old, new)], summary, "", world, finding)

    def _file(self, world: World) -> tuple[Path, Finding]:
        if self.target:
            destination = file_to_write(self.target, world, adds=True)
            if world.is_folder(destination.path):
                raise Senseless(self.target)
            return destination.path, destination
        spoken_of = world.carried.paths if world.carried else world.discourse.focus
        if len(spoken_of) != 1 or world.is_folder(Path(spoken_of[0])):
            raise Missing("target")
        return Path(spoken_of[0]), Finding()
