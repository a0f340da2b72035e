"""`skope train language`: the morpheme n-gram and the costs of the grammar's choices."""

import argparse
import hashlib
import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from skope.decoding.writing.examples import NAMES, NEW_NAMES
from skope.dictionary.dictionary import Word, known_name
from skope.dictionary.entries import Morpheme
from skope.engine import Engine, Reading
from skope.morphology.lattice import MorphemeLattice
from skope.morphology.ngram import count_trigrams, write_counts
from skope.resources import GRAMMARS, read_table
from skope.syntax.generation import Generator
from skope.syntax.table import filler_choice
from skope.syntax.trees import Tree, Twig
from skope.typed import read_text

# The examples are few beside the drawn requests, but only they show how people put things.
_EXAMPLES_SHARE = 0.4
# The templates cover less than the grammar does, so an unseen choice must stay within reach: the
# trained costs break ties and set the starting activations, and never outweigh a morpheme.
_CHOICE_WEIGHT = 0.03


def header() -> str:
    """It holds a digest of all that training reads, so that a test can tell when it is due."""
    sources = sorted(GRAMMARS.glob("*/*.grammar"))
    sources += [GRAMMARS / "shell" / name for name in ("requests.templates", "examples.txt")]
    cells = "\n".join(cell for path in sources for row in read_table(path) for cell in row.cells)
    digest = hashlib.sha256(cells.encode()).hexdigest()[:12]
    return f"Built by `skope train language` from requests.templates and examples.txt ({digest})."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--requests", type=int, default=40_000, help="how many to draw")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--output", type=Path, default=GRAMMARS / "shell", help="a folder")


def run(arguments: argparse.Namespace, report: Callable[[str], None]) -> None:
    engine = Engine()
    engine.grammar.choices.clear()
    names: dict[str, Sequence[Word]] = {
        "NAME": [known_name(name) for name in NAMES],
        "NEW": [Word(Morpheme(name, "noun.name.unknown", "guess", name)) for name in NEW_NAMES],
    }
    templates = GRAMMARS / "shell" / "requests.templates"
    generator = Generator(templates, engine.dictionary, names, arguments.seed)
    parsed, choices = [], defaultdict[str, Counter[str]](Counter)
    for _ in range(arguments.requests):
        morphs = generator.utterance()
        if reading := next(
            engine.parse(MorphemeLattice(tuple(morphs), len(morphs)), "exact"), None
        ):
            parsed.append([morph.morpheme for morph in morphs])
            for point, choice in _choices(reading.trees[0]):
                choices[point][choice] += 1
    report(f"{len(parsed)} of {arguments.requests} drawn requests parsed")

    texts = [" ".join(row.cells) for row in read_table(GRAMMARS / "shell" / "examples.txt")]
    texts = texts[: arguments.requests]
    words = [word for kind in names.values() for word in kind]
    examples = [reading for text in texts if (reading := _reading_of(text, engine, words))]
    report(f"{len(examples)} of {len(texts)} examples parsed")
    repeats = max(1, round(_EXAMPLES_SHARE * len(parsed) / max(1, len(examples))))
    parsed += [[morph.morpheme for morph in reading.morphs] for reading in examples] * repeats

    arguments.output.mkdir(parents=True, exist_ok=True)
    write_counts(count_trigrams(parsed), arguments.output / "trigrams.tsv", header())
    lines = [f"# {header()}", *_choice_costs(choices), ""]
    (arguments.output / "choices.tsv").write_text("\n".join(lines), encoding="utf-8")
    report(f"Wrote {arguments.output}")


def _reading_of(text: str, engine: Engine, words: Sequence[Word]) -> Reading | None:
    """The best reading, unless it has to guess at a word."""
    attempts = engine.attempts(engine.analyze(read_text(text), words))
    reading = next((reading for attempt in attempts for reading in attempt), None)
    guesses = (m.morpheme for m in (reading.morphs if reading else ()))
    return reading if all(m.sense != "guess" or m.lemma in NEW_NAMES for m in guesses) else None


def _choices(tree: Tree) -> Iterator[tuple[str, str]]:
    """Each point of choice in a tree, with what was chosen: a sense's sign, or a slot's filler."""
    if isinstance(tree, Twig):
        yield tree.leaf.morph.morpheme.sense, tree.leaf.sign.key
        return
    yield filler_choice(tree.slot, tree.argument.category.result)
    for child in tree.children:
        yield from _choices(child)


def _choice_costs(choices: dict[str, Counter[str]]) -> Iterator[str]:
    """The commonest choice at a point costs nothing. A line with no choice is for unseen ones."""
    for point, counts in sorted(choices.items()):
        top = max(counts.values()) + 1
        yield f"{point}\t{_CHOICE_WEIGHT * math.log(top):.3f}"
        for choice, count in sorted(counts.items()):
            yield f"{choice}\t{_CHOICE_WEIGHT * math.log(top / (count + 1)):.3f}"
