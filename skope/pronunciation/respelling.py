"""Reads Yale and Revised Romanization back into Hangul.

Neither shows where a syllable ends (`hankwuke` is 한국어 or 한구거), and Revised Romanization does
not show what a sound was spelled as (`baengma` is 백마 or 뱅마). So every spelling that would be
written with the same letters is a candidate, and morphology chooses.
"""

import re
from collections import defaultdict
from collections.abc import Callable
from functools import cache
from itertools import product
from typing import Literal, NamedTuple

from skope.errors import require_choice
from skope.hangul.letters import CODAS, CONSONANTS, SILENT, split_syllable, with_edges
from skope.hangul.romanisation import to_yale
from skope.hangul.sounds import PAUSE
from skope.pronunciation.romanising import VOWELS, consonants, to_revised
from skope.pronunciation.segmenter import segment

Scheme = Literal["yale", "revised"]
Judge = Callable[[str], float]
"""The cost of a word's spelling, in nats."""

_ONSETS = CONSONANTS.replace("ㅇ", SILENT)
_BARE_VOWELS = "아애야얘어에여예오와왜외요우워웨위유으의이"
_COMMON_CODAS = ("", "ㄱ", "ㄴ", "ㄹ", "ㅁ", "ㅂ", "ㅇ")
_CONDITIONS = ("bound", "bound palatal", "bound stem", "free", "free inserting", "free nasal")
_LONGEST_CLUSTER = 6
_LONGEST_VOWEL = 3
_LONGEST_WORD = 80
_CANDIDATES = 60
_SYLLABLE_COST = 1.5
_RARE_SYLLABLE_COST = 4.0
_WORD = re.compile("(?:(?<=[0-9])-)?[A-Za-z]+(?:[-.'][A-Za-z]+)*")


class _Joint(NamedTuple):
    coda: str
    onset: str
    cost: float


def from_roman(text: str, scheme: Scheme, judge: Judge | None = None) -> str:
    """A word that the scheme cannot have written stays as it is. A hyphen, and in Yale a dot, ends
    a syllable. `judge` is heard beside the bundled lexicon, which knows few nouns.

    >>> from_roman("chaykul ilkessta.", "yale"), from_roman("gachi", "revised")
    ('책을 읽었다.', '같이')
    """
    require_choice("scheme", scheme, Scheme)

    def read(match: re.Match[str]) -> str:
        word = match[0].lower().lstrip("-")
        if len(word) > _LONGEST_WORD or not (found := _candidates(word, scheme)):
            return match[0]
        if scheme == "revised" and word.isalpha():
            found = [c for c in found if to_revised(c[1]).replace("-", "") == word] or found
        return min(found, key=lambda candidate: candidate[0] + cost_of(candidate[1]))[1]

    def cost_of(hangul: str) -> float:
        rarity = _RARE_SYLLABLE_COST * sum(map(_is_rare, hangul))
        return segment(hangul).cost + rarity + (judge(hangul) if judge else 0.0)

    return _WORD.sub(read, text)


def _is_rare(syllable: str) -> bool:
    """Outside the 2,350 syllables of KS X 1001, which EUC-KR writes in two bytes."""
    return len(syllable.encode("euc-kr")) > 2


def _candidates(word: str, scheme: Scheme) -> list[tuple[float, str]]:
    """The plainest spellings, grown vowel by vowel. Each waits for its last coda."""
    joints = _joints(scheme)
    grown: dict[int, list[tuple[float, str]]] = defaultdict(list, {0: [(0.0, "")]})
    whole = []
    for start in range(len(word) + 1):
        beginnings = sorted(grown[start])[:_CANDIDATES]
        for end in range(start, min(start + _LONGEST_CLUSTER, len(word)) + 1) if beginnings else ():
            for coda, onset, cost in joints.get(re.sub("[.']", "-", word[start:end]), ()):
                if (coda and not start) or (onset == PAUSE) != (end == len(word)):
                    continue
                closed = [(so_far + cost, _close(text, coda)) for so_far, text in beginnings]
                if onset == PAUSE:
                    whole += closed
                    continue
                for length in range(1, _LONGEST_VOWEL + 1):
                    for syllable, extra in _open(scheme, onset).get(word[end : end + length], ()):
                        grown[end + length] += [(c + extra, text + syllable) for c, text in closed]
    return [candidate for candidate in sorted(set(whole))[:_CANDIDATES] if candidate[1]]


def _close(text: str, coda: str) -> str:
    return text[:-1] + with_edges(text[-1], split_syllable(text[-1])[0], coda) if coda else text


@cache
def _open(scheme: Scheme, onset: str) -> dict[str, list[tuple[str, float]]]:
    """The open syllables with this onset, by the letters of their vowels."""
    syllables = defaultdict(list)
    for bare, letters in zip(_BARE_VOWELS, VOWELS, strict=True):
        syllable = with_edges(bare, onset, "")
        if scheme == "yale":
            letters = to_yale(syllable).removeprefix(to_yale(onset.strip(SILENT)))
        # Yale writes 부 and 브 alike, and only loanwords have 브.
        cost = 0.5 * (bare == "으" and onset in "ㅁㅂㅃㅍ")
        syllables[letters].append((syllable, cost + _SYLLABLE_COST))
    return dict(syllables)


@cache
def _joints(scheme: Scheme) -> dict[str, list[_Joint]]:
    """Every coda and next onset, by the letters that they are written with."""
    joints: dict[str, dict[tuple[str, str], float]] = defaultdict(dict)
    for coda, onset in product(CODAS, _ONSETS + PAUSE):
        cost = 0.1 * bool(coda) + 0.6 * (coda not in _COMMON_CODAS) + 0.3 * (onset in "ㄲㄸㅃㅆㅉ")
        if scheme == "yale":
            plain = to_yale(coda), to_yale(onset.strip(SILENT + PAUSE))
            ways = {plain}
        else:
            free = frozenset({"free"})
            plain = consonants(coda, PAUSE, free, False)[0], consonants("", onset, free, False)[1]
            ways = {
                consonants(coda, onset, frozenset(conditions.split()), in_noun)
                for conditions, in_noun in product(_CONDITIONS, (False, True))
            }
        for way, separator in product(sorted(ways | {plain}), ("", "-")):
            # Only a person's name keeps its syllables' sounds apart without a hyphen.
            unusual = 2.0 * (way not in ways and not separator)
            joints[separator.join(way)][coda, onset] = cost + 0.3 * (way != plain) + unusual
    return {
        letters: [_Joint(*pair, cost) for pair, cost in pairs.items()]
        for letters, pairs in joints.items()
    }
