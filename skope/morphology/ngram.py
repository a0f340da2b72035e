"""A trigram over classes of morphemes, which steers the search through speech.

A class is a sense with its part of speech, so a new synonym in the lexicon is heard with no
training. The names of the moment are one class, and names that nothing lists are another.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

from skope.dictionary.entries import Morpheme
from skope.errors import SourceError
from skope.ngram.model import BackoffModel, History
from skope.ngram.witten_bell import estimate
from skope.resources import read_table

EDGE = "$"

_COUNTS = re.compile(r"([^ =]+=[1-9][0-9]*( |$))+")


def class_of(morpheme: Morpheme) -> str:
    return f"{morpheme.sense}/{morpheme.tag}"


def count_trigrams(utterances: Iterable[Sequence[Morpheme]]) -> Counter[History]:
    counts: Counter[History] = Counter()
    for utterance in utterances:
        classes = [EDGE, EDGE, *map(class_of, utterance), EDGE]
        counts.update(zip(classes, classes[1:], classes[2:], strict=False))
    return counts


def write_counts(counts: Counter[History], path: Path, header: str) -> None:
    following: dict[tuple[str, str], list[str]] = defaultdict(list)
    for (first, second, third), count in sorted(counts.items()):
        following[first, second].append(f"{third}={count}")
    lines = [
        f"{first} {second}\t{' '.join(thirds)}" for (first, second), thirds in following.items()
    ]
    path.write_text("\n".join([f"# {header}", *lines, ""]), encoding="utf-8")


def read_counts(path: Path) -> Counter[History]:
    counts: Counter[History] = Counter()
    for row in read_table(path):
        history, thirds = row.columns(2, 2)
        if len(history.split()) != 2 or not _COUNTS.fullmatch(thirds):
            raise row.error("expected two classes, then counts such as class=3")
        first, second = history.split()
        for third, _, count in (entry.partition("=") for entry in thirds.split()):
            counts[first, second, third] = int(count)
    if not counts:
        raise SourceError(path, 1, "there are no counts")
    return counts


def read_trigram(path: Path) -> BackoffModel:
    return estimate(read_counts(path))
