import os
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import pytest

from dinx.dialogue.session import Session
from dinx.terminal.cli import main
from dinx.wording import choose_language
from skope.engine import Engine
from tests.dinx.terminal.support import CHECKOUT, STAND_IN, Terminal

DAY = 24 * 3600


@pytest.fixture(autouse=True)
def work(home: Path, monkeypatch: pytest.MonkeyPatch) -> Iterator[Path]:
    """The working folder, in a terminal with no pager and no microphone."""
    folder = home / "work"
    for name in ("보관", "backup"):
        (folder / name).mkdir(parents=True)
    noon = time.mktime((*time.localtime()[:3], 12, 0, 0, 0, 0, -1))
    for name, days in {"memo.txt": 1, "report.txt": 1, "보고서.hwp": 1, "회의록.txt": 5}.items():
        (folder / name).write_text(f"inside {name}\n", encoding="utf-8")
        os.utime(folder / name, (noon - days * DAY,) * 2)
    monkeypatch.chdir(folder)
    imports = f"{STAND_IN}{os.pathsep}{CHECKOUT}"
    for name, value in {"TERM": "xterm", "PAGER": "", "PYTHONPATH": imports}.items():
        monkeypatch.setenv(name, value)
    for name in ("COLUMNS", "LINES", "NO_COLOR", "FORCE_COLOR"):
        monkeypatch.delenv(name, raising=False)
    yield folder
    choose_language(None)


@pytest.fixture
def session(work: Path, engine: Engine) -> Session:
    return Session(work, engine)


@pytest.fixture
def dinx(
    engine: Engine, capsys: pytest.CaptureFixture[str], monkeypatch: pytest.MonkeyPatch
) -> Callable[..., tuple[int, str, str]]:
    """The command in this process, for speed: its exit code, output and errors."""
    monkeypatch.setattr("dinx.dialogue.session.Engine", lambda: engine)

    def run(*arguments: str) -> tuple[int, str, str]:
        try:
            code = main(arguments)
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return run


@pytest.fixture
def launch() -> Iterator[Callable[..., Terminal]]:
    launched: list[Terminal] = []

    def start(*arguments: str, **size: int) -> Terminal:
        launched.append(Terminal(*arguments, **size))
        return launched[-1]

    yield start
    for terminal in launched:
        terminal.process.close(force=True)
        assert b"Traceback" not in terminal.raw
