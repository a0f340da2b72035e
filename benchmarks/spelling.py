"""The sub-word hierarchy beside the letter model, in both directions. See docs/names.md."""

import argparse
import time
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from math import log
from pathlib import Path

from names import EVERYDAY, FOLDER_SIZE, Pair, everyday, held_out

from skope.loanwords import CLOSE_MARGIN
from skope.loanwords.corpus import read_entries
from skope.loanwords.heard import Heard
from skope.loanwords.hierarchy import Hierarchy
from skope.loanwords.matching import matches_by
from skope.loanwords.model import LetterModel
from skope.loanwords.parsing import parse_letters, parse_sounds
from skope.loanwords.prefilter import Prefilter
from skope.loanwords.saying import sayings_by
from skope.loanwords.spelling import spellings, word_spellings
from skope.resources import read_table

Method = Callable[[str], Iterable[str]]
SLOW_SAMPLE = 100


def report_ranks(title: str, pairs: Sequence[Pair], method: Method) -> None:
    """How often the second of a pair is the method's first answer, and among its first three."""
    first = three = 0
    start = time.process_time()
    for given, wanted in pairs:
        answers = list(dict.fromkeys(method(given)))
        first += answers[:1] == [wanted]
        three += wanted in answers[:3]
    each = (time.process_time() - start) / len(pairs) * 1e3
    shares = f"first {first / len(pairs):.1%}, among three {three / len(pairs):.1%}"
    print(f"{title} ({len(pairs)}): {shares}, {each:.0f} ms", flush=True)


def report_finding(
    title: str, pairs: Sequence[Pair], matches: Callable[[str, list[str]], list[tuple[str, float]]]
) -> None:
    folder, counts = [word for word, _ in pairs], Counter[str]()
    for word, said in pairs:
        found = matches(said, folder)
        close = [name for name, cost in found if cost <= found[0][1] + CLOSE_MARGIN]
        counts["question" if len(close) != 1 else "right" if close == [word] else "wrong"] += 1
        counts["accepted when absent"] += any(name != word for name, _ in found)
    keys = ("right", "wrong", "question", "accepted when absent")
    shares = ", ".join(f"{key} {counts[key] / len(pairs):.1%}" for key in keys)
    print(f"{title} ({len(pairs)}): {shares}", flush=True)


def compare(pairs: Sequence[Pair], hierarchy: Hierarchy, model: LetterModel) -> None:
    @cache
    def best_cost(word: str) -> float:
        return parse_letters(hierarchy, word)[0].cost

    def found_by_hierarchy(said: str, names: list[str]) -> list[tuple[str, float]]:
        heard, found = Heard(said), []
        for name in Prefilter(heard, model).survivors(names):
            parses = parse_sounds(
                hierarchy, heard, 0, [heard.end], lambda s, name=name: name[len(s) : len(s) + 1]
            )
            for parse in [parse for parse in parses if parse.letters == name][:1]:
                cost = parse.cost - best_cost(name)
                if cost <= model.allowance(name, heard.phonemes):
                    found.append((name, cost))
        return sorted(found, key=lambda match: match[1])

    def letters_alone(said: str) -> list[str]:
        heard = Heard(said)
        return [parse.letters for parse in parse_sounds(hierarchy, heard, 0, [heard.end])]

    def from_the_list(said: str) -> list[str]:
        costs = dict(matches_by(model, said, hierarchy.ranks, unusually=False))
        return sorted(costs, key=lambda word: costs[word] + log(hierarchy.ranks[word]))

    back = [(said, word) for word, said in pairs]
    report_ranks("to Hangul, letter model", pairs, lambda w: dict(sayings_by(model, w, 3)))
    report_ranks(
        "to Hangul, hierarchy", pairs, lambda w: (p.hangul for p in parse_letters(hierarchy, w))
    )
    report_finding("finding, letter model", pairs, lambda s, names: matches_by(model, s, names))
    report_finding("finding, hierarchy", pairs, found_by_hierarchy)
    report_ranks("to Latin, hierarchy with no word list", back, letters_alone)
    report_ranks("to Latin, hierarchy", back, lambda said: word_spellings(hierarchy, model, said))
    few = back[:SLOW_SAMPLE]
    report_ranks("to Latin, hierarchy", few, lambda said: word_spellings(hierarchy, model, said))
    report_ranks("to Latin, letter model over the word list", few, from_the_list)


def report_offers(split: str) -> None:
    """What a person is offered by the shipped models, which say nothing of a Korean word."""
    products = [row.cells for row in read_table(EVERYDAY / f"products-{split}.tsv")]
    for title, pairs in (("everyday words", everyday(split)), ("products", products)):
        back = [(said.replace(" ", ""), word.lower()) for word, said in pairs if word.isalpha()]
        report_ranks(f"offered for {title}", back, lambda said: dict(spellings(said)))
    korean = [row.cells[0] for row in read_table(EVERYDAY / f"korean-{split}.txt")]
    offers = {word: found[0][0] for word in korean if (found := spellings(word))}
    print(f"offered for Korean words ({len(korean)}): {len(offers) / len(korean):.1%} {offers}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("loanwords", type=Path, help="the table that the models are trained on")
    parser.add_argument("model", type=Path, help="a letter model trained with --hold-out")
    parser.add_argument("hierarchy", type=Path, help="a hierarchy trained with --hold-out")
    parser.add_argument("--split", choices=("test", "tuning"), default="test")
    arguments = parser.parse_args()
    pairs = held_out(read_entries(arguments.loanwords), arguments.split)["held-out common words"]
    compare(pairs[:FOLDER_SIZE], Hierarchy(arguments.hierarchy), LetterModel(arguments.model))
    report_offers(arguments.split)


if __name__ == "__main__":
    main()
