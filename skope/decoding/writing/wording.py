"""How likely a text is by its words alone: those of the moment, of the examples, and of Korean."""

import re
from collections.abc import Iterable, Mapping
from functools import cache
from itertools import pairwise
from math import inf

from skope.decoding.dictation.units import BOUND
from skope.decoding.writing.examples import Examples
from skope.decoding.writing.nouns import noun_cost, stems
from skope.decoding.writing.rows import without_repeats
from skope.general.everyday import everyday

_TERM = re.compile("[가-힣]{2,}|[a-z]{2,}")
_NUMBERED_TERM = re.compile("(?:[가-힣]{2,}|[a-z]+)[0-9]{1,2}(?![0-9])")
_LONE_SYLLABLE = re.compile(r"(?<!\S)[가-힣](?!\S)")
_TWO_SYLLABLES = re.compile(r"(?<!\S)([가-힣]) (?=([가-힣])(?!\S))")
_LATIN = re.compile("[A-Za-z]+")
_WORD = re.compile("[^ ,]+")
_LONGEST_PIECE = 12

# In nats, beside a unigram in which a common noun costs about 10.
_KNOWN_COST = 7.0
_EXPECTED_COST = 9.0
_STRAY_SYLLABLE_COST = 16.0
_RUN_ON_COST = 2.5
# Few syllables are words on their own: 톱날 and 김태수 have no space.
_LONE_SYLLABLE_COST = 3.0
_COMMON_WORD_COST = 8.0
_SPACE_INSIDE_COST = 1.0
_NUMBER_COST, _DIGIT_COST = 4.5, 2.3
_LATIN_COST, _LETTER_COST = 10.0, 2.0
_USUAL_SYLLABLE_COST = 5.0
_OPEN_SYLLABLES = 2
_FOUND_GAIN = 1.5


class Wording:
    """A text costs what its cheapest cut into pieces does, less what the examples gain it.

    `known` are the words of the moment. `expected` may have particles, and are less likely.
    `found` is what the grammar's search made of the clip: it knows which words go together.
    """

    def __init__(
        self,
        unigram: Mapping[str, float],
        examples: Examples,
        known: Iterable[str] = (),
        expected: Iterable[str] = (),
        found: str = "",
    ) -> None:
        self._unigram, self._examples = unigram, examples
        expected, names = list(expected), " ".join(known)
        latin = _LATIN.findall(" ".join([names, *expected]))
        self._cased = {word.lower(): word for word in reversed(latin)}
        self._own = {stem: _EXPECTED_COST for word in expected for stem in stems(word.lower())}
        names = names.lower()
        terms = [*_TERM.findall(names), *_NUMBERED_TERM.findall(names)]
        self._own |= dict.fromkeys(terms, _KNOWN_COST)
        self._found = set(map("".join, pairwise(found.split())))
        self.hints = list(self._own)
        self._cut = cache(self._cheapest_cut)
        # The writer ranks all its texts again whenever it adds some.
        self.cost = cache(self._cost)

    def _cost(self, text: str) -> float:
        text = without_repeats(text)
        costs = (self._examples.words.get(word, inf) for word in _LONE_SYLLABLE.findall(text))
        lone = sum(cost > _COMMON_WORD_COST for cost in costs)
        # The 세 of 월세 counts nothing, though 세 줄 is in many an example.
        lone += 2 * sum(one + other in self._own for one, other in _TWO_SYLLABLES.findall(text))
        letters = text.replace(" ", "")
        gain = self.gain(text) + _FOUND_GAIN * sum(pair in letters for pair in self._found)
        return self._cut(text)[0] + _LONE_SYLLABLE_COST * lone - gain

    def apart(self, text: str) -> str:
        """With a space before each piece that can begin a word."""
        if not (text := text.rstrip(" ,")):
            return ""
        start = self._cut(text)[1]
        before, piece = self.apart(text[:start]), text[start:]
        is_an_ending = self._piece(piece, is_run_on=True) < self._piece(piece, is_run_on=False)
        return before + piece if is_an_ending else f"{before} {piece}".lstrip()

    def cased(self, text: str) -> str:
        """Capitals have no sound, so a Latin word takes those that it is known with."""
        return _LATIN.sub(lambda word: self._cased.get(word[0].lower(), word[0]), text)

    def gain(self, text: str) -> float:
        """Above nothing if two of its words stand side by side in an example."""
        return self._examples.gain(_WORD.findall(text))

    def cost_so_far(self, text: str) -> float:
        """Of a text that goes on, so that its last syllables may yet become a word."""
        last = min(_OPEN_SYLLABLES, len(text.rpartition(" ")[2]))
        ways = (
            self._cut(text[: len(text) - size])[0] + _USUAL_SYLLABLE_COST * size
            for size in range(last + 1)
        )
        return min(ways) - self.gain(text)

    def _cheapest_cut(self, text: str) -> tuple[float, int]:
        """Its cost, and where its last piece starts."""
        if not (text := text.rstrip(" ,")):
            return 0.0, 0
        ways = []
        for start in range(max(0, len(text) - _LONGEST_PIECE), len(text)):
            if text[start] not in " ,":
                is_run_on = bool(text[start - 1 : start].strip(" ,"))
                cost = self._cut(text[:start])[0] + self._piece(text[start:], is_run_on)
                ways.append((cost, start))
        return min(ways)

    def _piece(self, piece: str, is_run_on: bool) -> float:
        cost = self._own.get(piece.replace(" ", "").lower(), inf)
        if " " in piece:
            return cost + _SPACE_INSIDE_COST
        if piece.isdecimal():
            cost = _NUMBER_COST + _DIGIT_COST * len(piece)
        elif piece.isascii() and piece.isalpha():
            cost = min(cost, _LATIN_COST + _LETTER_COST * len(piece))
        else:
            alone = _STRAY_SYLLABLE_COST if len(piece) == 1 else noun_cost(piece)
            listed = (costs.get(piece, inf) for costs in (self._unigram, self._examples.words))
            cost = min(cost, alone, *listed)
        if not is_run_on:
            return cost
        as_an_ending = self._examples.endings.get(piece, inf)
        # The units let many a noun go on from another word as cheaply as a particle does.
        if len(piece) == 1 or piece not in everyday().nouns:
            as_an_ending = min(as_an_ending, self._unigram.get(BOUND + piece, inf))
        return min(cost + _RUN_ON_COST, as_an_ending)
