import importlib
import os
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import pytest

from dinx.files.disk.system import remove_tree

pytest.register_assert_rewrite("tests.dinx.files.support", "tests.dinx.files.faults")

from tests.dinx.files.support import Child, enter_mount_namespace  # noqa: E402

NOBODY = 65534


@pytest.fixture
def work(tmp_path: Path) -> Path:
    return tmp_path.resolve()


@pytest.fixture
def far(work: Path) -> Iterator[Path]:
    """A folder on another file system than `work`."""
    if not os.access("/dev/shm", os.W_OK) or os.stat("/dev/shm").st_dev == work.stat().st_dev:
        pytest.skip("needs /dev/shm as a second file system")
    folder = tempfile.mkdtemp(dir="/dev/shm")
    yield Path(folder).resolve()
    remove_tree(folder)


@pytest.fixture
def unprivileged(monkeypatch: pytest.MonkeyPatch) -> Iterator[Path]:
    """A folder to work in as a user who is not root. Root becomes nobody for the test."""
    # Python itself may be installed where nobody cannot read it.
    for lazy in (
        "dinx.files.plan.checking",
        "platformdirs",
        "zipfile",
        "tarfile",
        "encodings.cp949",
    ):
        importlib.import_module(lazy)
    top = Path(tempfile.mkdtemp()).resolve()
    monkeypatch.setenv("HOME", str(top / "home"))
    monkeypatch.setenv("XDG_DATA_HOME", str(top / "home/data"))
    is_root = os.geteuid() == 0
    if is_root:
        os.chown(top, NOBODY, NOBODY)
        os.setegid(NOBODY)
        os.seteuid(NOBODY)
    try:
        (top / "home").mkdir()
        (top / "work").mkdir()
        yield top / "work"
    finally:
        if is_root:
            os.seteuid(0)
            os.setegid(0)
        remove_tree(str(top))


@pytest.fixture
def as_root(unprivileged: Path) -> Callable[[Callable[[], object]], None]:
    """Runs a function as root, to give an unprivileged test files that are someone else's."""
    if os.getuid():
        pytest.skip("needs root to make another user's files")

    def call(function: Callable[[], object]) -> None:
        os.seteuid(0)
        try:
            function()
        finally:
            os.seteuid(NOBODY)

    return call


@pytest.fixture
def on_small_disk(work: Path) -> Callable[[Callable[[Path], None]], None]:
    """Runs a test on a 1 MiB file system at `work/disk`, which only that test's process sees."""
    disk = work / "disk"
    disk.mkdir()

    def call(test: Callable[[Path], None]) -> None:
        def in_namespace() -> str:
            mount = ["mount", "-t", "tmpfs", "-o", "size=1m", "scratch", str(disk)]
            if not enter_mount_namespace() or subprocess.run(mount).returncode:
                return "impossible"
            test(disk)
            return "passed"

        outcome = Child(in_namespace).result()
        if outcome == "impossible":
            pytest.skip("needs a private mount namespace")
        assert outcome == "passed"

    return call
