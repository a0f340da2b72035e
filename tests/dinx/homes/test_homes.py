"""Whole homes, each with model-labelled requests that were written without sight of DINX.

A request must be right at once or after one answer. One that is listed in its home's `unmet.txt`
is still missed, and must only make no wrong change.
"""

import os
import re
import runpy
import shutil
import sys
import unicodedata
from pathlib import Path

import pytest

from dinx.dialogue.session import Session
from dinx.files.plan.steps import Open
from dinx.terminal.messages import message_of
from tests.dinx.homes import kit
from tests.dinx.scratch import bash, rows, state

HOMES = sorted(path.parent for path in Path(__file__).parent.glob("*/cases.tsv"))
# The homes hold fixed dates, so these words will not always mean the same files.
MOVES_WITH_THE_CALENDAR = re.compile(
    "올해|작년|지난 ?달|저번 ?달|이번 ?[달주]|지난 ?주|[0-9일] ?년 ?[넘지이전]"
)
CASES = [
    pytest.param(home, case, id=f"{home.name}-{case['tag']}-{line}")
    for home in HOMES
    for line, case in enumerate(rows(home / "cases.tsv"), 2)
    if not MOVES_WITH_THE_CALENDAR.search(case["say"])
]


def nfc(text):
    return unicodedata.normalize("NFC", text)


class Trial:
    def __init__(self, source, case, root, engine):
        self._build = runpy.run_path(str(source / "build.py"))["build"]
        self._case, self._root, self._engine = case, root, engine
        self._cwd = root / case["cwd"]
        self._is_as_built = False
        self._lay_out()
        self.untouched = self._files()

    def _lay_out(self):
        if self._is_as_built:
            return
        self._is_as_built = True
        shutil.rmtree(self._root)
        self._root.mkdir()
        self._build(kit.Home(self._root))

    def _files(self):
        own = {".local", ".git", ".cache"}
        return {
            path: file for path, file in state(self._root).items() if own.isdisjoint(path.parts)
        }

    def say(self, utterances):
        self._lay_out()
        session, self.opened = Session(Path(os.path.normpath(self._cwd)), self._engine), []
        for utterance in utterances:
            turn = session.understand(utterance)
            steps = turn.outcome.plan.steps if turn.needs_consent else ()
            self.opened += [str(step.path) for step in steps if isinstance(step, Open)]
            self.reply = session.leave(turn) if turn.needs_own_consent else session.carry_out(turn)
            self._is_as_built &= not turn.needs_consent
        self.files = self._files()
        self._is_as_built &= self.files == self.untouched
        return self

    def is_right(self):
        kind, reference = self._case["kind"], self._case["reference"]
        if kind in ("nothing", "cannot"):
            blames_a_file = kind == "cannot" and self.reply.reason == "no_such_file"
            return (
                self.reply.status != "done" and self.files == self.untouched and not blames_a_file
            )
        if self.reply.status != "done":
            return False
        if kind == "check":
            self._is_as_built = False
            return bash(reference, self._cwd).returncode == 0
        return any(self._agrees_with(each, kind) for each in reference.split(" ;; "))

    def _agrees_with(self, reference, kind):
        self._lay_out()
        self._is_as_built = False
        printed, output = nfc(bash(reference, self._cwd).stdout), nfc(self.reply.output)
        wanted = [os.path.normpath(self._cwd / line) for line in printed.splitlines()]
        paths = [nfc(os.path.normpath(Path(self.reply.cwd, path))) for path in self.reply.paths]
        plain = re.sub(r"(?<=\d),(?=\d{3})", "", output)
        agrees = {
            "changes": True,
            "lists": sorted(paths) == sorted(wanted),
            "ranks": paths == wanted,
            "opens": sorted(map(nfc, self.opened)) == sorted(wanted),
            "cwd": [nfc(self.reply.cwd)] == wanted,
            "prints": output.split() == printed.split(),
            "mentions": all(
                (_holds(output, word.lstrip("!")) or _holds(plain, word.lstrip("!")))
                != (word[0] == "!")
                for word in filter(None, printed.splitlines())
            ),
        }[kind]
        return agrees and self._files() == self.files


def _holds(text, word):
    return (
        re.search(rf"(?<!\d){word}(?!\d)", text) is not None if word.isdecimal() else word in text
    )


@pytest.fixture(autouse=True)
def desktop(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "homekit", kit)
    opener = tmp_path / "xdg-open"
    opener.write_text("#!/bin/sh\n")
    opener.chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    monkeypatch.setenv("DISPLAY", ":0")


@pytest.mark.parametrize(("source", "case"), CASES)
def test_a_strangers_request(source, case, home, engine):
    trial, said = Trial(source, case, home, engine), case["say"].split(" | ")
    if trial.say(said).is_right():
        return
    reply, files = trial.reply, trial.files
    told = f"{case['say']}: {message_of(reply)}"
    assert files == trial.say(said[:-1]).files if said[:-1] else files == trial.untouched, told
    if case["say"] not in (source / "unmet.txt").read_text("utf-8").splitlines():
        assert reply.choices or reply.status == "question", told
        answers = ("네", "1번", "2번", "3번")
        assert any(trial.say([*said, answer]).is_right() for answer in answers), told
