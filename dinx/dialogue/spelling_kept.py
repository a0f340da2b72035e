"""A typed line is read by its sounds, but where the sounds allow two spellings, its own counts."""

import re
from collections import Counter
from itertools import pairwise

from dinx.dialogue.planning import Proposal
from dinx.filenames import nfc
from dinx.meaning.glance import (
    cuts_a_new_word,
    fillers_in,
    names_with_verbs,
    parts_a_name_from_its_noun,
    spelled_names,
)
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
        or any(_starts_inside_a_word(name, spaced) for name in new)
        or _ends_a_name_in_a_verb(reading, spaced)
        or parts_a_name_from_its_noun(reading)
        # The 학생 of a new 민수 학생 폴더 is part of its name.
        or cuts_a_new_word(reading, new)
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


def _starts_inside_a_word(name: str, spaced: str) -> bool:
    """From someone who types spaces, the _완료 of 인계서_완료 is no new name by itself."""
    is_spaced = spaced.count(" ") > 1
    return is_spaced and name in spaced and not re.search(rf"(?<![\w-]){re.escape(name)}", spaced)


def _ends_a_name_in_a_verb(reading: Reading, spaced: str) -> bool:
    """In the middle of a spaced line, 익명제보자 is no 익명제 and 보자."""
    last_word = spaced.rpartition(" ")[2]
    return spaced.count(" ") > 2 and any(
        joined in spaced and joined not in last_word for joined in names_with_verbs(reading)
    )
