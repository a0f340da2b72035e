"""From new Hangul to the Latin spellings that it may stand for."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import accumulate
from math import inf, log
from operator import itemgetter

from skope.hangul.letters import to_phonemes
from skope.loanwords.heard import Heard
from skope.loanwords.hierarchy import Hierarchy, shipped_hierarchy
from skope.loanwords.korean import korean_cost
from skope.loanwords.matching import matches_by
from skope.loanwords.model import LetterModel, shipped_model
from skope.loanwords.parsing import parse_sounds
from skope.loanwords.parts import normal_form
from skope.loanwords.tables import SPELLED_OUT, character_names, conventions

LONGEST_SAID = 24

# Each is in nats, as minus the log-probability that a name has such a part and says it so.
_KNOWN_WORD = 2.0
_LISTED_WORD = 12.0
_ABBREVIATED = 2.5
_NEW_WORD = 3.0
_SPELLED_LETTER = 5.5
_ENGLISH_NUMBER = 8.0
_NEXT_PART = 1.0
# The commonest words of running text, such as *the* and *are*, are not the commonest in names.
_FLATTENED_RANKS = 1000
# How much likelier than a Korean word a spelling must be.
_FOREIGN_MARGIN = 1.5

_NEW_WORDS_TRIED = 10
_KEPT = 10
_CEILING = 4.0
_HANGUL = re.compile("([가-힣]+)")
_VOWEL = re.compile("[aeiou]")

Spellings = dict[str, float]


def spellings(said: str, limit: int = 3) -> list[tuple[str, float]]:
    """The likeliest Latin spellings of a name, each with its nats above the best.

    A name with a plainly Korean word has none. Spaces become `_`, and all but Hangul stays.

    >>> spellings("테스트 데이터2", limit=1), spellings("논문")
    ([('test_data2', 0.0)], [])
    """
    return spellings_by(shipped_hierarchy(), shipped_model(), said, limit)


def spellings_by(
    hierarchy: Hierarchy, model: LetterModel, said: str, limit: int
) -> list[tuple[str, float]]:
    pieces = _HANGUL.split("_".join(normal_form(said).split()))
    if not 0 < sum(map(len, pieces[1::2])) <= LONGEST_SAID:
        return []
    found = {pieces[0]: 0.0}
    for hangul, rest in zip(pieces[1::2], pieces[2::2], strict=True):
        ways = word_spellings(hierarchy, model, hangul)
        if min(ways.values(), default=inf) + _FOREIGN_MARGIN > korean_cost(
            hierarchy.korean, hangul
        ):
            return []
        found = _joined(found, {text + rest: cost for text, cost in ways.items()})
    best = min(found.values())
    close = [
        (text, round(cost - best, 2)) for text, cost in found.items() if cost <= best + _CEILING
    ]
    return close[: max(limit, 0)]


def word_spellings(hierarchy: Hierarchy, model: LetterModel, hangul: str) -> Spellings:
    """Syllables as one new word or as a row of known parts, cheapest first, Korean or not."""
    upto: list[Spellings] = [{"": -_NEXT_PART}, *({} for _ in hangul)]
    for start in range(len(hangul)):
        if not upto[start]:
            continue
        for length, part, cost in _parts_starting(hierarchy, model, hangul[start:]):
            longer = _joined(upto[start], {part: cost + _NEXT_PART})
            upto[start + length] = _cheapest([*upto[start + length].items(), *longer.items()])
    return _cheapest([*upto[-1].items(), *_new_words(hierarchy, model, hangul)])


def _parts_starting(
    hierarchy: Hierarchy, model: LetterModel, hangul: str
) -> Iterator[tuple[int, str, float]]:
    """Each known part that the Hangul may start with: its syllables, letters and cost."""
    for length in range(1, len(hangul) + 1):
        yield from ((length, *listed) for listed in _listed().get(hangul[:length], ()))
    ends = list(accumulate(len(to_phonemes(syllable)) for syllable in hangul))
    proposed = defaultdict(set)
    for parse in parse_sounds(hierarchy, Heard(hangul), 0, ends, hierarchy.next_letters):
        if parse.letters in hierarchy.ranks:
            proposed[ends.index(parse.place) + 1].add(parse.letters)
    for length, words in proposed.items():
        # The letter model has the last word, so a file of this name is found by the same Hangul.
        for word, misreading in matches_by(model, hangul[:length], words, unusually=False):
            zipf = log(hierarchy.ranks[word] + _FLATTENED_RANKS)
            yield length, word, _KNOWN_WORD + zipf + misreading


def _new_words(
    hierarchy: Hierarchy, model: LetterModel, hangul: str
) -> Iterator[tuple[str, float]]:
    heard = Heard(hangul)
    parses = parse_sounds(hierarchy, heard, 0, [heard.end])[:_NEW_WORDS_TRIED]
    proposed = _cheapest([(parse.letters, parse.cost) for parse in parses])
    for word, _ in matches_by(model, hangul, proposed, unusually=False):
        yield word, _NEW_WORD + proposed[word]


@cache
def _listed() -> dict[str, list[tuple[str, float]]]:
    """The conventions, letters and English numbers, by how they are said."""
    listed = defaultdict(list)
    names = character_names()
    for word, readings in conventions().items():
        # An abbreviation that is said as its whole word comes after that word: message, then msg.
        as_word = _LISTED_WORD if _VOWEL.search(word) else _LISTED_WORD + _ABBREVIATED
        for reading, cost in readings.items():
            if reading == SPELLED_OUT:
                letters = "".join(next(iter(names[character])) for character in word)
                listed[letters].append((word, _LISTED_WORD + cost))
            else:
                listed[reading].append((word, as_word + cost))
    for character in filter(str.isalnum, names):
        rarity = _SPELLED_LETTER if character.isalpha() else _ENGLISH_NUMBER
        for reading, cost in names[character].items():
            listed[reading].append((character, rarity + cost))
    return listed


def _joined(firsts: Spellings, seconds: Spellings) -> Spellings:
    return _cheapest([(a + b, x + y) for a, x in firsts.items() for b, y in seconds.items()])


def _cheapest(found: list[tuple[str, float]]) -> Spellings:
    distinct: Spellings = {}
    for text, cost in sorted(found, key=itemgetter(1)):
        if len(distinct) < _KEPT:
            distinct.setdefault(text, cost)
    return distinct
