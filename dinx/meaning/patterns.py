"""Pieces of text: what a name or a line starts with, ends with or holds."""

import re

from dinx.declines import Senseless
from dinx.meaning.amounts import count
from dinx.meaning.phrase import Phrase
from dinx.meaning.spelling_out import spelled_out
from dinx.names.numbered import numbered_between
from dinx.query.text.sought import Sought
from dinx.questions import Vague
from skope.hangul.letters import is_syllable

SPELLED_HEADS = ("name", "guess", "quote", "known", "kind")
MARKS = {
    "brackets": r"[()\[\]{}]",
    "bracketed": r"(?:\([^()]*\)|\[[^\[\]]*\])",
    "number": r"\([0-9]+\)",
    "special": r"[^\w\s.-]",
}
_SYMBOLS = {"space": " ", "tab": "\t"}
_HANGUL_AFTER_LATIN = re.compile(r"[A-Za-z]{2}[가-힣]$")


def literal(phrase: Phrase) -> str:
    """The text that a phrase spells."""
    if phrase.head == "called":
        return literal(phrase.need("name"))
    if phrase.head == "anything":
        raise Vague("word", phrase.word)
    if phrase.head == "symbol":
        return _SYMBOLS.get(phrase.value, phrase.value)
    if phrase.head == "joined":
        # 제주 언더바 사진, as someone who dictates spells it.
        rest = phrase.take("rest")
        mark = _SYMBOLS.get(phrase.value, phrase.value)
        return f"{literal(phrase.need('stem'))}{mark}{literal(rest) if rest else ''}"
    if phrase.head == "as-in":
        return spelled_out(phrase)
    if phrase.head == "bracketed":
        inside = phrase.need("inside")
        inside.whole()
        return f"({inside.said})"
    if phrase.head == "dotted":
        stem = phrase.take("stem")
        return f"{literal(stem) if stem else ''}.{extension_of(phrase.need('extension'))}"
    # The 으 of 5억으로 belongs to the particle.
    if phrase.head not in SPELLED_HEADS or (phrase.case == "to" and phrase.word.endswith("으")):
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
    if " " in (text := literal(phrase)) or (phrase.head == "name" and is_syllable(text[-1])):
        # 정육점 폴더 is not 정육.폴더.
        raise Senseless(phrase)
    return text.lstrip("*").removeprefix(".")


def pattern(phrase: Phrase) -> Sought:
    if phrase.head in ("or", "and"):
        parts = [pattern(part) for part in phrase.parts()]
        texts = (
            [text for part in parts for text in part.texts] if all(p.texts for p in parts) else []
        )
        return Sought("|".join(p.regex for p in parts), tuple(texts), all(p.exact for p in parts))
    if phrase.head == "numeral":
        if (length := phrase.take("length")) is None:
            return Sought("[0-9]")
        return Sought(f"(?<![0-9])[0-9]{{{min(count(length), 255)}}}(?![0-9])")
    if phrase.head == "marks":
        return Sought(MARKS[phrase.value])
    if phrase.head == "letter-case":
        return Sought("[a-z]" if phrase.value == "lower" else "[A-Z]", exact=True)
    if phrase.head == "script":
        return Sought("[가-힣]" if phrase.value == "hangul" else "[A-Za-z]", exact=True)
    if phrase.head in ("range", "name-range"):
        return _range(phrase)
    quoted = any(frame.head == "quote" for frame in phrase.frame.walk())
    if not (text := literal(phrase)) or (
        phrase.head == "guess" and " " in text and not _is_two_korean_words(text)
    ):
        raise Senseless(phrase)
    if not quoted and _HANGUL_AFTER_LATIN.search(text):
        raise Senseless(phrase)
    return Sought.of(text, exact=quoted)


def wants_each(clause: Phrase) -> bool:
    """A와 B가 들어간 is either of them, and A와 B가 모두 들어간 is both."""
    return clause.take_if("manner", "all") or clause.manner("both")


def _is_two_korean_words(text: str) -> bool:
    return text.count(" ") == 1 and all(map(is_syllable, text.replace(" ", "")))


def _range(phrase: Phrase) -> Sought:
    low, high = literal(phrase.need("low")), literal(phrase.need("high"))
    if numbered := numbered_between(low, high):
        return Sought(numbered)
    if len(low) == len(high) == 1 and (low + high).isalpha() and low <= high:
        return Sought(f"[{low}-{high}]")
    raise Senseless(phrase)
