"""More training words: English pronunciations, written in Korean sounds by the official rules."""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from skope.errors import SourceError
from skope.hangul.letters import GLIDES, VOWELS
from skope.loanwords.notation import CODAS, is_sayable
from skope.resources import read_table

WEAK = "ə"
"""An unstressed vowel, which Koreans often say as it is spelled."""
OPEN = "ɑ"
"""The vowel of *box* and *car*: ㅗ where it is spelled o, in the British way, and else ㅏ."""

# fmt: off
_VOWELS = {
    "AA": OPEN, "AE": "ㅐ", "AH": "ㅓ", "AO": "ㅗ", "AW": "ㅏㅜ", "AY": "ㅏㅣ", "EH": "ㅔ",
    "ER": "ㅓr", "EY": "ㅔㅣ", "IH": "ㅣ", "IY": "ㅣ", "OW": "ㅗ", "OY": "ㅗㅣ", "UH": "ㅜ",
    "UW": "ㅜ",
}
# A small Latin letter stands for a consonant whose Korean form the rules below decide.
_CONSONANTS = {
    "B": "ㅂ", "CH": "ㅊ", "D": "ㄷ", "DH": "ㄷ", "F": "f", "G": "ㄱ", "HH": "ㅎ", "JH": "j",
    "K": "ㅋ", "L": "l", "M": "ㅁ", "N": "ㄴ", "NG": "G", "P": "ㅍ", "R": "r", "S": "ㅅ",
    "SH": "ʃ", "T": "ㅌ", "TH": "ㅅ", "V": "ㅂ", "W": "w", "Y": "y", "Z": "ㅈ", "ZH": "j",
}
# fmt: on
_PHONES = _VOWELS | _CONSONANTS
_V = VOWELS + WEAK + OPEN
_SHORT = "'"
_CLOSED = f"(?![{_V}{GLIDES}])"
_AFTER_SHORT = f"(?![{_V}{GLIDES}lrㅁㄴ])"
_RULES = tuple(
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        ("ㅌㅅ$", "ㅊㅡ"),
        ("ㄷㅈ$", "ㅈㅡ"),
        (f"(?<=[ㅂㅍㅋㄱfㅅㅈ]){WEAK}{_SHORT}l{_CLOSED}", "ㅡl"),
        (f"{_SHORT}ㅋ{_AFTER_SHORT}", "K"),
        (f"{_SHORT}ㅍ{_AFTER_SHORT}", "P"),
        (f"{_SHORT}ㅌ$", "T"),
        # The one departure from the rules: people say 탭 and 랩, where they give 태브 and 래브.
        (f"{_SHORT}ㅂ$", "P"),
        (_SHORT, ""),
        (f"(?<=[ㅔㅣㅜ])r{_CLOSED}", "ㅓ"),
        ("(?<=ㅗ)r$", "ㅓ"),
        (f"r(?![{_V}])", ""),
        ("r", "ㄹ"),
        ("ʃ$", "ㅅㅣ"),
        (f"ʃ{_CLOSED}", "ㅅyㅜ"),
        (f"ʃ{WEAK}", "ㅅyㅓ"),
        ("ʃ", "ㅅy"),
        (f"([ㅊj]){_CLOSED}", r"\1ㅣ"),
        (f"(?<=[ㅁㄴ])l(?=[{_V}y])", "ㄹ"),
        (f"(?<=.)l(?=[{_V}y])", "Lㄹ"),
        (f"^l(?=[{_V}y])", "ㄹ"),
        ("l", "L"),
        (f"ㅁ(?![{_V}y])", "M"),
        (f"ㄴ(?![{_V}y])", "N"),
        ("j", "ㅈ"),
        ("f", "ㅍ"),
        (f"([ㄷㅂㅅㅈㅌㅍ])(?![{_V}y])|([ㄱㅋㅎ]){_CLOSED}", r"\1\2ㅡ"),
        ("L([MN])", r"Lㄹㅡ\1"),
        ("wㅗ", "wㅓ"),
        ("w(?=ㅜ)|y(?=ㅣ)|(?<=[ㅈㅊ])y", ""),
        (f"(?<![{_V}])([{CODAS}])", r"ㅡ\1"),
    )
)
_INFLECTIONS = ("s", "es", "ed", "d", "ly")
_AS_SPELLED = {"a": "ㅏ", "e": "ㅔ", "i": "ㅣ", "o": "ㅗ", "y": "ㅣ"}


