"""How much a spelling looks like a name. People make names of nouns, and of few of them."""

import gzip
import re
from collections.abc import Container, Iterable, Mapping
from functools import cache
from math import inf
from operator import add

from skope.decoding.dictation.decoder import SHIPPED_MODEL
from skope.general.everyday import everyday

_LISTED_NOUNS = SHIPPED_MODEL.with_name("nouns.txt.gz")
_NUMBER = re.compile("[0-9]+")
_AFTER_A_NAME = re.compile("이?라[고는]|으?로|")
_PARTICLE = re.compile(f"에서|[은는이가을를에의도만와과]|{_AFTER_A_NAME.pattern}")

# In nats, beside a unigram in which a common noun costs about 10.
_EXPECTED_COST = 6.0
_STRAY_COST = 12.0
_LONG_NOUN_COST = 14.0
# Nearly any two syllables are some noun that nobody uses.
_SHORT_NOUN_COST = 18.0
_NO_NOUN_COST = 2.0
_OTHER_PARTICLE_COST = 4.0


def cost_as_a_name(text: str, unigram: Mapping[str, float], expected: Container[str] = ()) -> float:
    """In nats, of its cheapest cut into words and stray syllables, before a last particle.

    >>> cost_as_a_name("심리학이라는", {}), cost_as_a_name("심리하기라는", {})
    (14.0, 28.0)
    """
    text, costs = _NUMBER.sub("0", text.replace(" ", "")), [0.0]
    for end in range(1, len(text) + 1):
        pieces = (text[start:end] for start in range(end))
        own = (_EXPECTED_COST if piece in expected else _cost(piece, unigram) for piece in pieces)
        costs.append(min(map(add, costs, own)))
    wholes = (
        costs[end] + _OTHER_PARTICLE_COST * (not _AFTER_A_NAME.fullmatch(text, end))
        for end in range(1, len(text) + 1)
        if _PARTICLE.fullmatch(text, end)
    )
    return min(wholes, default=0.0)


def stems(word: str) -> list[str]:
    """The word, and what is left of it without a particle.

    >>> stems("시청각실에서")
    ['시청각실', '시청각실에서']
    """
    return [word[:end] for end in range(2, len(word) + 1) if _PARTICLE.fullmatch(word, end)]


def with_nouns_whole(text: str) -> str:
    """The units may write one syllable of a noun apart from the rest.

    >>> with_nouns_whole("미납 자라는"), with_nouns_whole("봄 예식이라는")
    ('미납자라는', '봄 예식이라는')
    """
    first, *later = text.split(" ")
    words = [first]
    for word in later:
        nouns = (
            noun
            for noun in stems(words[-1] + word)
            if len(noun) > len(words[-1]) and 1 in (len(words[-1]), len(noun) - len(words[-1]))
        )
        if any(n in everyday().nouns or (len(n) > 2 and n in _listed_nouns()) for n in nouns):
            words[-1] += word
        else:
            words.append(word)
    return " ".join(words)


def write_listed_nouns(nouns: Iterable[str]) -> None:
    """Replace the package's list of nouns, most of which are too rare to be units."""
    _LISTED_NOUNS.write_bytes(gzip.compress("\n".join(nouns).encode(), mtime=0))


@cache
def _listed_nouns() -> frozenset[str]:
    return frozenset(gzip.decompress(_LISTED_NOUNS.read_bytes()).decode().split())


def _cost(piece: str, unigram: Mapping[str, float]) -> float:
    if len(piece) == 1:
        return _STRAY_COST
    cost = unigram.get(piece, inf)
    if piece in everyday().nouns:
        return min(cost, _LONG_NOUN_COST)
    if piece in _listed_nouns():
        return min(cost, _LONG_NOUN_COST if len(piece) > 2 else _SHORT_NOUN_COST)
    return cost + _NO_NOUN_COST
