"""The spellings that a morpheme takes, from the declared paradigms."""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

from skope.hangul.letters import CONSONANTS, GLIDES, VOWELS


class Inflection(NamedTuple):
    """A row of `inflection.txt`."""

    paradigm: str
    pattern: str
    replacement: str
    side: str
    shapes: str

    def apply(self, letters: str) -> str | None:
        changed, matched = _compile(self.pattern).subn(
            self.replacement.strip("0"), letters, count=1
        )
        if not matched:
            return None
        return letters if self.replacement == "=" else changed


class Spelling(NamedTuple):
    letters: str
    wants: frozenset[str] = frozenset()
    offers: frozenset[str] = frozenset()


@cache
def _compile(pattern: str) -> re.Pattern[str]:
    def expand(match: re.Match[str]) -> str:
        listed = match[0].replace("C", CONSONANTS).replace("V", VOWELS + GLIDES)
        return listed if listed.startswith("[") else f"[{listed}]"

    return re.compile(re.sub(r"\[[^]]*]|[CV]", expand, pattern))


def inflect(
    letters: str, paradigms: Iterable[str], inflections: Sequence[Inflection]
) -> list[Spelling]:
    spellings = [Spelling(letters)]
    for paradigm in paradigms:
        rows = [row for row in inflections if row.paradigm == paradigm]
        spellings = [changed for spelling in spellings for changed in _vary(spelling, rows)]
    return spellings


def _vary(spelling: Spelling, rows: Sequence[Inflection]) -> Iterable[Spelling]:
    varied: dict[str, Spelling] = {}
    for row in rows:
        if (letters := row.apply(spelling.letters)) is not None:
            _, wants, offers = varied.get(letters, spelling)
            shapes = frozenset(row.shapes.split())
            if row.side == "wants":
                varied[letters] = Spelling(letters, wants | shapes, offers)
            else:
                varied[letters] = Spelling(letters, wants, offers | shapes)
    return varied.values()
