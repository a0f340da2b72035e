"""Relaxation against the exact parser: how often they agree, and their work as lattices grow.

python benchmarks/papers/relaxation.py
"""

import argparse
import statistics
import time
from collections.abc import Callable, Iterator
from math import inf
from pathlib import Path
from typing import NamedTuple

import skope
from benchmarks.papers.commands import COMMANDS, SETS, folder_of, scratch_folder
from benchmarks.papers.mutation import Mutator, spoken_units
from benchmarks.papers.sample_run import SETTINGS
from dinx.dialogue.vocabulary import TypedNames, nearby_names, spoken_words
from dinx.meaning.context import Context
from skope.engine import NARROW_BEAM, WIDE_BEAM
from skope.errors import LimitExceeded
from skope.syntax.relaxation import REACH, Relaxation
from skope.syntax.table import Table, parse_exactly
from skope.syntax.trees import Forest
from tests.dinx.scratch import CASES, rows

ALTERNATIVES = (1.0, 1.5, 2.3, 3.0)


class Work(NamedTuple):
    """`best` is the cheapest tree's meaning, with its cost."""

    nodes: int
    milliseconds: float
    best: tuple[skope.Frame, float] | None
    gave_up: bool


def work_of(fill: Callable[[Table], Table], table: Table) -> Work:
    started, gave_up, parse = time.process_time(), False, None
    try:
        parse = next(Forest(fill(table)).parses(), None)
    except LimitExceeded:
        gave_up = True
    milliseconds = 1000 * (time.process_time() - started)
    best = parse and (skope.compose(parse.trees), round(parse.cost, 6))
    return Work(len(table.cells), milliseconds, best, gave_up)


def both(
    engine: skope.Engine, lattice: skope.MorphemeLattice, setting: str, turn: int
) -> tuple[Work, Work]:
    """Relaxation's work and the exact parser's. They share caches, so they go first in turn."""
    fills = [
        (lambda table: Relaxation(table, SETTINGS[setting]).run(), REACH),
        (parse_exactly, inf),
    ]
    order = -1 if turn % 2 else 1
    works = [work_of(fill, Table(lattice, engine.grammar, reach)) for fill, reach in fills[::order]]
    relaxed, exact = works[::order]
    return relaxed, exact


def row(
    label: str, engine: skope.Engine, lattices: list[skope.MorphemeLattice], setting: str = "ours"
) -> str:
    pairs = [both(engine, lattice, setting, turn) for turn, lattice in enumerate(lattices)]
    same = [relaxed.best == exact.best for relaxed, exact in pairs if exact.best]

    def means(field: str, digits: int) -> str:
        sides = zip(*pairs, strict=True)
        return " / ".join(
            f"{statistics.mean(getattr(work, field) for work in side):.{digits}f}" for side in sides
        )

    cells = [
        label,
        f"{statistics.mean(len(lattice.morphs) for lattice in lattices):.0f}",
        means("nodes", 0),
        means("milliseconds", 1),
        " / ".join(str(sum(work.gave_up for work in side)) for side in zip(*pairs, strict=True)),
        f"{sum(same)} of {len(same)}",
    ]
    return f"| {' | '.join(cells)} |"


def names_in(table: str, scratch: Path) -> list[str]:
    return nearby_names(Context(folder_of(table, scratch)).world())


def typed(engine: skope.Engine, scratch: Path, every: int) -> Iterator[skope.MorphemeLattice]:
    for folder in sorted(CASES.glob("*-folder.tsv")):
        table = folder.stem.removesuffix("-folder")
        nearby = names_in(table, scratch)
        for case in rows(CASES / f"{table}.tsv")[::every]:
            for text in case["say"].split(" | "):
                names = TypedNames(text, nearby)
                lattice = skope.read_text(text, names.literals)
                yield engine.analyze(lattice, names.words).lattice(WIDE_BEAM)


def mutated(
    engine: skope.Engine, scratch: Path, which: str, every: int, alternatives: float
) -> Iterator[skope.MorphemeLattice]:
    mutator = Mutator(seed=330 if which == "test" else 1)
    for command in [command for command in rows(COMMANDS) if command["set"] == which][::every]:
        positions = mutator.mutated(spoken_units(command["say"]), alternatives)
        words = spoken_words(names_in(command["folder"], scratch))
        analysis = engine.analyze(skope.PhonemeLattice.of_alternatives(positions), words)
        yield analysis.lattice(WIDE_BEAM)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take every Nth request")
    parser.add_argument("--set", choices=SETS, default="test")
    arguments = parser.parse_args()
    engine, every = skope.Engine(), max(arguments.every, 1)
    print("Means, as relaxation / exact")
    print("| Lattices | Morphs | Nodes | ms | Gave up | Same best |\n" + "|---" * 6 + "|")
    with scratch_folder() as scratch:
        wide = list(typed(engine, scratch, every))
        narrow = [lattice.lattice(NARROW_BEAM) for lattice in wide]
        for setting in ("Lee and Lee", "Lee, Lee and Lee", "ours"):
            print(row(f"typed, narrow beam: {setting}", engine, narrow, setting))
        print(row("typed, wide beam", engine, wide), flush=True)
        for alternatives in ALTERNATIVES:
            lattices = list(mutated(engine, scratch, arguments.set, every, alternatives))
            print(row(f"{alternatives} per phoneme", engine, lattices), flush=True)
        print(row("the last, weighed by the trigram", engine, list(map(engine.weigh, lattices))))


if __name__ == "__main__":
    main()
