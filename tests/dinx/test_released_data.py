"""What the last release stored still opens. That release is run from the repository's history."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from dinx.dialogue.session import Session
from tests.dinx.scratch import build, converse, state

RELEASE = "3682365"
CHANGES = [
    "일지를 창고 폴더로 옮겨 줘",
    "server.log 지워",
    'notes.txt에 "끝"이라고 적어 줘',
    "tool.py에 실행 권한을 줘",
    "papers 폴더를 압축해 줘",
]


@pytest.fixture
def released(tmp_path):
    code = tmp_path / "released"
    code.mkdir()
    packed = subprocess.run(
        ["git", "archive", RELEASE, "dinx", "skope", "lexicon", "grammars"],
        cwd=Path(__file__).parents[2],
        capture_output=True,
    )
    if packed.returncode:
        pytest.skip(f"this checkout lacks the commit {RELEASE}")
    subprocess.run(["tar", "-x"], input=packed.stdout, cwd=code, check=True)
    environment = os.environ | {"PYTHONPATH": str(code), "XDG_CACHE_HOME": str(tmp_path / "cache")}
    return lambda folder, *arguments: subprocess.run(
        [sys.executable, "-m", "dinx", *arguments], cwd=folder, env=environment, check=True
    )


def test_its_journal_undoes_and_its_taught_words_are_known(released, tmp_path, engine):
    folder = build("everyday", tmp_path / "folder")
    before = state(folder)
    released(folder, "teach", "슥삭하다", "삭제하다")
    released(folder, "run", "--json", "--yes", *CHANGES)
    session = Session(folder, engine)
    assert len(session.journal.history()) == len(CHANGES)
    assert session.carry_out(session.undoing(len(CHANGES))).status == "done"
    assert state(folder) == before
    assert converse(session, "일지 슥삭해 줘").paths == ["일지.txt"]
