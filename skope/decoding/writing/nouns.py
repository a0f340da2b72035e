"""The nouns that are too rare to be units of dictation. People make names of them."""

import gzip
import re
from collections.abc import Iterable
from functools import cache
from math import inf

from skope.decoding.dictation.decoder import SHIPPED_MODEL, Dictation
from skope.general.everyday import everyday

_LISTED_NOUNS = SHIPPED_MODEL.with_name("nouns.txt.gz")
_FOR_OR_COPY = re.compile("(?<=..)[용본]$")
_PARTICLE = re.compile("에서|[은는이가을를에의도만와과]|이?라[고는]|으?로|")

# In nats, beside a unigram in which a common noun costs about 10.
_EVERYDAY_NOUN_COST = 12.0
_COMMON_UNIT_COST = 11.5
_LONG_NOUN_COST = 14.0
# Nearly any two syllables are some noun that nobody uses.
_SHORT_NOUN_COST = 17.0


def is_everyday(word: str) -> bool:
    """Whether it is a common noun or unit, or one with the 용 or 본 that any noun takes.

    >>> is_everyday("제출용"), is_everyday("제출영")
    (True, False)
    """
    return not _common_words().isdisjoint((word, _FOR_OR_COPY.sub("", word)))


def noun_cost(word: str) -> float:
    """
    >>> noun_cost("심리학") < noun_cost("심리하") == inf
    True
    """
    if is_everyday(word):
        return _EVERYDAY_NOUN_COST
    if word in _listed_nouns():
        return _LONG_NOUN_COST if len(word) > 2 else _SHORT_NOUN_COST
    return inf


def stems(word: str) -> list[str]:
    """The word, and what is left of it without a particle.

    >>> stems("시청각실에서")
    ['시청각실', '시청각실에서']
    """
    return [word[:end] for end in range(2, len(word) + 1) if _PARTICLE.fullmatch(word, end)]


def write_listed_nouns(nouns: Iterable[str]) -> None:
    """Replace the package's list of nouns, most of which are too rare to be units."""
    _LISTED_NOUNS.write_bytes(gzip.compress("\n".join(nouns).encode(), mtime=0))


@cache
def _common_words() -> frozenset[str]:
    """The everyday nouns lack those that make verbs, as 제출 does."""
    units = Dictation.load().unigram.items()
    return everyday().nouns | {u for u, cost in units if len(u) > 1 and cost < _COMMON_UNIT_COST}


@cache
def _listed_nouns() -> frozenset[str]:
    return frozenset(gzip.decompress(_LISTED_NOUNS.read_bytes()).decode().split())
