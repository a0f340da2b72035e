"""Drawn changes with exceptions, negations, rankings and counts, each run on a drawn folder.

usage: python benchmarks/bounds.py [--requests N] [--seed N] [--misses]
"""

import argparse
import os
import sys
import tempfile
from collections import Counter
from pathlib import Path

from dinx.terminal.cli import collect_garbage_seldom
from skope.engine import Engine
from tests.dinx.meaning.bounded import outcomes

WORDINGS_OF_A_SEED = 2


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--requests", type=int, default=20_000)
    parser.add_argument("--seed", type=int, default=1000)
    parser.add_argument("--misses", action="store_true", help="print those that DINX asks about")
    arguments, engine, counts = parser.parse_args(), Engine(), Counter[str]()
    collect_garbage_seldom()
    os.environ.setdefault("XDG_CACHE_HOME", str(Path.home() / ".cache"))
    for seed in range(arguments.seed, arguments.seed + arguments.requests // WORDINGS_OF_A_SEED):
        with tempfile.TemporaryDirectory() as scratch:
            home = Path(scratch, "home")
            home.mkdir()
            os.environ.update(HOME=str(home), XDG_DATA_HOME=str(home / ".data"))
            for wording, outcome in outcomes(seed, Path(scratch), engine):
                is_wrong = outcome not in ("right", "asked")
                counts["wrong" if is_wrong else outcome] += 1
                if is_wrong or (arguments.misses and outcome == "asked"):
                    print(seed, wording, outcome, sep="\t", flush=True)
    print(
        f"{counts.total():,} requests: {counts['right']:,} changed exactly what was meant, "
        f"{counts['asked']:,} changed nothing, {counts['wrong']:,} made a wrong change"
    )
    return int(counts["wrong"] > 0)


if __name__ == "__main__":
    sys.exit(main())
