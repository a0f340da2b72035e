"""Phrases that a list leaves out, but whose words it suggests that people may say.

Given 거실 불 켜 and 안방 창문 열어, someone will say 안방 불 켜. It is so close to a listed phrase
that only a direct comparison tells the two apart.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

Words = tuple[str, ...]

_EDGE = ""
_LONGEST_SWAP = 2
# Over all neighbours of a phrase. It bounds the time that a long list or a long phrase takes.
_MOST_LETTERS = 6000


class Neighbours:
    def __init__(self, phrases: Sequence[Words]) -> None:
        self._after: dict[str, Counter[Words]] = defaultdict(Counter)
        self._before: dict[str, Counter[Words]] = defaultdict(Counter)
        for phrase in phrases:
            for left, span, right in _spans(phrase):
                if words := phrase[span]:
                    self._after[left][words] += 1
                    self._before[right][words] += 1

    def of(self, phrase: Words) -> list[Words]:
        """The phrase with a word or two swapped for, or added from, those seen in such a place."""
        found: Counter[Words] = Counter()
        for left, span, right in _spans(phrase):
            size = len(phrase[span])
            for words, count in (self._after[left] + self._before[right]).items():
                if size + len(words) <= _LONGEST_SWAP + 1:
                    found[*phrase[: span.start], *words, *phrase[span.stop :]] += count
        del found[phrase]
        most = _MOST_LETTERS // len("".join(phrase))
        return [neighbour for neighbour, _ in found.most_common(most)]


def _spans(phrase: Words) -> Iterator[tuple[str, slice, str]]:
    """Each short stretch of words, empty ones too, between the words to its left and right."""
    edged = (_EDGE, *phrase, _EDGE)
    for start in range(len(phrase) + 1):
        for stop in range(start, min(start + _LONGEST_SWAP, len(phrase)) + 1):
            yield edged[start], slice(start, stop), edged[stop + 1]
