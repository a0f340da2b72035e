"""Pieces of text: what a name or a line starts with, ends with or holds."""

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from dinx.choosing.amounts import count
from dinx.phrase import Phrase, Senseless
from dinx.questions import Vague
from dinx.wording import tr
from skope.hangul.letters import is_syllable
from skope.loanwords import sound_matches

SPELLED_HEADS = ("name", "guess", "quote", "known", "kind", "user-folder")
_SYMBOLS = {"space": " ", "tab": "\t"}
_LATIN_WORD = re.compile(r"[A-Za-z]{2,}")
_HANGUL_AFTER_LATIN = re.compile(r"[A-Za-z]{2}[가-힣]$")
_MOST_NUMBERS_IN_A_RANGE = 1000


class Pattern(NamedTuple):
    """`regex` is also what grep -E would take. `texts` are the alternatives, if all are plain."""

    regex: str
    texts: tuple[str, ...] = ()
    exact: bool = False
    """Quoted text is never loosened to another letter case or spelling."""

    def by_sound(self, haystack: Iterable[str]) -> "Pattern":
        """Also accept the Latin words in `haystack` that its Hangul is a way to say."""
        said = [text for text in self.texts if any(map(is_syllable, text))]
        if self.exact or not said:
            return self
        words = {word for text in haystack for word in _LATIN_WORD.findall(text)}
        found = [word for text in said for word, _ in sound_matches(text, words)]
        return _of_texts((*self.texts, *found))


def nfc(text: str) -> str:
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def _of_texts(texts: tuple[str, ...], exact: bool = False) -> Pattern:
    escaped = (re.sub(r"([][.^$*+?{}()|\\])", r"\\\1", text) for text in texts)
    return Pattern("|".join(escaped), texts, exact)


def literal(phrase: Phrase) -> str:
    """The text that a phrase spells."""
    if phrase.head == "called":
        return literal(phrase.need("name"))
    if phrase.head == "anything":
        raise Vague(
            tr(
                f"'{phrase.word}'만으로는 알 수 없습니다. 정확히 말해 주세요.",
                f"'{phrase.word}' does not say which.",
            )
        )
    if phrase.head == "symbol":
        return _SYMBOLS.get(phrase.value, phrase.value)
    if phrase.head == "dotted":
        stem = phrase.take("stem")
        return f"{literal(stem) if stem else ''}.{extension_of(phrase.need('extension'))}"
    if phrase.head not in SPELLED_HEADS:
        raise Senseless(phrase)
    if (beside := phrase.peek("beside")) and beside.word.isascii() and beside.word.isalnum():
        # hello world
        return f"{literal(phrase.need('beside'))} {phrase.word}"
    return phrase.word


def extension_of(phrase: Phrase) -> str:
    """피디에프, pdf and .pdf are all `pdf`."""
    if phrase.head == "suffixed":
        return extension_of(phrase.need("name"))
    if phrase.head == "kind" and not phrase.word.isascii():
        return phrase.value.split(",")[0]
    return literal(phrase).lstrip("*").removeprefix(".")


def pattern(phrase: Phrase) -> Pattern:
    if phrase.head in ("or", "and"):
        parts = [pattern(part) for part in phrase.parts()]
        texts = (
            [text for part in parts for text in part.texts] if all(p.texts for p in parts) else []
        )
        return Pattern("|".join(p.regex for p in parts), tuple(texts), all(p.exact for p in parts))
    if phrase.head == "numeral":
        if (length := phrase.take("length")) is None:
            return Pattern("[0-9]")
        return Pattern(f"(?<![0-9])[0-9]{{{min(count(length), 255)}}}(?![0-9])")
    if phrase.head == "letter-case":
        return Pattern("[a-z]" if phrase.value == "lower" else "[A-Z]", exact=True)
    if phrase.head == "script":
        return Pattern("[가-힣]" if phrase.value == "hangul" else "[A-Za-z]", exact=True)
    if phrase.head == "range":
        return _range(phrase)
    quoted = any(frame.head == "quote" for frame in phrase.frame.walk())
    if not (text := literal(phrase)) or (
        phrase.head == "guess" and " " in text and not _is_two_korean_words(text)
    ):
        raise Senseless(phrase)
    if not quoted and _HANGUL_AFTER_LATIN.search(text):
        raise Senseless(phrase)
    return _of_texts((text,), quoted)


def wants_each(clause: Phrase) -> bool:
    """A와 B가 들어간 is either of them, and A와 B가 모두 들어간 is both."""
    return clause.take_if("manner", "all") or clause.manner("both")


def _is_two_korean_words(text: str) -> bool:
    return text.count(" ") == 1 and all(map(is_syllable, text.replace(" ", "")))


def _range(phrase: Phrase) -> Pattern:
    low, high = literal(phrase.need("low")), literal(phrase.need("high"))
    if low.isdecimal() and high.isdecimal() and len(high) < 10:
        if 0 <= int(high) - int(low) < _MOST_NUMBERS_IN_A_RANGE:
            numbers = (str(n).zfill(len(low)) for n in range(int(low), int(high) + 1))
            return Pattern(f"(?<![0-9])({'|'.join(numbers)})(?![0-9])")
    elif len(low) == len(high) == 1 and (low + high).isalpha() and low <= high:
        return Pattern(f"[{low}-{high}]")
    raise Senseless(phrase)
