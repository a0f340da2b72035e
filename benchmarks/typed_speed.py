"""Time from a typed request to its plan, once loaded, beside Kiwi's morphology alone.

python benchmarks/typed_speed.py CASES.tsv FOLDER.tsv

Each request is timed once, so that no cache has seen it. Kiwi comes with the `peers` extra.
"""

import argparse
import os
import random
import statistics
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from kiwipiepy import Kiwi

from dinx.dialogue.session import Session
from dinx.terminal.cli import collect_garbage_seldom
from tests.dinx.scratch import lay_out, rows

CROWD = 10_000


def milliseconds(work: Callable[[str], object], requests: list[str]) -> tuple[float, float]:
    """The median and the 95th percentile."""
    work("파일 목록 보여 줘")
    times = []
    for request in requests:
        start = time.perf_counter()
        work(request)
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times), statistics.quantiles(times, n=20)[-1]


def crowd(folder: Path) -> None:
    """Old files of no kind that a request asks for, half in Hangul and half in Latin letters."""
    chance = random.Random(0)
    korean = [chr(code) for code in range(ord("가"), ord("힣"), 28)]
    latin = [onset + vowel for onset in "bdfgklmnprstv" for vowel in "aeiou"]
    for number in range(CROWD):
        stem = "".join(chance.choices(korean if number % 2 else latin, k=4))
        (folder / f"{stem}{number % 7 or ''}.dat").write_text("x")
        os.utime(folder / f"{stem}{number % 7 or ''}.dat", (time.time() - 17 * 86400,) * 2)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path)
    parser.add_argument("folder", type=Path)
    arguments = parser.parse_args()
    collect_garbage_seldom()
    requests = [row["say"].split(" | ")[0] for row in rows(arguments.cases)]
    peer = milliseconds(Kiwi().tokenize, requests)
    print(f"{len(requests)} requests; median and 95th percentile")
    print(f"Kiwi, morphemes only: {peer[0]:.1f} ms, {peer[1]:.1f} ms")
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["XDG_DATA_HOME"] = f"{scratch}/data"
        folder = lay_out(arguments.folder, Path(scratch, "folder"))
        for label in ("DINX, to the plan", f"DINX, among {CROWD:,} more names"):
            median, tail = milliseconds(Session(folder).understand, requests)
            print(f"{label}: {median:.1f} ms, {tail:.1f} ms; {median / peer[0]:.0f}x Kiwi")
            crowd(folder)


if __name__ == "__main__":
    main()
