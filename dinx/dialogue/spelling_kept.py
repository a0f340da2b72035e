"""A typed line is read by its sounds, but where the sounds allow two spellings, its own counts."""

import re
from collections import Counter
from itertools import pairwise

from dinx.dialogue.planning import Proposal
from dinx.filenames import nfc
from dinx.meaning.glance import spelled_names
from dinx.meaning.passing_over import PassedOver
from dinx.meaning.word_edges import (
    cuts_a_new_word,
    drops_a_lines_start,
    drops_a_symbol,
    drops_a_word_of_a_name,
    fillers_in,
    is_negated,
    names_with_verbs,
    parts_a_name_from_its_noun,
    samples_in,
    spelled_verbs,
    takes_a_names_first_word_for_files,
    with_adverbs_after,
)
from dinx.problems import Problem
from skope.engine import Reading
from skope.general.everyday import everyday
from skope.hangul.letters import is_syllable

_LATIN_WORD = re.compile("[A-Za-z]{2}")
_RESPELLED_REMARK_DOUBT = 3.0
RESPELLED_NAME_DOUBT = 6.0


def respelling_doubt(
    typed: str, reading: Reading, passed: PassedOver, outcome: Proposal | Problem
) -> float:
    """예산이 is no remark 예, 사니, and 어수선 no 엇, 우선."""
    if not any(map(is_syllable, typed := nfc(typed))):
        return 0.0
    is_remark_bent = any(_differs(words, typed) for words in passed.asides)
    is_filler_bent = any(_differs(words, typed) for words in fillers_in(reading))
    weight = 1 + bool(_new_names(reading, outcome))
    return _RESPELLED_REMARK_DOUBT * (weight * is_remark_bent + is_filler_bent)


def bends_a_name(
    typed: str, reading: Reading, passed: PassedOver, outcome: Proposal | Problem
) -> bool:
    """A name is what was typed, whatever is near it, and no part of it is another word."""
    if not any(map(is_syllable, spaced := nfc(typed))):
        return False
    new, names = _new_names(reading, outcome), spelled_names(reading)
    letters = spaced.replace(" ", "")
    is_a_change = isinstance(outcome, Proposal) and outcome.changes
    return (
        any(_differs(name, spaced) for name in new if not name.isascii())
        or any(_starts_inside_a_word(name, spaced) for name in new)
        or any(_ends_inside_a_noun(name, spaced) for name in new)
        or _ends_a_name_in_a_verb(reading, spaced)
        or drops_a_word_of_a_name(reading, new)
        or takes_a_names_first_word_for_files(reading, new)
        or drops_a_lines_start(reading)
        # The 자료 of 회의 자료 is no 잘, 요 after the name.
        or any(_differs(words, spaced) for words in with_adverbs_after(reading, new))
        or _negates_with_part_of_a_noun(reading, spaced)
        or parts_a_name_from_its_noun(reading)
        or cuts_a_new_word(reading, new)
        or drops_a_symbol(reading)
        # 합격1, 합격2 has no space before its numbers.
        or any(_gains_a_space(sample, spaced) for sample in samples_in(reading))
        # 이영희를 이영히로 has that name once.
        or any(name and letters.count(name) == 1 < times for name, times in Counter(names).items())
        # The 라 of 삼성빌라1 closes no remark.
        or any(re.search(f"{re.escape(words[-2:])}[0-9]", spaced) for words in passed.asides)
        or (is_a_change and _cuts_a_name(names, spaced))
        # 사진 보러 왔어 is no slip for 사진 버려, with a remark.
        or (is_a_change and bool(passed.asides) and _bends_a_verb(reading, spaced))
    )


def _differs(words: str, typed: str) -> bool:
    return words.replace(" ", "").strip(",.!~") not in typed.replace(" ", "")


def _new_names(reading: Reading, outcome: Proposal | Problem) -> list[str]:
    new = outcome.finding.new_names if isinstance(outcome, Proposal) else ()
    return [name for name in new if name in reading.text]


def is_respelled(typed: str, reading: Reading) -> bool:
    """Whether a line in Hangul was read as other syllables than it has."""
    syllables = [
        [c for c in nfc(text).replace("의", "에") if is_syllable(c)]
        for text in (typed, reading.text)
    ]
    return bool(syllables[0]) and not _LATIN_WORD.search(typed) and syllables[0] != syllables[1]


def _gains_a_space(words: str, spaced: str) -> bool:
    return any(f"{a[-1]}{b}" in spaced for a, b in pairwise(words.split()) if b[0].isdecimal())


def _bends_a_verb(reading: Reading, spaced: str) -> bool:
    return any(_differs(verb, spaced) for verb in spelled_verbs(reading))


def _cuts_a_name(names: list[str], spaced: str) -> bool:
    """From someone who types spaces, 진미채볶음_대표 is no file followed by its new name."""
    return " " in spaced and any(a and b and a + b in spaced for a, b in pairwise(names))


def _starts_inside_a_word(name: str, spaced: str) -> bool:
    """From someone who types spaces, the _완료 of 인계서_완료 is no new name by itself."""
    is_spaced = spaced.count(" ") > 1
    return is_spaced and name in spaced and not re.search(rf"(?<![\w-]){re.escape(name)}", spaced)


def _ends_inside_a_noun(name: str, spaced: str) -> bool:
    """The 을 of 사진_가을 is no particle."""
    last = re.search(r"(?<![0-9가-힣])[가-힣]$", name)
    rest = re.search(rf"{re.escape(name)}([가-힣]+)", spaced)
    return bool(last and rest and rest[1] != "로" and last[0] + rest[1] in everyday().nouns)


def _ends_a_name_in_a_verb(reading: Reading, spaced: str) -> bool:
    """In the middle of a spaced line, 익명제보자 is no 익명제 and 보자."""
    last_word = spaced.rpartition(" ")[2]
    return spaced.count(" ") > 2 and any(
        joined in spaced and (joined not in last_word or joined[-2] == "_")
        for joined in names_with_verbs(reading)
    )


def _negates_with_part_of_a_noun(reading: Reading, spaced: str) -> bool:
    """The 안 of 안내로 and of 초안 negates nothing."""
    words = [word for word in spaced.split() if "안" in word]
    return bool(words) and all(map(everyday().is_a_noun, words)) and is_negated(reading)
