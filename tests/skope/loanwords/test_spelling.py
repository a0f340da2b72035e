import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from skope.hangul.letters import is_syllable
from skope.loanwords import sound_matches
from skope.loanwords.spelling import spellings

BEST = [
    ("리포트", "report"),
    ("백업", "backup"),
    ("디렉토리", "directory"),
    ("메세지", "message"),
    ("마이프로젝트", "myproject"),
    ("테스트 데이터", "test_data"),
    ("엔진엑스", "nginx"),
    ("에이피아이서버", "apiserver"),
    ("케이비에스", "kbs"),
    ("리포트 브이투", "report_v2"),
    ("데이터2024", "data2024"),
    ("스플렁크", "splunk"),
    (unicodedata.normalize("NFD", "리포트"), "report"),
]


@pytest.mark.parametrize(("said", "latin"), BEST)
def test_the_best_spelling(said, latin):
    assert spellings(said)[0] == (latin, 0.0)


@pytest.mark.parametrize("said", [said for said, _ in BEST])
def test_the_best_spelling_is_found_by_the_same_hangul(said):
    [(latin, _)] = spellings(said, 1)
    assert [name for name, _ in sound_matches(said, [latin])] == [latin]


def test_words_that_sound_alike_are_all_offered():
    assert {"light", "right"} <= {latin for latin, _ in spellings("라이트")}


@pytest.mark.parametrize(
    "said", ["논문", "보고서", "사진", "가계부", "회의 리포트", "", "report", "2024", "리포트" * 9]
)
def test_what_is_korean_or_has_no_hangul_or_is_too_long_has_none(said):
    assert spellings(said) == []


@settings(deadline=None, max_examples=25)
@given(st.text(max_size=8) | st.text("리포트스이뷁 a1.", max_size=6), st.integers(-1, 4))
def test_any_text_gives_distinct_spellings_in_order(said, limit):
    found = spellings(said, limit)
    assert len(dict(found)) == len(found) <= max(limit, 0)
    assert [cost for _, cost in found] == sorted(cost for _, cost in found)
    assert not any(is_syllable(character) for latin, _ in found for character in latin)
