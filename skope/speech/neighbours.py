"""Phrases that a list leaves out, but whose words it suggests that people may say.

Given 거실 불 켜 and 안방 창문 열어, someone will say 안방 불 켜. It is so close to a listed phrase
that only a direct comparison tells the two apart.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

Words = tuple[str, ...]

_EDGE = ""
_LONGEST_SWAP = 2


class Neighbours:
    """
    >>> sorted(Neighbours([("a", "x"), ("b", "y")]).of(("a", "x")))
    [('a', 'y'), ('b', 'x'), ('b', 'y', 'a', 'x')]
    """

    def __init__(self, phrases: Sequence[Words]) -> None:
        self._after: dict[str, set[Words]] = defaultdict(set)
        self._before: dict[str, set[Words]] = defaultdict(set)
        for phrase in phrases:
            for left, span, right in _spans(phrase):
                if words := phrase[span]:
                    self._after[left].add(words)
                    self._before[right].add(words)

    def of(self, phrase: Words) -> set[Words]:
        """The phrase with a word or two swapped for, or added from, those seen in such a place."""
        found = set()
        for left, span, right in _spans(phrase):
            size = len(phrase[span])
            for words in self._after[left] | self._before[right]:
                if size + len(words) <= _LONGEST_SWAP + 1:
                    found.add((*phrase[: span.start], *words, *phrase[span.stop :]))
        return found - {phrase}


def _spans(phrase: Words) -> Iterator[tuple[str, slice, str]]:
    """Each short stretch of words, empty ones too, between the words to its left and right."""
    edged = (_EDGE, *phrase, _EDGE)
    for start in range(len(phrase) + 1):
        for stop in range(start, min(start + _LONGEST_SWAP, len(phrase)) + 1):
            yield edged[start], slice(start, stop), edged[stop + 1]
