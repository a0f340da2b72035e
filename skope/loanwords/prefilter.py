"""Discard, in a few dictionary look-ups each, the names that cannot sound like what was said.

An automaton reads a name's characters and tracks which places in the utterance they could have
reached under any of their readings, whatever the cost. Its states are made as names need them.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import product

from skope.hangul.letters import CONSONANTS
from skope.hangul.numerals import digit_by_digit, sino_korean
from skope.loanwords.heard import Heard, symbols_of, symbols_of_sounds
from skope.loanwords.model import LetterModel
from skope.loanwords.parts import LONGEST_NAME, normal_form
from skope.loanwords.tables import SPELLED_OUT, character_names, conventions

_OFTEN_SILENT = "aeiouyhrw"
# A listed word crosses the automaton as one character. No name in its normal form has these, the
# CJK compatibility ideographs of plane 2.
_FIRST_STAND_IN = 0x2F800


class _State(dict[str, "_State | None"]):
    """The next state by character. Sets of places are bit masks.

    `lenient` has the places reached by dropping one consonant for no reason, as in *debt*.
    """

    def __init__(self, automaton: "Prefilter", strict: int, lenient: int) -> None:
        self.automaton, self.strict, self.lenient = automaton, strict, lenient

    def __missing__(self, character: str) -> "_State | None":
        self[character] = following = self.automaton.follow(self, character)
        return following


class Prefilter:
    """The automaton for one utterance."""

    def __init__(self, heard: Heard, model: LetterModel) -> None:
        self._heard = heard
        self._model = model
        self._states: dict[tuple[int, int], _State] = {}
        self._moves: dict[tuple[str, int], int] = {}
        self._stand_ins = {
            word: chr(_FIRST_STAND_IN + number) for number, word in enumerate(_listed_in(heard))
        }
        self._words = {stand_in: word for word, stand_in in self._stand_ins.items()}
        self._beside = [set(arcs) for arcs in heard.arcs]
        for arcs in heard.arcs:
            for symbol, places in arcs.items():
                for node in places:
                    self._beside[node].add(symbol)

    def survivors(self, names: Iterable[str]) -> Iterator[str]:
        """The names that are worth scoring."""
        start, end = _State(self, 1, 1), 1 << self._heard.end
        listed = re.compile("|".join(sorted(map(re.escape, self._stand_ins), key=len)[::-1]))
        for name in names:
            if len(name) > LONGEST_NAME:
                continue
            text = normal_form(name).lower()
            if self._stand_ins:
                text = listed.sub(self._stand_in, text)
            state = start
            for character in text:
                if (following := state[character]) is None:
                    break
                state = following
            else:
                if state.lenient & end:
                    yield name

    def follow(self, state: _State, character: str) -> _State | None:
        strict, lenient = self._step(state.strict, state.lenient, character)
        if not lenient:
            return None
        if (strict, lenient) not in self._states:
            self._states[strict, lenient] = _State(self, strict, lenient)
        return self._states[strict, lenient]

    def _stand_in(self, match: re.Match[str]) -> str:
        return self._stand_ins[match[0]]

    def _step(self, strict: int, lenient: int, character: str) -> tuple[int, int]:
        moved = self._move(character, strict), self._move(character, lenient)
        if character not in self._words:
            return moved[0], moved[1] | (strict if "a" <= character <= "z" else 0)
        for letter in self._words[character]:
            strict, lenient = self._step(strict, lenient, letter)
        return moved[0] | strict, moved[1] | lenient

    def _move(self, character: str, places: int) -> int:
        if not places:
            return 0
        if (character, places) not in self._moves:
            reached, rest = 0, places
            while rest:
                lowest = rest & -rest
                if (character, lowest) not in self._moves:
                    node = lowest.bit_length() - 1
                    self._moves[character, lowest] = self._move_from(character, node)
                reached |= self._moves[character, lowest]
                rest ^= lowest
            self._moves[character, places] = reached
        return self._moves[character, places]

    def _move_from(self, character: str, node: int) -> int:
        if character in self._words:
            readings = _by_first(_listed_readings()[self._words[character]])
            silent_beside: set[str] = set()
        else:
            readings, silent_beside = _character_readings(self._model, character)
        reached = 1 << node if "" in readings or silent_beside & self._beside[node] else 0
        for first in self._heard.arcs[node]:
            for symbols in readings.get(first, ()):
                for place in self._heard.after(node, symbols):
                    reached |= 1 << place
        return reached


def _listed_in(heard: Heard) -> list[str]:
    listed = _listed_readings()
    return [word for word in listed if any(map(heard.contains, listed[word]))]


@cache
def _listed_readings() -> dict[str, list[str]]:
    numbers = {key: row for key, row in character_names().items() if len(key) > 1}
    return {
        word: [symbols_of(reading) for reading in readings if reading != SPELLED_OUT]
        for word, readings in (conventions() | numbers).items()
    }


@lru_cache(maxsize=2000)
def _character_readings(
    model: LetterModel, character: str
) -> tuple[dict[str, list[str]], set[str]]:
    """All that a character can sound like, and the symbols beside which it can be silent.

    A consonant is silent beside a sound that it could have made itself, as in *ck* and *tt*.
    """
    readings = {symbols_of(text) for text in (character, *character_names().get(character, ()))}
    if character in model.sounds:
        sounds = {symbols_of_sounds(s) for s in model.sounds[character]}
        readings |= sounds if character in _OFTEN_SILENT else sounds - {""}
        return _by_first(readings), set("".join(sounds)) & set(CONSONANTS)
    if "0" <= character <= "9":
        readings |= set(map(symbols_of, _digit_readings(character)))
    return _by_first(readings), set()


def _digit_readings(digit: str) -> Iterator[str]:
    """A digit as it may be said anywhere in a number, with the name of its place."""
    names = [digit_by_digit(digit), sino_korean(int(digit)), *([""] if digit in "01" else [])]
    for parts in product(names, ("", "십", "백", "천"), ("", "만", "억")):
        if any(parts) or digit == "0":
            yield "".join(parts)


def _by_first(readings: Iterable[str]) -> dict[str, list[str]]:
    grouped: dict[str, list[str]] = {}
    for symbols in readings:
        grouped.setdefault(symbols[:1], []).append(symbols)
    return grouped
