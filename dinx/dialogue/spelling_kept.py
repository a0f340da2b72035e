"""A typed line is read by its sounds, but where the sounds allow two spellings, its own counts."""

import re
from collections import Counter
from itertools import pairwise

from dinx.dialogue.planning import Proposal
from dinx.filenames import nfc
from dinx.meaning.glance import fillers_in, parts_a_name_from_its_noun, spelled_names, titled_names
from dinx.meaning.passing_over import PassedOver
from dinx.problems import Problem
from skope.engine import Reading
from skope.hangul.letters import is_syllable

_LATIN_WORD = re.compile("[A-Za-z]{2}")
_RESPELLED_REMARK_DOUBT = 3.0
RESPELLED_NAME_DOUBT = 6.0


def respelling_doubt(
    typed: str, reading: Reading, passed: PassedOver, outcome: Proposal | Problem
) -> float:
    """예산이 is no remark 예, 사니. And a new name is what was typed, whatever is near it."""
    spaced = nfc(typed)
    if not any(map(is_syllable, typed := spaced.replace(" ", ""))):
        return 0.0

    def differs(words: str) -> bool:
        return words.replace(" ", "").strip(",.!~") not in typed

    plan = outcome if isinstance(outcome, Proposal) else None
    new = [name for name in plan.finding.new_names if name in reading.text] if plan else []
    names = spelled_names(reading)
    is_name_bent = (
        any(differs(name) for name in new if not name.isascii())
        or parts_a_name_from_its_noun(reading)
        # The 학생 of a new 민수 학생 폴더 is part of its name.
        or not {*new}.isdisjoint(titled_names(reading))
        # 이영희를 이영히로 has that name once.
        or any(name and typed.count(name) == 1 < times for name, times in Counter(names).items())
        # The 라 of 삼성빌라1 closes no remark.
        or any(re.search(f"{re.escape(words[-2:])}[0-9]", spaced) for words in passed.asides)
        or (plan is not None and plan.changes and _cuts_a_name(names, spaced))
    )
    remark_doubt = _RESPELLED_REMARK_DOUBT * (1 + bool(new)) * any(map(differs, passed.asides))
    # 어수선 is no 엇, 우선.
    remark_doubt += _RESPELLED_REMARK_DOUBT * any(map(differs, fillers_in(reading)))
    return remark_doubt + RESPELLED_NAME_DOUBT * is_name_bent


def is_respelled(typed: str, reading: Reading) -> bool:
    """Whether a line in Hangul was read as other syllables than it has."""
    syllables = [
        [c for c in nfc(text).replace("의", "에") if is_syllable(c)]
        for text in (typed, reading.text)
    ]
    return bool(syllables[0]) and not _LATIN_WORD.search(typed) and syllables[0] != syllables[1]


def _cuts_a_name(names: list[str], spaced: str) -> bool:
    """From someone who types spaces, 진미채볶음_대표 is no file followed by its new name."""
    return " " in spaced and any(a and b and a + b in spaced for a, b in pairwise(names))
