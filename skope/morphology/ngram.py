"""A trigram over classes of morphemes, which steers the search through speech.

A class is a sense with its part of speech, so a new synonym in the lexicon is heard with no
training. The names of the moment are one class, and names that nothing lists are another.
"""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from skope.dictionary.entries import Morpheme
from skope.errors import SourceError
from skope.resources import read_table

EDGE = "$"
Trigram = tuple[str, str, str]

# Generated requests repeat themselves far more than people do, so Witten-Bell's share for the
# unseen is multiplied, and never falls below a floor.
_NOVELTY = 3.0
_LEAST_NOVELTY = 0.03
_UNSEEN_CLASS_COUNT = 5.0
_COUNTS = re.compile(r"([^ =]+=[1-9][0-9]*( |$))+")


def class_of(morpheme: Morpheme) -> str:
    return f"{morpheme.sense}/{morpheme.tag}"


def count_trigrams(utterances: Iterable[Sequence[Morpheme]]) -> Counter[Trigram]:
    counts: Counter[Trigram] = Counter()
    for utterance in utterances:
        classes = [EDGE, EDGE, *map(class_of, utterance), EDGE]
        counts.update(zip(classes, classes[1:], classes[2:], strict=False))
    return counts


def write_counts(counts: Counter[Trigram], path: Path, header: str) -> None:
    following: dict[tuple[str, str], list[str]] = defaultdict(list)
    for (first, second, third), count in sorted(counts.items()):
        following[first, second].append(f"{third}={count}")
    lines = [
        f"{first} {second}\t{' '.join(thirds)}" for (first, second), thirds in following.items()
    ]
    path.write_text("\n".join([f"# {header}", *lines, ""]), encoding="utf-8")


class Ngram:
    def __init__(self, path: Path) -> None:
        self._following: dict[tuple[str, ...], Counter[str]] = defaultdict(Counter)
        for row in read_table(path):
            history, thirds = row.columns(2, 2)
            if len(history.split()) != 2 or not _COUNTS.fullmatch(thirds):
                raise row.error("expected two classes, then counts such as class=3")
            first, second = history.split()
            for third, _, count in (entry.partition("=") for entry in thirds.split()):
                self._following[first, second][third] = int(count)
                self._following[second,][third] += int(count)
                # As in Kneser-Ney, the lowest order counts contexts and not occurrences.
                self._following[()][third] += 1
        if not self._following:
            raise SourceError(path, 1, "there are no counts")
        self._following.default_factory = None
        self.step = cache(self._step)

    def history_of(self, first: str, second: str) -> tuple[str, ...]:
        """The longest history that was seen. Paths with the same one can be merged."""
        return next(h for h in ((first, second), (second,), ()) if h in self._following)

    def _step(self, history: tuple[str, ...]) -> tuple[dict[str, float], float]:
        """The probabilities that a history gives, and the weight left for the next shorter one."""
        counts = self._following[history]
        total = counts.total()
        if not history:
            return {
                name: count / total for name, count in counts.items()
            }, _UNSEEN_CLASS_COUNT / total
        rest = max(_NOVELTY * len(counts) / (total + _NOVELTY * len(counts)), _LEAST_NOVELTY)
        return {name: (1 - rest) * count / total for name, count in counts.items()}, rest

    def cost(self, history: tuple[str, ...], name: str) -> float:
        """In nats."""
        probability, weight = 0.0, 1.0
        for start in range(len(history) + 1):
            seen, rest = self.step(history[start:])
            probability += weight * seen.get(name, 0.0)
            weight *= rest
        return -math.log(probability + weight)
