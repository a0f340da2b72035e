"""Show what a program that only reads has to say."""

import os
import re
from dataclasses import dataclass

from dinx.actions.action import Report, registered
from dinx.files.plan.shell_command import shell_word
from dinx.programs.asking import lines_of
from dinx.query.choice import Choice
from dinx.query.evaluate import choose
from dinx.query.files import Files
from dinx.query.result import Output, Result
from dinx.query.world import World
from dinx.wording import tr

# git puts a file's state before its name, and a name with a space in quotes.
_NAME_IN_A_LINE = re.compile(r'(?:[ MTADRCU?]{2} |[A-Z]\d*\t)?(?:.*(?: -> |\t))?"?(.*?)"?')


@registered(
    "machine",
    "깃과 프로그램에 묻기",
    "Ask git and other programs",
    "커밋 안 한 파일 보여 줘",
    "파이썬 버전 뭐야?",
)
@dataclass(frozen=True)
class Consult(Report):
    """`command` must come from the tables in `dinx.programs`. It is narrowed to any `files`."""

    command: tuple[str, ...]
    title: str = ""
    files: Files | None = None
    names_files: bool = False
    """Each line names a file, which the next request may point at."""
    counts: bool = False

    def gives(self, world: World) -> Output:
        return "listing" if self.names_files and not self.counts else "text"

    def plan(self, world: World) -> Result:
        choice = choose(self.files, world, "read") if self.files else Choice(entries=[])
        operands = [os.path.relpath(path, world.cwd) for path in choice.paths]
        command = (*self.command, *["--"] * bool(self.files), *operands)
        shown = " ".join(map(shell_word, command))
        summary = self.title or tr(f"{command[0]}의 출력입니다.", f"What {command[0]} printed.")
        if not (self.names_files or self.counts):
            return Result(summary, shown, lines=lambda: lines_of(command, world.cwd))
        lines = lines_of(command, world.cwd)
        if self.counts:
            return Result(summary, f"{shown} | wc -l", lines=lambda: [str(len(lines))])
        names = [_name_in(line, world) for line in lines]
        paths = [os.path.normpath(world.cwd / name) for name in names if name]
        if not lines:
            summary += tr(" 없습니다.", " There are none.")
        return Result(summary, shown, paths, lambda: lines, is_listing=names == lines, focus=paths)


def _name_in(line: str, world: World) -> str:
    """Empty unless there is such a file."""
    found = _NAME_IN_A_LINE.fullmatch(line)
    names = (line, found[1] if found else "")
    return next((name for name in names if name and os.path.lexists(world.cwd / name)), "")
