"""The names that some Hangul only nearly says: good enough to ask about, never to act on."""

import re
from collections import defaultdict
from collections.abc import Iterable
from difflib import SequenceMatcher, get_close_matches
from string import ascii_lowercase

from skope.loanwords.heard import symbols_of
from skope.loanwords.parts import LONGEST_NAME, normal_form
from skope.loanwords.saying import sayings

_CLASSES = {"P": "bfpvㅂㅍ", "T": "dtㄷㅌ", "K": "cgkqxㄱㅋ", "S": "jszㅅㅈㅊ"}
_CLASSES |= {"L": "lrㄹ", "M": "mㅁ", "N": "nㄴㅇ"}
_TO_CLASS = str.maketrans({sound: name for name, row in _CLASSES.items() for sound in row})
_NO_CLASS = re.compile(f"[^{''.join(_CLASSES)}]")
_DOUBLED = re.compile(r"(.)\1+")
_SHORTLIST = 8
_ALIKE_IN_OUTLINE = 0.6
_ALIKE = 0.76
_SHORTEST = 5


def near_matches(said: str, names: Iterable[str], limit: int = 3) -> list[str]:
    """The Latin names with a saying that differs from `said` in a phoneme or two, nearest first.

    >>> near_matches("쿠버네틱스", ["kubernetes", "keras"])
    ['kubernetes']
    """
    if len(said) > LONGEST_NAME or len(heard := symbols_of(normal_form(said))) < _SHORTEST:
        return []
    # Saying a name takes a millisecond, so its consonants alone decide whether that is worth it.
    by_outline = defaultdict(list)
    for name in names:
        if not set(letters := name.lower()).isdisjoint(ascii_lowercase):
            by_outline[_outline(letters)].append(name)
    outlines = get_close_matches(_outline(heard.lower()), by_outline, _SHORTLIST, _ALIKE_IN_OUTLINE)
    shortlist = [name for outline in outlines for name in by_outline[outline][:_SHORTLIST]]
    likeness = {name: _likeness(heard, name) for name in shortlist}
    near = [name for name in shortlist if likeness[name] >= _ALIKE]
    return sorted(near, key=lambda name: -likeness[name])[:limit]


def _outline(sounds: str) -> str:
    return _DOUBLED.sub(r"\1", _NO_CLASS.sub("", sounds.translate(_TO_CLASS)))


def _likeness(heard: str, name: str) -> float:
    ways = (symbols_of(saying) for saying, _ in sayings(name))
    return max((SequenceMatcher(None, heard, way).ratio() for way in ways), default=0.0)
