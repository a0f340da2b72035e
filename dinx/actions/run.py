"""Run a script, or a line in the person's own shell. Neither can be undone."""

import os
from dataclasses import dataclass
from pathlib import Path

from dinx.actions.action import Action, registered
from dinx.declines import Senseless, Unsupported
from dinx.files.disk import access
from dinx.files.plan.steps import RunProgram
from dinx.files.printable import printable
from dinx.query.choice import Finding
from dinx.query.evaluate import to_change
from dinx.query.files import Files
from dinx.query.result import Output, Result
from dinx.query.world import World
from dinx.questions import WhichOne
from dinx.summaries import named
from dinx.wording import attach, tr

_INTERPRETERS = {
    ".sh": "bash",
    ".bash": "bash",
    ".zsh": "zsh",
    ".py": "python3",
    ".js": "node",
    ".mjs": "node",
    ".rb": "ruby",
    ".pl": "perl",
    ".php": "php",
    ".R": "Rscript",
}


def own_shell() -> str:
    return os.environ.get("SHELL") or "/bin/sh"


@registered("machine", "스크립트 실행", "Run a script", "run.sh 실행해 줘")
@dataclass(frozen=True)
class Run(Action):
    script: Files
    may_mean_else: bool = False
    """돌려 줘 also turns a picture, and gives a file back."""

    def gives(self, world: World) -> Output:
        return "nothing"

    def plan(self, world: World) -> Result:
        choice = to_change(self.script, world, opens_folders=False)
        commands = {e.path: words for e in choice.entries if (words := _command(e.path, world))}
        if not commands:
            raise Senseless(self) if self.may_mean_else else Unsupported("run")
        if len(commands) > 1 and self.script.said not in world.answers:
            raise WhichOne(self.script.said, list(commands), world.cwd)
        answered = [Path(path) for path in world.answers.get(self.script.said, ())]
        path = next((path for path in answered if path in commands), next(iter(commands)))
        name = named([path], world.cwd)
        return Result(
            tr(f"{attach(name, '을')} 실행합니다.", f"Run {name}."),
            paths=[str(path)],
            steps=[RunProgram(commands[path], world.cwd, path)],
            findings=[choice.finding()],
            focus=[str(path)],
        )


def _command(path: Path, world: World) -> tuple[str, ...]:
    """Nothing, unless it is a program. On a USB stick, every file is marked as one."""
    entry = world.draft.entry(path, follow=True)
    if entry is None or not entry.is_file:
        return ()
    word = os.path.join(".", os.path.relpath(path, world.cwd))
    with world.draft.open(path) as stream:
        if access.may_execute(entry) and stream.read(4).startswith((b"#!", b"\x7fELF")):
            return (word,)
    return (_INTERPRETERS[path.suffix], word) if path.suffix in _INTERPRETERS else ()


@dataclass(frozen=True)
class RunInShell(Action):
    """A command line that DINX cannot do itself, because of the part that it `lacks`."""

    line: str
    lacks: str = ""

    def plan(self, world: World) -> Result:
        part = f"'{printable(self.lacks)}'"
        why = tr(
            f"{attach(part, '은')} DINX가 직접 처리하지 못합니다.",
            f"DINX cannot handle {part} itself.",
        )
        return Result(
            tr("이 명령을 내 셸에서 그대로 실행합니다.", "Run this line in your own shell."),
            self.line,
            steps=[RunProgram((own_shell(), "-c", self.line), world.cwd)],
            findings=[Finding(notes=[why] if self.lacks else [])],
        )
