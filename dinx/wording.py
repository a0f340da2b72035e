"""The language of DINX's messages. Each message is written in both, where it is raised."""

import os
from typing import Literal

from skope.hangul.letters import is_syllable, split_syllable

Language = Literal["ko", "en"]

_AFTER_VOWEL = {"을": "를", "이": "가", "은": "는", "과": "와", "으로": "로", "이라는": "라는"}
# How digits and the last letters of Latin names usually end when they are read out in Korean.
_READ_WITH_CODA = {"ㄹ": "178l", "ㄴ": "036mn"}

_chosen: Language | None = None


def choose_language(language: Language | None) -> None:
    """Override the locale, or with None follow it again."""
    global _chosen
    _chosen = language


def current_language() -> Language:
    if _chosen:
        return _chosen
    locale = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "C")
    return "ko" if locale.startswith(("ko", "C", "POSIX")) else "en"


def tr(korean: str, english: str) -> str:
    """The message in the person's language."""
    return korean if current_language() == "ko" else english


def attach(word: str, particle: str) -> str:
    """The word with the fitting form of 을, 이, 은, 과, 으로 or 이라는."""
    last = word.rstrip("'\"/)]")[-1:].lower()
    if word.rstrip("'").endswith((".zip", ".bak")):
        coda = "ㅂ"
    elif is_syllable(last):
        coda = split_syllable(last)[2]
    else:
        coda = next((sound for sound, ends in _READ_WITH_CODA.items() if last in ends), "")
    like_vowel = not coda or (coda == "ㄹ" and particle == "으로")
    return word + (_AFTER_VOWEL[particle] if like_vowel else particle)
