"""How much everyday talk is taken as a command, said as one conversation in a lived-in home.

usage: python benchmarks/small_talk.py SENTENCES.txt HOME

HOME is a folder with a build.py, such as those of tests/dinx/homes. No change is agreed to.
"""

import argparse
import os
import runpy
import sys
import tempfile
from pathlib import Path

from dinx.dialogue.planning import Proposal
from dinx.dialogue.session import Session
from dinx.terminal.cli import collect_garbage_seldom
from tests.dinx.homes import kit


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sentences", type=Path)
    parser.add_argument("home", type=Path)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take each Nth line")
    arguments = parser.parse_args()
    sentences = arguments.sentences.read_text(encoding="utf-8").splitlines()[:: arguments.every]
    sys.modules["homekit"] = kit
    collect_garbage_seldom()
    os.environ.setdefault("XDG_CACHE_HOME", str(Path.home() / ".cache"))
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(HOME=home, XDG_DATA_HOME=f"{home}/.local/share")
        runpy.run_path(str(arguments.home / "build.py"))["build"](kit.Home(Path(home)))
        session, commands, changes = Session(Path(home)), 0, 0
        for sentence in sentences:
            turn = session.understand(sentence)
            reply = session.leave(turn) if turn.needs_consent else session.carry_out(turn)
            if isinstance(turn.outcome, Proposal):
                commands, changes = commands + 1, changes + turn.needs_consent
                print(sentence, reply.status, turn.outcome.summary[:80], sep="\t", flush=True)
    share = commands / len(sentences)
    print(f"{commands} of {len(sentences)} ({share:.2%}) taken as commands, {changes} as changes")


if __name__ == "__main__":
    main()