def read_english(path: Path) -> Iterator[tuple[str, str]]:
    """The common words of a dictionary in CMUdict's format, with their sounds.

    The dictionary is mostly surnames. A word counts as common when it has an inflected form.
    """
    entries = []
    for row in read_table(path):
        word, *phones = " ".join(row.cells).split()
        if unknown := [p for p in phones if p.rstrip("012") not in _PHONES]:
            raise row.error(f"'{unknown[0]}' is not an ARPAbet phone")
        entries.append((word.lower().partition("(")[0], phones))
    if not entries:
        raise SourceError(path, 1, "has no words")
    words = dict(reversed(entries))
    for word, phones in entries:
        # Short plurals are enough to teach the ending.
        plural = len(word) <= 7 and word.endswith("s") and _participle(word[:-1]) in words
        forms = (_participle(word), word[:-1] + "ies", *(word + end for end in _INFLECTIONS))
        if (
            (plural or any(form in words for form in forms))
            and len(word) > 2
            and word.isascii()
            and word.isalpha()
        ):
            yield word, "".join(map(transcribe, _compound_parts(word, phones, words)))


def transcribe(phones: Sequence[str]) -> str:
    """The sounds of ARPAbet phones, with `WEAK` and `OPEN` left for the spelling to settle.

    >>> transcribe("S K R IH1 L Z".split())
    'ㅅㅡㅋㅡㄹㅣLㅈㅡ'
    """
    sounds = "".join(map(_symbols, phones))
    for pattern, replacement in _RULES:
        sounds = pattern.sub(replacement, sounds)
    return sounds


def for_alignment(sounds: str) -> list[str]:
    """Each unsettled vowel as the plain one that is aligned with the most letters."""
    return [sounds.replace(WEAK, weak).replace(OPEN, "ㅏ") for weak in "ㅓㅣ"]


def settle(word: str, sounds: str, aligned: Sequence[str], as_spelled: bool) -> tuple[str, ...]:
    """Choose the unsettled vowels by the letters that `aligned` gives them to.

    `as_spelled` gives the popular reading (디렉토리) in place of the official one (디렉터리).
    """
    symbols = iter(sounds)
    settled = []
    for index, (letter, piece) in enumerate(zip(word, aligned, strict=True)):
        last = index == len(word) - 1
        spelled = as_spelled or letter in "iy" or (last and letter == "a")
        weak = _AS_SPELLED.get(letter, "ㅓ") if spelled else "ㅓ"
        open_vowel = "ㅗ" if letter == "o" and not as_spelled else "ㅏ"
        own = "".join(next(symbols) for _ in piece)
        own = own.replace("y" + WEAK, "yㅜ" if as_spelled else "yㅓ")
        settled.append(own.replace(WEAK, weak).replace(OPEN, open_vowel))
    return tuple(settled) if is_sayable("".join(settled)) else tuple(aligned)


def _participle(word: str) -> str:
    return word.removesuffix("e") + "ing"


def _compound_parts(
    word: str, phones: list[str], words: Mapping[str, list[str]]
) -> list[list[str]]:
    """The phones of each word in a compound, as the rules write those apart: 백업, not 배컵."""
    for cut in range(3, len(word) - 1):
        first, second = words.get(word[:cut]), words.get(word[cut:])
        if first and second and phones[: len(first)] == first:
            rest = phones[len(first) :]
            if [phone.replace("2", "1") for phone in rest] == second and "1" in "".join(second):
                return [first, rest]
    return [phones]


def _symbols(phone: str) -> str:
    name = phone.rstrip("012")
    if name in _CONSONANTS:
        return _CONSONANTS[name]
    vowel = WEAK if phone == "AH0" else _VOWELS[name]
    return vowel + _SHORT if name in ("AA", "AE", "AH", "EH", "IH", "UH") else vowel
