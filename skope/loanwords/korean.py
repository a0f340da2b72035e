"""How likely some Hangul is as a Korean word: the rival that a Latin spelling has to beat."""

import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Mapping
from itertools import pairwise
from math import log

_EDGE = " "
_ANYWHERE = ""
_SYLLABLES_IN_USE = 2350
_WORD = re.compile("[가-힣]+")
_SHORTEST_LOANWORD = 2
# The text's words carry particles and endings, so it says little of where a bare name ends.
_END_COST = 1.0


def count_syllables(lines: Iterable[str], loanwords: Container[str]) -> dict[str, dict[str, int]]:
    """How many distinct words have each syllable, after each other one and anywhere."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for word in sorted({word for line in lines for word in _WORD.findall(line)}):
        if not any(word[:end] in loanwords for end in range(_SHORTEST_LOANWORD, len(word) + 1)):
            for before, syllable in pairwise(_EDGE + word):
                counts[_ANYWHERE][syllable] += syllable not in counts[before]
                counts[before][syllable] += 1
    return {before: dict(row) for before, row in counts.items()}


def korean_cost(counts: Mapping[str, Mapping[str, int]], word: str) -> float:
    """Minus the log-probability of a word, under a Witten-Bell bigram of syllables."""
    cost = _END_COST
    for before, syllable in pairwise(_EDGE + word):
        chance = 1 / _SYLLABLES_IN_USE
        for row in filter(None, (counts.get(_ANYWHERE), counts.get(before))):
            chance = (row.get(syllable, 0) + len(row) * chance) / (sum(row.values()) + len(row))
        cost -= log(chance)
    return cost
