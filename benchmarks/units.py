"""Sub-word units against whole words and syllables: vocabulary, coverage and perplexity.

    python benchmarks/units.py DATA

Every model is a Katz trigram of the shipped model's text, less two tenths of its sentences. One
tenth sets each model's share for its background, and the other is tested on, as are other texts.
"""

import argparse
import math
import sys
from collections.abc import Mapping
from pathlib import Path
from zlib import crc32

from skope.decoding.dictation.units import hangul_words, marked, segment
from skope.errors import SkopeError
from skope.ngram.model import END, START, BackoffModel
from skope.resources import read_lines
from skope.training.units import recipe
from skope.training.units.recipe import Lexicon, Sentences

SHARES = (0.05, 0.2, 0.4, 0.6)
TREEBANK_TEXT = "# text = "


def perplexities(model: BackoffModel, lexicon: Lexicon, text: Sentences) -> tuple[float, float]:
    """For each token and for each syllable, with the end of a sentence counted as one of both."""
    costs = recipe.unit_costs(model.following[()])
    total = tokens = syllables = 0
    for sentence in text:
        units = [unit for word in sentence for unit in lexicon.get(word) or segment(word, costs)]
        run = (START, *units, END)
        total += sum(model.cost(run[:end][-2:], run[end]) for end in range(1, len(run)))
        tokens += len(units) + 1
        syllables += sum(map(len, sentence)) + 1
    return math.exp(total / tokens), math.exp(total / syllables)


def unspelled_share(known: set[str], text: Sentences, whole: bool) -> float:
    """The share of running words that the vocabulary cannot write."""
    costs = dict.fromkeys(known, 1.0)
    words = [word for sentence in text for word in sentence]
    return sum(w not in known and (whole or not segment(w, costs)) for w in words) / len(words)


def unseen_unit_share(trained: Sentences, text: Sentences) -> float:
    """With both texts split together, the share of running units that training never saw."""
    lexicon = recipe.split_corpus([*trained, *text])
    known = {unit for sentence in trained for word in sentence for unit in lexicon[word]}
    units = [unit for sentence in text for word in sentence for unit in lexicon[word]]
    return sum(unit not in known for unit in units) / len(units)


def other_texts(data: Path) -> dict[str, Sentences]:
    trees = read_lines(data / "text" / "ko_gsd-ud-dev.conllu")
    return {
        "Pansori": recipe.read_sentences(data / "speech" / "pansori" / "manifest.tsv"),
        "UD GSD": [hangul_words(line) for line in trees if line.startswith(TREEBANK_TEXT)],
    }


def spellable(text: Sentences, syllables: Mapping[str, float]) -> Sentences:
    """Without the few sentences that have a rare syllable, to which no model gives any chance."""
    return [words for words in text if words and all(s in syllables for s in "".join(words))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path)
    data = parser.parse_args().data
    syllables, lists = recipe.spelling_background(), recipe.shipped_background()
    # By content, so that a repeated sentence is not on both sides.
    tenths: list[list[list[str]]] = [[] for _ in range(10)]
    for sentence in recipe.shipped_sentences(data):
        tenths[crc32("".join(sentence).encode()) % 10].append(sentence)
    tuning, trained = spellable(tenths[0], syllables), [s for part in tenths[2:] for s in part]
    tests = {"held out": tenths[1], **other_texts(data)}
    words = {word for sentence in trained for word in sentence}
    for name, text in {"training": trained, **tests}.items():
        print(f"{name}: {len(text)} sentences, {sum(map(len, text))} words")

    kinds = {
        "whole words": ({word: [word] for word in words}, syllables),
        "forward-backward units": (recipe.split_corpus(trained), syllables),
        "syllables": ({word: marked(word) for word in words}, syllables),
        "rare units respelled": (recipe.learn_units(trained, syllables), syllables),
        "with the word lists": (recipe.learn_units(trained, lists), lists),
    }
    print("\nWords out of vocabulary, then perplexity for each token / each syllable\n")
    print("| Tokens | Vocabulary |", " | ".join(tests), "|\n" + "|---" * (2 + len(tests)) + "|")
    for kind, (lexicon, background) in kinds.items():
        models = (recipe.train(trained, lexicon, background, share) for share in SHARES)
        model = min(models, key=lambda model: perplexities(model, lexicon, tuning)[1])
        known = {unit for own in lexicon.values() for unit in own}
        known |= lists.keys() if background is lists else set()
        cells = [
            "{:.1%}, {:.0f} / {:.1f}".format(
                unspelled_share(known, text, whole=kind == "whole words"),
                *perplexities(model, lexicon, spellable(text, syllables)),
            )
            for text in tests.values()
        ]
        print(f"| {kind} | {len(known)} |", " | ".join(cells), "|", flush=True)
    shares = (f"{name} {unseen_unit_share(trained, text):.1%}" for name, text in tests.items())
    print("\nForward-backward units never seen in training:", ", ".join(shares))


if __name__ == "__main__":
    try:
        main()
    except (SkopeError, OSError) as error:
        sys.exit(str(error))
