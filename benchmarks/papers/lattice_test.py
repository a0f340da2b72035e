"""The lattice test of Lee and Lee: commands as mutated phoneme lattices, analysed and parsed.

python benchmarks/papers/lattice_test.py

It runs as in the paper, and then again with phonemes deleted and inserted as well.
"""

import argparse
import statistics
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, cycle, islice, product

import skope
from benchmarks.papers.commands import SETS, Command, commands, scratch_folder
from benchmarks.papers.mutation import Mutator, spoken_units
from dinx.dialogue.planning import Proposal
from dinx.dialogue.ranking import Ranking
from skope.engine import NARROW_BEAM, WIDE_BEAM, Analysis, Parser
from skope.errors import LimitExceeded
from skope.syntax.trees import Branch, Twig

PARSERS: tuple[Parser, ...] = ("relaxation", "exact")


def holds(lattice: skope.MorphemeLattice, morphs: Sequence[skope.Morph]) -> bool:
    reached = {0}
    for right in morphs:
        found = (m for m in lattice.morphs if m.start in reached)
        reached = {m.end for m in found if m.morpheme[:4] == right.morpheme[:4]}
    return lattice.last in reached


def same_tree(found: skope.Tree, right: skope.Tree) -> bool:
    """The same branches and roles, over the same words or their synonyms."""
    if isinstance(found, Branch) and isinstance(right, Branch):
        joint = (found.slot.role, found.leftward) == (right.slot.role, right.leftward)
        return joint and all(map(same_tree, found.children, right.children))
    if not (isinstance(found, Twig) and isinstance(right, Twig)):
        return False
    ours, theirs = found.leaf.morph.morpheme, right.leaf.morph.morpheme
    if "known" in (ours.sense, theirs.sense):
        # A folder may be called 노래, and the shell takes the word for the name.
        return ours.lemma == theirs.lemma
    same_head = found.leaf.sign.head == right.leaf.sign.head
    return same_head and (ours.sense, ours.value) == (theirs.sense, theirs.value)


def judged(
    engine: skope.Engine, analysis: Analysis, parser: Parser, command: Command
) -> Iterator[str]:
    """What one parser gets right, with no other parser to fall back on."""

    def attempts() -> Iterator[Iterator[skope.Reading]]:
        return (engine.parse(analysis.lattice(beam), parser) for beam in (NARROW_BEAM, WIDE_BEAM))

    right = command.right.trees[0]
    with suppress(LimitExceeded):
        if (first := next(chain.from_iterable(attempts()), None)) is None:
            return
        if same_tree(first.trees[0], right):
            yield "alone"
        best = Ranking(command.context, 0.0).best_of(attempts())[0]
        if same_tree(best.reading.trees[0], right):
            yield "meaning"
        if isinstance(best.outcome, Proposal) and best.outcome.command == command.plan:
            yield "plan"


def experiment(engine: skope.Engine, asked: list[Command], mutator: Mutator, slips: bool) -> None:
    counts: Counter[object] = Counter()
    # Where any phoneme may be missing anywhere, only the trigram makes a lattice small enough.
    costs = ("trigram",) if slips else ("flat", "trigram")
    started = time.process_time()
    for command in asked:
        said = spoken_units(command.text)
        heard = mutator.slipped(said) if slips else said
        positions = mutator.mutated(heard)
        lattice = skope.PhonemeLattice.of_alternatives(
            mutator.tolerant(positions) if slips else positions
        )
        flat = engine.analyze(lattice, command.names).lattice(WIDE_BEAM)
        analyses = {"flat": flat, "trigram": engine.weigh(flat)}
        counts["slipped"] += heard != said
        counts["held"] += holds(flat, command.right.morphs)
        for cost, parser in product(costs, PARSERS):
            rights = judged(engine, analyses[cost], parser, command)
            counts.update((cost, parser, right) for right in rights)

    def share(key: object) -> str:
        return f"{counts[key]} ({counts[key] / len(asked):.1%})"

    print(f"\nWith phonemes deleted or inserted in {share('slipped')}" if slips else "\nReplaced")
    print(f"Right morphemes in the morpheme lattice: {share('held')}")
    print("| Parser | Costs | Right tree first | With meaning | Right plan |\n" + "|---" * 5 + "|")
    for cost, parser in product(costs, PARSERS):
        shares = (share((cost, parser, right)) for right in ("alone", "meaning", "plan"))
        print(f"| {parser} | {cost} | {' | '.join(shares)} |")
    print(f"{time.process_time() - started:.0f} s of CPU", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--set", choices=SETS, default="test")
    parser.add_argument("--lattices", type=int, default=330)
    parser.add_argument("--seed", type=int, default=330, help="tuning used 1")
    arguments = parser.parse_args()
    engine = skope.Engine()
    with scratch_folder() as scratch:
        distinct = list(commands(arguments.set, engine, scratch))
        asked = list(islice(cycle(distinct), max(arguments.lattices, 1)))
        length = statistics.mean(len(spoken_units(command.text)) for command in distinct)
        print(f"{len(distinct)} commands of {length:.1f} phonemes; {len(asked)} lattices")
        for slips in (False, True):
            experiment(engine, asked, Mutator(arguments.seed), slips)


if __name__ == "__main__":
    main()
