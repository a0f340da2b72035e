"""No test may touch the real home folder, trash or journal."""

import os
import signal
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def home(tmp_path_factory: pytest.TempPathFactory, monkeypatch: pytest.MonkeyPatch) -> Path:
    """A scratch home. The cache stays the real one, so that nothing is fetched twice."""
    monkeypatch.setenv(
        "XDG_CACHE_HOME", os.environ.get("XDG_CACHE_HOME") or str(Path.home() / ".cache")
    )
    scratch = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("HOME", str(scratch))
    monkeypatch.setenv("XDG_DATA_HOME", str(scratch / ".local/share"))
    monkeypatch.setenv("XDG_CONFIG_HOME", str(scratch / ".config"))
    monkeypatch.setenv("XDG_STATE_HOME", str(scratch / ".local/state"))
    monkeypatch.setenv("LANG", "C.UTF-8")
    for overriding in ("LC_ALL", "LC_MESSAGES"):
        monkeypatch.delenv(overriding, raising=False)
    return scratch


@pytest.fixture(scope="session", autouse=True)
def ctrl_c_works():
    """A background job ignores SIGINT, and so would every process that a test starts."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def engine():
    from dinx.terminal.cli import collect_garbage_seldom
    from skope.engine import Engine

    collect_garbage_seldom()
    return Engine()
