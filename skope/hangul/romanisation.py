"""Yale and Revised Romanization, read loosely, and Yale written."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from skope.hangul.letters import GLIDES, is_syllable, nucleus_number, split_syllable
from skope.resources import LEXICON, read_table

_LONGEST_SPELLING = 3


class Reading(NamedTuple):
    length: int
    phonemes: str
    cost: float


@cache
def schemes() -> dict[str, dict[str, list[Reading]]]:
    table: dict[str, dict[str, list[Reading]]] = defaultdict(dict)
    for row in read_table(LEXICON / "korean" / "romanisations.txt"):
        scheme, spelling, readings = row.columns(3, 3)
        table[scheme][spelling] = [
            Reading(len(spelling), phonemes, float(cost or 0))
            for phonemes, _, cost in (reading.partition("+") for reading in readings.split())
        ]
    return dict(table)


def readings_at(scheme: str, text: str, offset: int) -> Iterator[Reading]:
    """Every way to read the next few Latin letters."""
    for end in range(offset + 1, min(offset + _LONGEST_SPELLING, len(text)) + 1):
        yield from schemes()[scheme].get(text[offset:end].lower(), ())


@cache
def _yale_spellings() -> dict[str, str]:
    strict = schemes()["yale"].items()
    return {first.phonemes: spelling for spelling, (first, *_) in strict if not first.cost}


def to_yale(text: str, separator: str = "-") -> str:
    """Yale for Hangul as it is spelled, with `separator` between syllables.

    >>> to_yale("지울 수")
    'ci-wul swu'
    """
    spellings = _yale_spellings()
    pieces = []
    for index, character in enumerate(text):
        if not is_syllable(character):
            pieces.append(spellings.get(character, character) if character > "z" else character)
            continue
        onset, nucleus, coda = split_syllable(character)
        vowel = spellings.get(nucleus) or "".join(spellings[letter] for letter in nucleus)
        if nucleus_number(character) == nucleus_number("웨"):
            vowel = "wey"
        if nucleus[-1] == "ㅜ" and (nucleus[0] in GLIDES or onset in "ㅁㅂㅃㅍ"):
            vowel = vowel.replace("wu", "u")
        hyphen = separator if index and is_syllable(text[index - 1]) else ""
        pieces += [hyphen, spellings.get(onset, ""), vowel, *(spellings[letter] for letter in coda)]
    return "".join(pieces)
