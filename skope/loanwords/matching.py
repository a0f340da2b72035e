"""From Hangul to the names that it is a way to say."""

from collections.abc import Iterable
from functools import lru_cache
from heapq import nsmallest
from itertools import product
from math import inf

from skope.loanwords.heard import Heard, Places, relax, symbols_of, symbols_of_sounds
from skope.loanwords.model import LetterModel, shipped_model
from skope.loanwords.notation import START
from skope.loanwords.parts import (
    LONGEST_NAME,
    Either,
    Part,
    Typed,
    Unusual,
    Word,
    piece,
    take_apart,
)
from skope.loanwords.prefilter import Prefilter
from skope.loanwords.tables import plain_readings

CLOSE_MARGIN = 2.0
"""Two matches whose costs differ by no more than this many nats are too close to choose between."""

# The most that popular variants may add to a reading that is listed or comes by rule.
_LISTED_ALLOWANCE = 2.0
# More names pass the prefilter only for a very short utterance, which says no long name.
_MOST_READ_UNUSUALLY = 30
_REMEMBERED = 64
_CUT = 3.0
_PLAIN = 2.5
_LONGEST_PLAIN_UNIT = 3
# Fewer letters are a Korean word by chance: ham, gap, sun.
_SHORTEST_PLAIN = 4


def sound_matches(said: str, names: Iterable[str]) -> list[tuple[str, float]]:
    """The names that `said` is a good way to say in full, best first, each with a cost in nats.

    >>> sound_matches("앱 로그", ["app.log", "app", "apple.log"])
    [('app.log', 0.0)]
    """
    return matches_by(shipped_model(), said, names)


def matches_by(
    model: LetterModel, said: str, names: Iterable[str], unusually: bool = True
) -> list[tuple[str, float]]:
    """`unusually` tries the unusual readings too, if no name matches in a usual one."""
    if len(said) > LONGEST_NAME or not (names := list(names)):
        return []
    heard, prefilter = _listening_for(said, model)
    survivors = list(prefilter.survivors(names)) if heard.end else []
    scorer = _Scorer(heard, model)
    if not (matches := scorer.matches(survivors)) and unusually:
        shortest = nsmallest(_MOST_READ_UNUSUALLY, survivors, key=len)
        matches = _UnusualScorer(heard, model).matches(shortest)
    return sorted(matches, key=lambda match: (match[1], match[0]))


@lru_cache(_REMEMBERED)
def _listening_for(said: str, model: LetterModel) -> tuple[Heard, Prefilter]:
    """A word is often tried against several folders in a row."""
    heard = Heard(said)
    return heard, Prefilter(heard, model)


class _Scorer:
    """Aligns names with one utterance, remembering the parts that names share."""

    def __init__(self, heard: Heard, model: LetterModel) -> None:
        self._heard = heard
        self._model = model
        self._ends: dict[tuple[Word | Unusual | Either, int], Places] = {}

    def matches(self, names: Iterable[str]) -> list[tuple[str, float]]:
        costs = {name: self._after(take_apart(name), 0).get(self._heard.end, inf) for name in names}
        return [(name, round(cost, 2)) for name, cost in costs.items() if cost < inf]

    def _after(self, part: Part, node: int) -> Places:
        """The places that saying a part can lead to from a node."""
        match part:
            case str(text) | Typed(text):
                places = self._heard.after(node, symbols_of(text))
                return {end: cost for end, cost in places.items() if cost <= _LISTED_ALLOWANCE}
            case tuple():
                return self._after_each(part, node)
        if (part, node) not in self._ends:
            if isinstance(part, Word):
                ends = self._after_word(part.letters, node)
            elif isinstance(part, Unusual):
                ends = self._after_unusual(part.letters, node)
            else:
                ends = {}
                for cost, option in part.options:
                    relax(ends, self._after(option, node), cost)
            self._ends[part, node] = ends
        return self._ends[part, node]

    def _after_each(self, parts: tuple[Part, ...], node: int) -> Places:
        places = {node: 0.0}
        for part in parts:
            reached: Places = {}
            for place, cost in places.items():
                relax(reached, self._after(part, place), cost)
            if not (places := reached):
                break
        return places

    def _after_word(self, word: str, node: int) -> Places:
        allowance = self._model.allowance(word)
        readings = self._model.read(word)
        by_state: dict[str, Places] = {START: {node: 0.0}}
        for index in range(len(readings)):
            reached: dict[str, Places] = {}
            for state, places in by_state.items():
                for sounds, after, loss in readings.steps(index, state):
                    for place, cost in places.items():
                        if cost + loss > allowance:
                            continue
                        if found := self._heard.after(place, symbols_of_sounds(sounds)):
                            relax(reached.setdefault(after, {}), found, cost + loss)
            by_state = reached
        ends: Places = {}
        for places in by_state.values():
            relax(ends, places, 0.0)
        return self._allowed(word, node, ends)

    def _after_unusual(self, word: str, node: int) -> Places:
        return {}

    def _allowed(self, word: str, node: int, ends: Places) -> Places:
        return {
            end: cost
            for end, cost in ends.items()
            if cost <= self._model.allowance(word, self._heard.phonemes[node:end])
        }


class _UnusualScorer(_Scorer):
    """Also reads a word in pieces (macos, haproxy, golang), and plainly (bogoseo, cafe)."""

    def _after_unusual(self, word: str, node: int) -> Places:
        """The pieces and the cuts between them share the allowance of the whole word."""
        allowance = self._model.allowance(word)
        upto: list[Places] = [{node: -_CUT}, *({} for _ in word)]
        for start in range(len(word)):
            for place, cost in upto[start].items():
                if cost + _CUT > allowance:
                    continue
                for end, plainly in enumerate(self._plainly(word[start:], place)[1:], start + 1):
                    relax(upto[end], self._after(piece(word[start:end]), place), cost + _CUT)
                    if end - start >= _SHORTEST_PLAIN:
                        relax(upto[end], plainly, cost + _CUT)
        return self._allowed(word, node, upto[-1])

    def _plainly(self, letters: str, node: int) -> list[Places]:
        """Where each beginning of the letters leads, with no popular variant allowed."""
        upto: list[Places] = [{node: _PLAIN}, *({} for _ in letters)]
        for start in range(len(letters)):
            for end in range(start + 1, min(start + _LONGEST_PLAIN_UNIT, len(letters)) + 1):
                readings = plain_readings().get(letters[start:end], ())
                for place, phonemes in product(upto[start], readings):
                    found = self._heard.after(place, phonemes)
                    upto[end] |= {after: _PLAIN for after, cost in found.items() if not cost}
        return upto
