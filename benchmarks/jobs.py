"""Finding duplicates beside jdupes, and tidying beside organize, on 2,000 and 20,000 files.

usage: python benchmarks/jobs.py [--organize PATH]

Every time is of a whole process, from its start. A peer that is not installed is left out.
"""

import argparse
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SIZES = (2_000, 20_000)
EXTENSIONS = ("pdf", "jpg", "txt", "mp3", "zip", "hwp")
COPIED_SHARE = 0.2
DINX = [sys.executable, "-m", "dinx"]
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


def seconds(command: list[str], folder: Path) -> float:
    began = time.perf_counter()
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return time.perf_counter() - began


def beside(own: float, peer: float | None) -> str:
    return f"{own:.2f} s | " + (f"{peer:.2f} s | {own / peer:.2f}×" if peer else " | ")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--organize", default=shutil.which("organize"))
    organize, jdupes = parser.parse_args().organize, shutil.which("jdupes")
    os.environ.setdefault("XDG_CACHE_HOME", str(Path.home() / ".cache"))
    print("| Job | Files | DINX | Peer | Ratio |\n|---|---|---|---|---|")
    for count in SIZES:
        with tempfile.TemporaryDirectory() as home:
            os.environ.update(HOME=home, XDG_DATA_HOME=f"{home}/.data")
            folder, rules = Path(home, "받은 것"), Path(home, "rules.yaml")
            lay_out(folder, count)
            run = [*DINX, "run", "--json", "--yes"]
            starting = seconds([*run, "지금 어디야"], folder)
            own = seconds([*run, "중복 파일 찾아 줘"], folder)
            peer = seconds([jdupes, "."], folder) if jdupes else None
            print(f"| starting alone | {count:,} | {beside(starting, None)} |")
            print(f"| duplicates | {count:,} | {beside(own, peer)} |")
            own = seconds([*run, "확장자별로 정리해 줘"], folder)
            assert len(os.listdir(folder)) == len(EXTENSIONS)
            undoing = seconds([*DINX, "undo", "--yes"], folder)
            assert len(os.listdir(folder)) == count
            rules.write_text(RULES.format(folder), encoding="utf-8")
            peer = seconds([organize, "run", str(rules)], folder) if organize else None
            print(f"| tidying | {count:,} | {beside(own, peer)} |")
            print(f"| its undo | {count:,} | {beside(undoing, None)} |", flush=True)


if __name__ == "__main__":
    main()
