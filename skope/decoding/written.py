"""Heard words as a person would type them. The names of files hold 10월, and never 시월."""

import re
from collections.abc import Sequence
from functools import cache
from itertools import groupby

from skope.decoding.readings import read_aloud
from skope.dictionary.entries import Morpheme
from skope.general.everyday import everyday
from skope.hangul.numerals import digit_by_digit, sino_korean
from skope.morphology.lattice import Morph

_MYRIAD = 10_000
_FEWEST_IN_A_CODE = 2
_COUNT = re.compile("(.+?)(주년|주차|[년원회차화번호기]|)")


def with_digits(morphs: Sequence[Morph], spelling: Sequence[str]) -> list[str]:
    """The spelling, still a piece for each morph, with its Sino-Korean numbers in digits."""
    pieces, start = list(spelling), 0
    for is_numeral, run in groupby((morph.morpheme for morph in morphs), _is_numeral):
        words = list(run)
        stop = start + len(words)
        is_counted = stop < len(morphs) and morphs[stop].morpheme.tag == "noun.counter"
        # With nothing to count, 만 alone is the particle, whatever the search took it for.
        is_a_number = is_numeral and (is_counted or [w.value for w in words] != [str(_MYRIAD)])
        if is_a_number and (digits := _digits(words)):
            pieces[start:stop] = [_space_of(pieces[start]) + digits, *[""] * (len(words) - 1)]
            if is_counted:
                pieces[stop] = pieces[stop].lstrip()
        for place, word in enumerate(words, start):
            if word.sense == "named-month":
                pieces[place] = f"{_space_of(pieces[place])}{word.value}월"
        start = stop
    return pieces


def word_in_digits(word: str) -> str:
    """For a word that no parse has cut up, such as a new name.

    >>> list(map(word_in_digits, ["십일월", "삼십주년", "사십", "백일", "이사"]))
    ['11월', '30주년', '40', '백일', '이사']
    """
    if word in _months():
        return _months()[word]
    count = _COUNT.fullmatch(word)
    if count and count[1] in _numbers() and word not in everyday().nouns:
        return f"{_numbers()[count[1]]}{count[2]}"
    return word


@cache
def _months() -> dict[str, str]:
    return {read_aloud(f"{month}월"): f"{month}월" for month in range(1, 13)}


@cache
def _numbers() -> dict[str, int]:
    """One syllable alone is far more often something else."""
    values = (*range(_MYRIAD), *range(_MYRIAD, 100 * _MYRIAD, 1000))
    return {said: value for value in values if len(said := sino_korean(value)) > 1}


def _is_numeral(morpheme: Morpheme) -> bool:
    return morpheme.tag == "noun.numeral"


def _space_of(piece: str) -> str:
    return " " * piece.startswith(" ")


def _digits(numerals: Sequence[Morpheme]) -> str:
    """Empty unless reading the digits aloud gives these very words again."""
    if not all(numeral.value.isdecimal() for numeral in numerals):
        return ""
    said, values = "".join(n.lemma for n in numerals), [int(n.value) for n in numerals]
    code = "".join(map(str, values))
    if len(values) >= _FEWEST_IN_A_CODE and digit_by_digit(code) == said:
        return code
    total = digit = 0
    for value in values:
        if value < 10:
            digit = value
        else:
            total = (
                (total + digit or 1) * value if value == _MYRIAD else total + (digit or 1) * value
            )
            digit = 0
    return str(total + digit) if sino_korean(total + digit) == said else ""
