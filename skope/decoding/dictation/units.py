"""Sub-word units: runs of syllables. One that goes on from another is marked: 논문 -이라는."""

import math
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence

BOUND = "-"
UNIT = re.compile(f"{BOUND}?[가-힣]+")

_WORD = re.compile("[가-힣]+")
_LONGEST_UNIT = 12


def hangul_words(text: str) -> list[str]:
    return _WORD.findall(unicodedata.normalize("NFC", text))


def marked(pieces: Sequence[str]) -> list[str]:
    """The units of one word, from its pieces."""
    return [*pieces[:1], *(BOUND + piece for piece in pieces[1:])]


def to_text(units: Iterable[str]) -> str:
    return "".join(unit[1:] if unit[0] == BOUND else f" {unit}" for unit in units).strip()


def segment(word: str, costs: Mapping[str, float], bound: bool = False) -> list[str]:
    """The cheapest units that spell a word or, if `bound`, the end of one. None may do so."""
    best: list[tuple[float, list[str]]] = [(0.0, [])]
    for end in range(1, len(word) + 1):
        ways: list[tuple[float, list[str]]] = [(math.inf, [])]
        for start in range(max(0, end - _LONGEST_UNIT), end):
            unit = (BOUND if start or bound else "") + word[start:end]
            if unit in costs:
                ways.append((best[start][0] + costs[unit], [*best[start][1], unit]))
        best.append(min(ways))
    return best[-1][1]
