"""What a read-only program has to say."""

from collections.abc import Sequence
from pathlib import Path

from dinx.problems import Failure
from dinx.programs.git import run_git
from dinx.programs.running import run
from dinx.programs.tables import commands
from dinx.wording import tr


def lines_of(command: Sequence[str], cwd: Path) -> list[str]:
    """Its output, and then any complaints. With nothing but complaints, it has failed."""
    name, *arguments = command
    if name == "git" and tuple(command[:2]) in commands():
        if run_git(["rev-parse", "--git-dir"], cwd).errors.count("not a git repository"):
            raise Failure(tr("여기는 깃 저장소가 아닙니다.", "This is not a git repository."))
        printed = run_git(arguments, cwd)
    elif (name,) in commands():
        printed = run(command, cwd, {})
    else:
        # A project can tell npm, go or rustc to fetch and run another version of itself.
        printed = run(command, Path("/"), {})
    if printed.code and printed.errors and not printed.output:
        raise Failure(" ".join(printed.errors.strip().split("\n")[:3]))
    text = printed.output + printed.errors
    return text.removesuffix("\n").split("\n") if text else []
