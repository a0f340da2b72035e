"""The sample run of Lee, Lee and Lee: nodes and activations in each iteration of relaxation.

python benchmarks/papers/sample_run.py --plot docs/sample-run.png

The plot needs the `plots` extra.
"""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import skope
from benchmarks.papers.mutation import Mutator, spoken_units
from skope.engine import NARROW_BEAM
from skope.syntax.categories import Category
from skope.syntax.relaxation import Parameters, Relaxation
from skope.syntax.table import Table
from skope.syntax.trees import Branch, morphs_of

SENTENCE = "지울 수 있는 파일들을 보여라"
ITERATIONS = 30
PUBLISHED_NODES = dict(enumerate([209, 282, 302, 289, 265, 253, 191, 180, 163, 103, 98], 1))
PUBLISHED_NODES[ITERATIONS] = 78

# Neither paper gives a first activation, so each is the power of ten above its threshold. Lee and
# Lee's decay ratio of 0.87 is read as the share kept: as the share lost, no node would live.
_LEE_AND_LEE = Parameters(0.05, 0.03, 1 - 0.87, 0.51, 0.066, strongest=1, evidence_lasts=False)
_LEE_LEE_AND_LEE = Parameters(0.87, 0.39, 0.495, 6.66, 0.66, strongest=10, evidence_lasts=False)
SETTINGS = {
    "Lee and Lee": _LEE_AND_LEE,
    "Lee, Lee and Lee": _LEE_LEE_AND_LEE,
    "Lee and Lee, lasting evidence": replace(_LEE_AND_LEE, evidence_lasts=True),
    "Lee, Lee and Lee, lasting evidence": replace(_LEE_LEE_AND_LEE, evidence_lasts=True),
    "ours": Parameters(),
}

Cell = tuple[int, int, Category]


class Iteration(NamedTuple):
    nodes: int
    activations: dict[Cell, float]


def cells(tree: skope.Tree) -> Iterator[Cell]:
    """The tree's nodes, root first."""
    morphs = morphs_of([tree])
    yield morphs[0].start, morphs[-1].end, tree.category
    for child in tree.children if isinstance(tree, Branch) else ():
        yield from cells(child)


def trace(table: Table, parameters: Parameters) -> Iterator[Iteration]:
    relaxation = Relaxation(table, parameters)
    for _ in range(ITERATIONS):
        relaxation.step()
        alive = {(c.start, c.end, c.category): a for c, a in relaxation.activations().items()}
        yield Iteration(len(alive) + len(relaxation.expecting()), alive)


def report(name: str, run: list[Iteration], right: list[Cell]) -> None:
    built = next((n for n, step in enumerate(run, 1) if right[0] in step.activations), None)
    print(f"\n{name}: the right tree " + (f"is built in iteration {built}" if built else "is lost"))
    print("iteration  nodes  of the right tree  total activation  of the root")
    for number, (nodes, activations) in enumerate(run, 1):
        alive = f"{sum(cell in activations for cell in right)} of {len(right)}"
        total, root = sum(activations.values()), activations.get(right[0], 0.0)
        print(f"{number:9}  {nodes:5}  {alive:>17}  {total:16.2f}  {root:11.2f}")


def plot(runs: dict[str, list[Iteration]], right: list[Cell], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure((12, 6.4), layout="constrained")
    counts, *panels = figure.subplots(2, 3, sharex=True).flat
    steps = range(1, ITERATIONS + 1)
    counts.plot(list(PUBLISHED_NODES), list(PUBLISHED_NODES.values()), "k.", label="as published")
    for index, (panel, (name, run)) in enumerate(zip(panels, runs.items(), strict=True)):
        colour = f"C{index}"
        counts.plot(steps, [step.nodes for step in run], colour, lw=4 - 0.7 * index)
        for cell in dict.fromkeys(cell for step in run for cell in step.activations):
            values = [step.activations.get(cell, float("nan")) for step in run]
            if cell in right:
                panel.plot(steps, values, "k" if cell == right[0] else colour, lw=1.3, zorder=3)
            else:
                panel.plot(steps, values, "0.85", lw=0.5)
        panel.axhline(SETTINGS[name].generation_threshold, color="k", ls="--", lw=0.8)
        panel.axhline(SETTINGS[name].removal_threshold, color="k", ls=":", lw=0.8)
        panel.set(yscale="log", ylabel="activation")
        panel.set_title(name, color=colour)
    counts.set(title="Nodes, in the colour of each panel", ylabel="nodes")
    counts.legend()
    figure.supxlabel(
        "Iteration. The right tree is in colour, its root black and all else grey. "
        "Dashes mark the threshold to generate, and dots that to remove.",
        fontsize=10,
    )
    figure.savefig(path, dpi=90)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plot", type=Path, metavar="FILE", help="PNG, SVG or PDF")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    engine = skope.Engine()
    positions = Mutator(arguments.seed).mutated(spoken_units(SENTENCE))
    lattice = engine.analyze(skope.PhonemeLattice.of_alternatives(positions)).lattice(NARROW_BEAM)
    typed = next(engine.readings(engine.analyze(skope.read_text(SENTENCE))))
    reading = next((r for r in engine.parse(lattice, "exact") if r.frame == typed.frame), None)
    if reading is None:
        raise SystemExit("This seed's lattice loses the right reading.")
    print(f"{SENTENCE}: {len(positions)} phonemes, {len(lattice.morphs)} morphs in the lattice")
    right = list(cells(reading.trees[0]))
    runs = {name: list(trace(Table(lattice, engine.grammar), p)) for name, p in SETTINGS.items()}
    for name, run in runs.items():
        report(name, run, right)
    if arguments.plot:
        plot(runs, right, arguments.plot)


if __name__ == "__main__":
    main()
