"""The sub-word hierarchy: one probability for a word's letters, phonemes, syllables and morphs.

As in Seneff's ANGIE, a parse advances to the next letter given the column on its left, and then
climbs to that letter's phonemes and morph. Here each step also sees a few earlier columns, and
backs off, by Kneser-Ney interpolation, as far as the left column's upper layers.
"""

import gzip
import json
import zlib
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache
from math import log
from pathlib import Path

from skope.errors import SourceError
from skope.loanwords.columns import EDGE, Column
from skope.loanwords.tables import FOLDER

HIERARCHY_FILE = FOLDER / "hierarchy.json.gz"
HISTORY = 4

_FORMAT = 1
_DISCOUNT = 0.85
# Leaving out rarer contexts of several columns makes the file a third as large.
_LEAST_SEEN = 2

Below = tuple[str, ...]
"""What a column has so far: nothing, its letter, or its letter and sounds."""
_Row = dict[Below, tuple[dict[str, float], float]]
"""By what is below, each choice's own share, and the share left to the wider context."""


class Hierarchy:
    """A trained hierarchy, read from its file. `ranks` is its word layer, the commonest first."""

    def __init__(self, path: Path) -> None:
        try:
            stored = json.loads(gzip.decompress(path.read_bytes()))
            if stored["format"] != _FORMAT:
                raise ValueError
            self._columns = [Column(*column) for column in stored["columns"]]
            self._counts: dict[str, list[int]] = stored["contexts"]
            self.ranks = {word: rank for rank, word in enumerate(stored["words"], 1)}
            self.korean: dict[str, dict[str, int]] = stored["korean"]
        except (gzip.BadGzipFile, zlib.error, EOFError, ValueError, LookupError, TypeError):
            cause = "is not a hierarchy of this version; `skope train hierarchy` rebuilds it"
            raise SourceError(path, 1, cause) from None
        except OSError as error:
            raise SourceError(path, 1, f"cannot be read: {error.strerror}") from error
        self._sorted_words = sorted(self.ranks)
        self._row = lru_cache(maxsize=20_000)(self._read_row)
        self.next_letters = lru_cache(maxsize=20_000)(self._next_letters)

    def choices(self, below: Below) -> Iterable[str]:
        """All that training saw in the layer above `below`."""
        return self._row("").get(below, ({}, 0.0))[0]

    def after(self, columns: Sequence[Column]) -> "Prediction":
        """The probabilities of the column that follows a word's first columns."""
        contexts = [c for c in contexts_of(columns) if c in self._counts]
        return Prediction(list(map(self._row, contexts)))

    def _next_letters(self, start: str) -> frozenset[str]:
        """The letters with which `start` goes on in a known word."""
        found, words = set(), self._sorted_words
        place = bisect_left(words, start + "a")
        while place < len(words) and words[place].startswith(start):
            found.add(letter := words[place][len(start)])
            place = bisect_left(words, start + chr(ord(letter) + 1), place)
        return frozenset(found)

    def _read_row(self, context: str) -> _Row:
        counts: dict[Below, dict[str, int]] = {}
        numbers = iter(self._counts[context])
        for number, count in zip(numbers, numbers, strict=True):
            letter, sounds, _, morph = self._columns[number]
            layers = letter, sounds, morph
            for height, choice in enumerate(layers):
                seen = counts.setdefault(layers[:height], {})
                seen[choice] = seen.get(choice, 0) + count
        row: _Row = {}
        for below, seen in counts.items():
            total = sum(seen.values())
            shares = {choice: (count - _DISCOUNT) / total for choice, count in seen.items()}
            row[below] = shares, _DISCOUNT * len(seen) / total
        return row


class Prediction:
    """The probabilities of one column, a layer at a time."""

    def __init__(self, rows: Sequence[_Row]) -> None:
        self._rows = rows

    def cost(self, below: Below, choice: str) -> float:
        """The nats of one of the hierarchy's `choices`."""
        chance = 0.0
        for row in self._rows:
            if below not in row:
                break
            shares, left = row[below]
            chance = shares.get(choice, 0.0) + left * (chance or 1 / len(shares))
        return -log(chance)


def contexts_of(columns: Sequence[Column]) -> list[str]:
    """The names of what a column's left neighbours have, from the widest class to the narrowest."""
    *earlier, left = [EDGE, *columns][-HISTORY:]
    upper = f"{left.morph} {left.part}"
    contexts = ["", upper, f"{upper} {left.letter}{left.sounds}"]
    for column in reversed(earlier):
        contexts.append(f"{contexts[-1]} {column.letter}{column.sounds}")
    return contexts


@cache
def shipped_hierarchy() -> Hierarchy:
    return Hierarchy(HIERARCHY_FILE)


def format_hierarchy(
    credit: Sequence[str],
    parses: Iterable[Sequence[Column]],
    words: Sequence[str],
    korean: Mapping[str, Mapping[str, int]],
) -> bytes:
    """The file of a hierarchy that is trained on the parses."""
    counts: dict[str, Counter[Column]] = defaultdict(Counter)
    for parse in parses:
        for index, column in enumerate([*parse, EDGE]):
            # A wider context counts a column once for each narrower one that it was seen in.
            for context in reversed(contexts_of(parse[:index])):
                counts[context][column] += 1
                if counts[context][column] > 1:
                    break
    numbers = {column: number for number, (column, _) in enumerate(counts[""].most_common())}
    stored = {
        "format": _FORMAT,
        "credit": credit,
        "columns": list(numbers),
        "contexts": {
            context: [cell for column, count in row.items() for cell in (numbers[column], count)]
            for context, row in sorted(counts.items())
            if row.total() >= _LEAST_SEEN or not context
        },
        "words": words,
        "korean": korean,
    }
    text = json.dumps(stored, ensure_ascii=False, separators=(",", ":"))
    return gzip.compress(text.encode(), mtime=0)
