"""Take a name apart, into a tree of the ways in which its words, numbers and marks are said.

Saying a name and matching one both walk this tree, so whatever is offered is also recognised.
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache

from skope.hangul.letters import is_syllable
from skope.hangul.numerals import digit_by_digit, sino_korean
from skope.loanwords.tables import SPELLED_OUT, character_names, conventions

LONGEST_NAME = 255


@dataclass(frozen=True, slots=True)
class Word:
    """Lower-case letters for the letter model to read."""

    letters: str


@dataclass(frozen=True, slots=True)
class Typed:
    """Characters as they are, which can be typed among Hangul but not said."""

    text: str


@dataclass(frozen=True, slots=True)
class Unusual:
    """Lower-case letters in readings too many to list: cut anywhere, or read plainly."""

    letters: str


@dataclass(frozen=True, slots=True, eq=False)
class Either:
    """Alternatives, each after its cost in nats."""

    options: tuple[tuple[float, "Part"], ...]


Part = str | Word | Typed | Unusual | Either | tuple["Part", ...]
"""A string is Hangul to be said as it stands, and a tuple is one part after another."""

_LONGEST_WORD = 40
_LONGEST_NUMBER = 12
_MOST_INITIALS = 4
_AN_INITIAL = 0.3
_UNUSUAL = 2.0
_RARE = 5.0
# Above the margin between close matches, so that 노트 prefers note to notes.
_DROPPED_PLURAL = 2.5
_PLURAL = re.compile("[a-z]{2,}[^isu]s")
_ACCENTS = re.compile("[\u0300-\u036f]")
_CASE_WORD = re.compile("[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
_VOWEL = re.compile("[aeiouy]")
_ENGLISH_START = re.compile(
    "(s?[cpt]h?r?|s?[cp]l|[bfg][lr]?|[dw]r?|s[hklmnq]?|shr|[dst]w|wh|[hjklmnqrvwxz]|kn)?[aeiouy]"
)
_ENGLISH_END = re.compile(
    "[aeiouy][wh]?r?[lmn]?(ght?|t?ch|[cs]k|[cfpsx]t|[gpst]h|sp|sm|thm|dth|ngth|(.)\\2|[^hjqw])?s?$"
)


def normal_form(name: str) -> str:
    """The name with composed Hangul, and Latin letters without accents or extra width."""
    if name.isascii():
        return name
    return unicodedata.normalize("NFC", _ACCENTS.sub("", unicodedata.normalize("NFKD", name)))


@lru_cache(maxsize=2000)
def take_apart(name: str) -> Part:
    """The ways to say a name. One that is too long to be a file's has none."""
    if len(name) > LONGEST_NAME:
        return Either(())
    parts: list[Part] = []
    previous = ""
    for match in _token_pattern().finditer(normal_form(name)):
        token = match[0]
        if match["listed"]:
            said = _listed(token.lower(), 0.0)
        elif match["letters"]:
            said = _letters(token)
        elif match["digits"]:
            said = _number(token, english_first=_is_initials(previous))
        elif is_syllable(token[0]):
            said = token
        else:
            said = Either(()) if token.isalnum() else _character(token)
        typeable = token.isalnum() and not is_syllable(token[0])
        parts.append(Either(((0.0, said), (0.0, Typed(token)))) if typeable else said)
        previous = token
    return tuple(parts)


@cache
def _token_pattern() -> re.Pattern[str]:
    mixed = "|".join(re.escape(word) for word in conventions() if not word.isalpha()) or "(?!)"
    return re.compile(
        f"(?P<listed>(?i:{mixed})(?![a-z]))|(?P<letters>[A-Za-z]+)|(?P<digits>[0-9]+)|[가-힣]+|.",
        re.DOTALL | re.ASCII,
    )


def _is_initials(token: str) -> bool:
    """Whether a number after the token is mostly said in English, as in v2 and mp3."""
    letters = _CASE_WORD.findall(token)
    return bool(letters) and not _VOWEL.search(letters[-1].lower())


@lru_cache(maxsize=200)
def _character(character: str) -> Part:
    readings = character_names().get(character, {"": 0.0})
    return Either(tuple((cost, reading) for reading, cost in readings.items()))


def _spelled(characters: str) -> Part:
    return tuple(map(_character, characters))


def _listed(word: str, cost: float) -> Part:
    return Either(
        tuple(
            (cost + own, _spelled(word) if reading == SPELLED_OUT else reading)
            for reading, own in conventions()[word].items()
        )
    )


def _number(digits: str, english_first: bool) -> Part:
    zero = Either(((0.0, digit_by_digit("0")), (0.7, sino_korean(0))))
    one_by_one = tuple(zero if digit == "0" else digit_by_digit(digit) for digit in digits)
    is_code = len(digits) > 4 or (len(digits) > 1 and digits.startswith("0"))
    korean = 0.5 if english_first and len(digits) == 1 else 0.0
    options: list[tuple[float, Part]] = [(korean + (0.0 if is_code else 1.5), one_by_one)]
    if len(digits) <= _LONGEST_NUMBER:
        options.append((korean + (0.7 if is_code else 0.0), sino_korean(int(digits))))
    if len(digits) in (6, 8) and digits.startswith(("19", "20")):
        options.append((0.5, (sino_korean(int(digits[:4])), one_by_one[4:])))
    if digits in character_names():
        options.append((0.0 if korean else 0.7 * len(digits), _character(digits)))
    if len(digits) > 1:
        options.append((_RARE, _spelled(digits)))
    return Either(tuple(options))


