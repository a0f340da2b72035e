"""Discard, in a few dictionary look-ups each, the names that cannot sound like what was said.

An automaton reads a name's characters and tracks which places in the utterance they could have
reached under any of their readings, whatever the cost. Its states are made as names need them.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

from skope.hangul.letters import CONSONANTS
from skope.hangul.numerals import digit_by_digit, sino_korean
from skope.loanwords.heard import Heard, symbols_of, symbols_of_sounds
from skope.loanwords.model import LetterModel
from skope.loanwords.parts import LONGEST_NAME, normal_form
from skope.loanwords.tables import SPELLED_OUT, character_names, conventions, plain_readings

_OFTEN_SILENT = "aeiouyhrw"
# Where English spelling has a silent consonant that is not just doubled: ck, ng, sc, tch.
_SILENT_BESIDE = {"c": "ㅋㅅ", "g": "ㄱㅇㅈ", "k": "ㄱㅋ", "p": "ㅂㅍ", "t": "ㅌㅅㅊ"}
_SILENT_AT_TIMES = "bcdgklnpstxz"
# So few names fit this many phonemes that any number of consonants may be dropped.
_LONG_UTTERANCE = 16
# A listed word crosses the automaton as one character. No name in its normal form has these, the
# CJK compatibility ideographs of plane 2.
_FIRST_STAND_IN = 0x2F800


class _Reach(NamedTuple):
    """The places that a name's first characters lead to, as bit masks.

    `lenient` also has those reached by dropping a consonant for no reason, as in *debt*.
    """

    strict: int
    lenient: int
    after_consonant: bool


class _State(dict[str, "_State | None"]):
    """The next state by character, or None once no place is left."""

    def __init__(self, automaton: "Prefilter", reach: _Reach) -> None:
        self.automaton, self.reach = automaton, reach

    def __missing__(self, character: str) -> "_State | None":
        self[character] = following = self.automaton.follow(self.reach, character)
        return following


class Prefilter:
    """The automaton for one utterance."""

    def __init__(self, heard: Heard, model: LetterModel) -> None:
        self._heard = heard
        self._model = model
        self._states: dict[_Reach, _State] = {}
        self._moves: dict[tuple[str, int], int] = {}
        self._stand_ins = {
            word: chr(_FIRST_STAND_IN + number) for number, word in enumerate(_listed_in(heard))
        }
        self._words = {stand_in: word for word, stand_in in self._stand_ins.items()}
        self._beside: dict[str, int] = {}
        self._start = _State(self, _Reach(1, 1, False))

    def survivors(self, names: Iterable[str]) -> Iterator[str]:
        """The names that are worth scoring."""
        start, end = self._start, 1 << self._heard.end
        listed = re.compile("|".join(sorted(map(re.escape, self._stand_ins), key=len)[::-1]))
        for name in names:
            if len(name) > LONGEST_NAME:
                continue
            text = normal_form(name).lower()
            if self._stand_ins and listed.search(text):
                text = listed.sub(lambda match: self._stand_ins[match[0]], text)
            state = start
            for character in text:
                if (following := state[character]) is None:
                    break
                state = following
            else:
                if state.reach.lenient & end:
                    yield name

    def follow(self, reach: _Reach, character: str) -> _State | None:
        reach = self._step(reach, character)
        if not reach.lenient:
            return None
        if reach not in self._states:
            self._states[reach] = _State(self, reach)
        return self._states[reach]

    def _step(self, reach: _Reach, character: str) -> _Reach:
        strict, lenient = self._move(character, reach.strict), self._move(character, reach.lenient)
        if character in self._words:
            for letter in self._words[character]:
                reach = self._step(reach, letter)
            return _Reach(strict | reach.strict, lenient | reach.lenient, reach.after_consonant)
        is_consonant = character in self._model.sounds and character not in _OFTEN_SILENT
        if reach.after_consonant and is_consonant:
            silent = self._silent_places(character)
            strict |= reach.strict & silent
            lenient |= reach.lenient & silent
        if character in _SILENT_AT_TIMES:
            lenient |= reach.lenient if self._heard.end >= _LONG_UTTERANCE else reach.strict
        return _Reach(strict, lenient, is_consonant)

    def _silent_places(self, letter: str) -> int:
        if letter not in self._beside:
            symbols = _SILENT_BESIDE.get(letter) or _usual_consonant(self._model.sounds[letter])
            self._beside[letter] = _places_beside(self._heard, symbols)
        return self._beside[letter]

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
        else:
            readings = _character_readings(self._model, character)
        reached = 1 << node if "" in readings else 0
        for first in self._heard.arcs[node]:
            for symbols in readings.get(first, ()):
                for place in self._heard.after(node, symbols):
                    reached |= 1 << place
        return reached


def _usual_consonant(sounds: Iterable[str]) -> str:
    symbols = "".join(map(symbols_of_sounds, sounds))
    return next((symbol for symbol in symbols if symbol in CONSONANTS), "")


def _places_beside(heard: Heard, symbols: str) -> int:
    """The places just before or after any of the consonants, or after one and its inserted ㅡ."""
    places = 0
    for node in range(len(heard.arcs)):
        for symbol in symbols:
            for end in (*heard.after(node, symbol), *heard.after(node, symbol + "ㅡ")):
                places |= 1 << node | 1 << end
    return places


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
def _character_readings(model: LetterModel, character: str) -> dict[str, list[str]]:
    """All that a character can sound like, by first symbol."""
    readings = {symbols_of(text) for text in (character, *character_names().get(character, ()))}
    if character in model.sounds:
        sounds = {symbols_of_sounds(s) for s in model.sounds[character]}
        sounds.update(*(row for unit, row in plain_readings().items() if unit[0] == character))
        readings |= sounds if character in _OFTEN_SILENT else sounds - {""}
    elif "0" <= character <= "9":
        readings |= set(map(symbols_of, _digit_readings(character)))
    return _by_first(readings)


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
