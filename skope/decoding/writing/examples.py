"""The written words of an application's example requests, and which of them go together."""

import math
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

# Only how a name ends matters to its particle: in a vowel, in ㄹ or in another consonant.
NAMES = ("나무", "하늘", "구름")
"""In an example, these stand for any name that the application knows."""
NEW_NAMES = ("누리", "노을", "바람")
"""These stand for any new name or free text."""

_ANY_NAME = "*"
_LONGEST_ENDING = 4
# In nats. About half of a request's words are in no example.
_COST_OF_LISTING = 0.7
_UNSEEN_FOLLOWERS = 3


class Examples:
    """`words` has each word's cost in nats, and `endings` that of what follows a name.

    >>> examples = Examples(["나무로 다 옮겨", "둘 다 지워"])
    >>> sorted(examples.words), sorted(examples.endings)
    (['다', '둘', '옮겨', '지워'], ['로'])
    >>> examples.gain("보관으로 다 지워".split()) > examples.gain("보관으로다 지워".split()) == 0
    True
    """

    def __init__(self, sentences: Iterable[str] = ()) -> None:
        runs = [list(map(_without_its_name, sentence.split())) for sentence in sentences]
        self._counts = counts = Counter(word for run in runs for word in run)
        total = counts.total()
        named = {word[1:]: count for word, count in counts.items() if word[0] == _ANY_NAME}
        self.words = {
            word: math.log(total / count) + _COST_OF_LISTING
            for word, count in counts.items()
            if word[0] != _ANY_NAME
        }
        names = sum(named.values())
        self.endings = {
            ending: math.log(names / count) + _COST_OF_LISTING
            for ending, count in named.items()
            if ending
        }
        pairs = Counter(pair for run in runs for pair in pairwise(run))
        self._gains = {
            (one, other): math.log1p(
                count / (counts[one] + _UNSEEN_FOLLOWERS) * total / counts[other]
            )
            for (one, other), count in pairs.items()
        }

    def gain(self, words: Iterable[str]) -> float:
        """By how many nats the words are likelier side by side than each on its own."""
        return sum(self._gains.get(pair, 0.0) for pair in pairwise(map(self._kind_of, words)))

    def _kind_of(self, word: str) -> str:
        """A word that no example has is taken for a name, with the longest ending that one has."""
        sizes = range(min(_LONGEST_ENDING, len(word) - 1), 0, -1)
        kinds = (word, *(_ANY_NAME + word[-size:] for size in sizes))
        return next(filter(self._counts.__contains__, kinds), "")


def _without_its_name(word: str) -> str:
    return _ANY_NAME + word[2:] if word.startswith((*NAMES, *NEW_NAMES)) else word