def _letters(run: str) -> Part:
    """A run of letters, which its capitals may divide into words."""
    whole = run.lower()
    words = _CASE_WORD.findall(run)
    if len(words) == 1:
        return _word(whole, run.isupper())
    divided = tuple(_word(word.lower(), word.isupper()) for word in words)
    listed = whole in conventions()
    # Capitals can mislead, as in FFmpeg and LaTeX.
    return Either(((_UNUSUAL * listed, divided), (_RARE * (not listed), _word(whole, False))))


@lru_cache(maxsize=2000)
def _word(word: str, capitals: bool) -> Part:
    if len(word) == 1 or len(word) > _LONGEST_WORD:
        return _spelled(word)
    options = [(cost, part) for cost, part in _compounds(word) if cost < _RARE]
    options += _plurals(word)
    if not _VOWEL.search(word):
        options.append((0.0, _spelled(word)))
    elif _ENGLISH_START.match(word) and _ENGLISH_END.search(word):
        spelling = {2: 1.8, 3: 2.5}.get(len(word), _RARE + 1) - 2.0 * capitals
        options += [(0.0, Word(word)), (spelling, _spelled(word))]
    else:
        spelling = 0.0 if len(word) <= 4 else _RARE - 2.0 * capitals
        options += [(_UNUSUAL, Word(word)), (spelling, _spelled(word))]
    least = min(cost for cost, _ in options)
    options.append((least, Unusual(word)))
    if word not in conventions():
        return Either(tuple((cost - least, part) for cost, part in options))
    unlisted = ((cost - least + _RARE, part) for cost, part in options)
    return Either(((0.0, _listed(word, 0.0)), *unlisted))


def _plurals(word: str) -> Iterator[tuple[float, Part]]:
    """A plural is often said as its singular, with or without a syllable for the s."""
    if _PLURAL.fullmatch(word):
        singular = _word(re.sub("ie$", "y", word[:-1]), False)
        yield 0.0, (singular, Either(((1.0, "스"), (1.5, "즈"), (_DROPPED_PLURAL, ""))))


@lru_cache(maxsize=2000)
def piece(letters: str) -> Part:
    """The ways to say some letters that are cut out of a word."""
    options: list[tuple[float, Part]] = [(0.0, Typed(letters))]
    if len(letters) <= _MOST_INITIALS:
        options.append((_AN_INITIAL * len(letters), _spelled(letters)))
    if letters in conventions():
        options.append((0.0, _listed(letters, 0.0)))
    if len(letters) > 1 and _VOWEL.search(letters):
        options.append((0.0, Word(letters)))
    return Either(tuple(options))


def _compounds(word: str) -> Iterator[tuple[float, Part]]:
    """The word with a listed word or spelled letters at one or both of its ends."""
    for start, head_cost, head in ((0, 0.0, ()), *_heads(word)):
        for end, tail_cost, tail in ((len(word), 0.0, ()), *_tails(word)):
            middle, cost = word[start:end], head_cost + tail_cost
            if start == end:
                yield cost - 1.0, (head, tail)
            elif middle == word:
                continue
            elif middle in conventions():
                yield cost, (head, _listed(middle, 0.0), tail)
            elif len(middle) > 1 and _ENGLISH_START.match(middle) and _ENGLISH_END.search(middle):
                # A cut before a vowel is mostly inside a syllable: conf-ig, gm-ail.
                cost += 3.0 * bool(start and middle[0] in "aeiou") + 0.5 * (len(middle) == 2)
                yield cost, (head, Word(middle), tail)


def _heads(word: str) -> Iterator[tuple[int, float, Part]]:
    english = _ENGLISH_START.match(word)
    for length in range(1, len(word)):
        head = word[:length]
        if head in conventions() and not (english and length < english.end()):
            yield length, _cost_inside(head), _listed(head, 0.0)
        elif not english and length <= 4 and not _VOWEL.search(head):
            yield length, 0.5, _spelled(head)
        elif head in ("e", "i", "u", "x") and len(word) > 3:
            yield length, _RARE - 1, _spelled(head)


def _tails(word: str) -> Iterator[tuple[int, float, Part]]:
    english = _ENGLISH_END.search(word)
    for start in range(1, len(word)):
        tail = word[start:]
        if tail in conventions():
            yield start, _cost_inside(tail) + 2.5 * bool(english), _listed(tail, 0.0)
            if not english:
                return
        elif not english and len(tail) <= 4 and not _VOWEL.search(tail):
            yield start, 0.5 if len(tail) > 1 else 1.5, _spelled(tail)


def _cost_inside(listed: str) -> float:
    """A short listed word with a vowel is mostly inside another by chance: bin in binary."""
    if len(listed) > 3 or not re.search("[aeiou]", listed):
        return 0.0
    return _UNUSUAL if len(listed) == 3 else _RARE - 1
