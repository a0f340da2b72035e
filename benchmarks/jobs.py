"""Finding duplicates beside jdupes, and tidying beside organize, on 2,000 and 20,000 files.

usage: python benchmarks/jobs.py [--organize PATH] [--rounds N]

A time is that of a whole process, unless it is "in the shell". A peer that is not installed is
left out.
"""

import argparse
import os
import random
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from benchmarks.timing import Work, in_the_shell, medians, seconds

SIZES = (2_000, 20_000)
EXTENSIONS = ("pdf", "jpg", "txt", "mp3", "zip", "hwp")
COPIED_SHARE = 0.2
DINX = [sys.executable, "-m", "dinx"]
RUN = [*DINX, "run", "--json", "--yes"]
COPIES = "중복 파일 찾아 줘"
RULES = """rules:
  - locations: {0}
    filters: [extension]
    actions:
      - move: "{0}/{{extension}}/"
"""


def lay_out(folder: Path, count: int) -> None:
    """Sizes repeat, so that contents must be read."""
    rng, data = random.Random(0), b""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    for number in range(count):
        if not data or rng.random() > COPIED_SHARE:
            data = rng.randbytes(1024 * rng.randint(1, 64))
        (folder / f"자료 {number}.{rng.choice(EXTENSIONS)}").write_bytes(data)
    os.sync()


def running(folder: Path, *command: str) -> Work:
    return lambda: subprocess.run(command, cwd=folder, check=True, capture_output=True)


def row(job: str, count: int, own: float, peer: float | None = None) -> None:
    beside = f"{peer:.2f} s | {own / peer:.2f}×" if peer else " | "
    print(f"| {job} | {count:,} | {own:.2f} s | {beside} |", flush=True)


def duplicates(folder: Path, count: int, rounds: int) -> None:
    def touch_all() -> None:
        """DINX remembers the digest of a file that has not changed."""
        for path in folder.iterdir():
            path.touch()
        os.sync()

    works = [running(folder, *RUN, COPIES), partial(in_the_shell, COPIES, folder)]
    works += [running(folder, "jdupes", ".")] * bool(shutil.which("jdupes"))
    in_the_shell("지금 어디야", folder)
    whole, started, *peer = medians(rounds, *works, reset=touch_all)
    row("duplicates, in the shell", count, started, *peer)
    row("duplicates, with the start", count, whole, *peer)


def tidying(folder: Path, count: int, organize: str | None) -> None:
    own = seconds(running(folder, *RUN, "확장자별로 정리해 줘"))
    assert len(os.listdir(folder)) == len(EXTENSIONS)
    undoing = seconds(running(folder, *DINX, "undo", "--yes"))
    assert len(os.listdir(folder)) == count
    rules = folder.with_name("rules.yaml")
    rules.write_text(RULES.format(folder), encoding="utf-8")
    peer = seconds(running(folder, organize, "run", str(rules))) if organize else None
    assert not organize or len(os.listdir(folder)) == len(EXTENSIONS)
    row("tidying", count, own, peer)
    row("its undo", count, undoing)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--organize", default=shutil.which("organize"))
    parser.add_argument("--rounds", type=int, default=5, help="of finding duplicates")
    options = parser.parse_args()
    os.environ.setdefault("XDG_CACHE_HOME", str(Path.home() / ".cache"))
    print("| Job | Files | DINX | Peer | Ratio |\n|---|---|---|---|---|")
    for count in SIZES:
        with tempfile.TemporaryDirectory() as home:
            os.environ.update(HOME=home, XDG_DATA_HOME=f"{home}/.data")
            folder = Path(home, "받은 것")
            lay_out(folder, count)
            duplicates(folder, count, options.rounds)
            tidying(folder, count, options.organize)


if __name__ == "__main__":
    main()
