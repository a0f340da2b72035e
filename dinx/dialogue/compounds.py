"""Korean nouns that a name runs together, as 강사이력서 does. People say the parts too."""

from collections.abc import Container, Iterator, Sequence
from functools import lru_cache
from itertools import islice

from dinx.names.terms import KOREAN_WORD
from skope.decoding.writing.nouns import is_everyday
from skope.dictionary.dictionary import Word, known_name
from skope.general.everyday import everyday

_SHORTEST_PART = 2
_MOST_PARTS = 300
# A part yields to the terms that stand whole in some name.
_PART_COST = 2.5


def written_apart(word: str) -> str:
    """With a space between its two everyday nouns, unless it is one itself.

    >>> written_apart("고객명단"), written_apart("다운로드")
    ('고객 명단', '다운로드')
    """
    ways = (" ".join(cut) for cut in _cuts(word) if all(map(is_everyday, cut)))
    return word if is_everyday(word) else next(ways, word)


def spoken_parts(known: Sequence[Word], lexicon: Container[str]) -> list[Word]:
    """The parts of the known words that are not yet words themselves."""
    lemmas = dict.fromkeys(word.morpheme.lemma for word in known)
    terms = (term for lemma in lemmas for term in KOREAN_WORD.findall(lemma))
    parts = dict.fromkeys(part for term in terms for part in _parts(term))
    new = (part for part in parts if part not in lemmas and part not in lexicon)
    return [known_name(part, "", _PART_COST) for part in islice(new, _MOST_PARTS)]


@lru_cache(maxsize=4000)
def _parts(word: str) -> tuple[str, ...]:
    """The halves of each cut into nouns. Failing any, a noun at one end will do: 위생|점검표."""
    cuts = [cut for cut in _cuts(word) if all(map(_is_nouns, cut))]
    cuts = cuts or [cut for cut in _cuts(word) if not everyday().nouns.isdisjoint(cut)]
    halves = [half for cut in cuts for half in cut]
    return tuple(dict.fromkeys([*halves, *(part for half in halves for part in _parts(half))]))


@lru_cache(maxsize=4000)
def _is_nouns(word: str) -> bool:
    nouns = everyday().nouns
    return word in nouns or any(head in nouns and _is_nouns(rest) for head, rest in _cuts(word))


def _cuts(word: str) -> Iterator[tuple[str, str]]:
    places = range(_SHORTEST_PART, len(word) - _SHORTEST_PART + 1)
    return ((word[:place], word[place:]) for place in places)
