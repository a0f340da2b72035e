"""A typed line is read by its sounds, but where the sounds allow two spellings, its own counts."""

import re
from collections import Counter
from itertools import pairwise

from dinx.dialogue.planning import Proposal
from dinx.filenames import nfc
from dinx.meaning.passing_over import PassedOver
from dinx.problems import Problem
from skope.engine import Reading
from skope.hangul.letters import is_syllable

_NAMES = ("name", "known", "guess")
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

    # The 라 of 삼성빌라1 closes no remark.
    cuts_a_word = any(re.search(f"{re.escape(words[-2:])}[0-9]", spaced) for words in passed.asides)
    # 진미채볶음_대표 is one name, and not 진미채 and then 볶음_대표.
    lemmas = [m.morpheme.lemma if m.morpheme.sense in _NAMES else "\0" for m in reading.morphs]
    is_a_change = isinstance(outcome, Proposal) and outcome.changes
    cuts_a_word |= (
        is_a_change and " " in spaced and any(a + b in spaced for a, b in pairwise(lemmas))
    )
    known = Counter(m.morpheme.lemma for m in reading.morphs if m.morpheme.sense == "known")
    # 이영희를 이영히로 has that name once.
    is_doubled = any(typed.count(word) == 1 < times for word, times in known.items())
    names = outcome.finding.new_names if isinstance(outcome, Proposal) else ()
    names = [name for name in names if name in reading.text]
    return _RESPELLED_REMARK_DOUBT * (1 + bool(names)) * any(map(differs, passed.asides)) + (
        RESPELLED_NAME_DOUBT
        * (is_doubled or cuts_a_word or any(differs(name) for name in names if not name.isascii()))
    )
