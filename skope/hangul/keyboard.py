"""The two-set keyboard: what the same keys type with the Korean input method on and off."""

import re
import unicodedata
from functools import cache

from skope.hangul.letters import (
    CODAS,
    CONSONANTS,
    SILENT,
    is_syllable,
    join_syllable,
    split_syllable,
    to_hangul,
)

_KEYS = dict(zip("rRseEfaqQtTdwWczxvg", "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ", strict=True)) | {
    "k": "ㅏ",
    "o": "ㅐ",
    "i": "yㅏ",
    "O": "yㅐ",
    "j": "ㅓ",
    "p": "ㅔ",
    "u": "yㅓ",
    "P": "yㅔ",
    "h": "ㅗ",
    "y": "yㅗ",
    "n": "ㅜ",
    "b": "yㅜ",
    "m": "ㅡ",
    "l": "ㅣ",
    "hk": "wㅏ",
    "ho": "wㅐ",
    "hl": "wㅔ",
    "nj": "wㅓ",
    "np": "wㅔ",
    "nl": "wㅣ",
}
_ROWS = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
# Vowels that lose or gain half of themselves when a key is missed, or that are spelled by ear.
_NEAR_VOWELS = {"ㅓ": "wㅓ yㅓ", "ㅜ": "wㅓ wㅣ", "ㅗ": "wㅓ wㅏ", "ㅏ": "wㅏ", "yㅗ": "wㅓ"}
_NEAR_VOWELS |= {"yㅓ": "wㅓ", "wㅏ": "wㅓ", "wㅔ": "wㅓ wㅐ", "wㅣ": "wㅓ", "ㅡ": "ㅡㅣ"}
_OFTEN_MISSED_CODAS = ("", "ㄱ", "ㄴ", "ㄹ", "ㅁ", "ㅂ", "ㅅ", "ㅆ", "ㅇ")
_STROKE = re.compile("h[kol]|n[jpl]|.", re.DOTALL)
_STROKES = {letter: key for key, letter in _KEYS.items() if len(letter) == 1} | dict(
    zip(
        "ㅑㅒㅕㅖㅛㅠㅘㅙㅚㅝㅞㅟㅢㄳㄵㄶㄺㄻㄼㄽㄾㄿㅀㅄ",
        "i O u P y b hk ho hl nj np nl ml rt sw sg fr fa fq ft fx fv fg qt".split(),  # noqa: SIM905
        strict=True,
    )
)
_LONE_VOWEL = re.compile("^[ㅏ-ㅣyw]|(?!ㅡㅣ)[ㅏ-ㅣ][ㅏ-ㅣyw]")
_SILENT_ONSET = re.compile("ㅇ(?=[ㅏ-ㅣyw])")


def keys_to_letters(keys: str) -> str:
    """The letters for a run of Latin keys. Shift matters only where a key has two letters."""
    strokes = _STROKE.findall("".join(key if key in _KEYS else key.lower() for key in keys))
    return _SILENT_ONSET.sub(SILENT, "".join(_KEYS.get(stroke, stroke) for stroke in strokes))


def keys_to_hangul(keys: str) -> str:
    """
    >>> keys_to_hangul("vkdlf")
    '파일'
    """
    return to_hangul(keys_to_letters(keys))


def types_syllables(keys: str) -> bool:
    """Whether an input method would make whole syllables of them. It adds no ㅇ by itself.

    >>> types_syllables("vkdlf"), types_syllables("prototype")
    (True, False)
    """
    has_a_lone_vowel = _LONE_VOWEL.search(keys_to_letters(keys)) is not None
    return not has_a_lone_vowel and all(map(is_syllable, keys_to_hangul(keys)))


def slips_behind(syllable: str) -> list[str]:
    """The syllables that one wrong, missed or extra key turns into this one.

    >>> "몇" in slips_behind("멏")
    True
    """
    onset, vowel, coda = split_syllable(syllable)
    onsets = [near.replace("ㅇ", SILENT) for near in _beside(onset.replace(SILENT, "ㅇ"))]
    vowels = [*_beside(vowel), *_NEAR_VOWELS.get(vowel, "").split()]
    codas = [*_beside(coda), coda[:-1], ""] if coda else _OFTEN_MISSED_CODAS
    meant = [join_syllable(near, vowel, coda) for near in onsets]
    meant += [join_syllable(onset, near, coda) for near in vowels]
    meant += [join_syllable(onset, vowel, near) for near in codas if near in CODAS]
    return [each for each in dict.fromkeys(meant) if each != syllable]


@cache
def _beside(letter: str) -> list[str]:
    """The letters of the same sort, consonant or vowel, on this key and those that touch it."""
    places = {key: (y, x + y / 2) for y, row in enumerate(_ROWS) for x, key in enumerate(row)}
    letters = [(places[key.lower()], each) for key, each in _KEYS.items() if len(key) == 1]
    return [
        other
        for (y, x), own in letters
        for (other_y, other_x), other in letters
        if own == letter != other
        and max(abs(y - other_y), abs(x - other_x)) <= 1
        and (other in CONSONANTS) == (letter in CONSONANTS)
    ]


def hangul_to_keys(text: str) -> str:
    """The keys that type this Hangul. Other characters stay.

    >>> hangul_to_keys("ㅡㅏ약 -ㅔ")
    'mkdir -p'
    """
    return "".join(_STROKES.get(letter, letter) for block in text for letter in _letters(block))


def _letters(block: str) -> str:
    if not is_syllable(block):
        return block
    # HANGUL JONGSEONG RIEUL-KIYEOK stands by itself as HANGUL LETTER RIEUL-KIYEOK.
    names = (unicodedata.name(part).split()[-1] for part in unicodedata.normalize("NFD", block))
    return "".join(unicodedata.lookup(f"HANGUL LETTER {name}") for name in names)
