import subprocess
import sys
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from skope.hangul.letters import is_syllable
from skope.loanwords import sayings


def said(name: str, limit: int = 4) -> list[str]:
    return [text for text, _ in sayings(name, limit)]


@pytest.mark.parametrize(
    ("name", "best"),
    [
        ("backup", "백업"),
        ("report", "리포트"),
        ("app", "앱"),
        ("web", "웹"),
        ("pdf", "피디에프"),
        ("kbs", "케이비에스"),
        ("README", "리드미"),
        ("docs", "독스"),
        ("gmail", "지메일"),
        ("myReport_v2", "마이리포트브이투"),
        ("PDFReport", "피디에프리포트"),
        ("report2024", "리포트이천이십사"),
        ("007", "공공칠"),
        ("ｒｅｐｏｒｔ", "리포트"),
        (unicodedata.normalize("NFD", "회의록"), "회의록"),
    ],
)
def test_the_best_saying(name: str, best: str) -> None:
    assert sayings(name)[0] == (best, 0.0)


@pytest.mark.parametrize(
    ("name", "ways"),
    [
        ("py", {"파이", "피와이"}),
        ("src", {"소스", "에스알씨"}),
        ("data1", {"데이터일", "데이터원"}),
        ("보고서2", {"보고서이", "보고서투"}),
        ("app.log", {"앱로그", "앱점로그", "앱쩜로그"}),
        ("pyproject", {"파이프로젝트"}),
        ("Downloads", {"다운로드"}),
    ],
)
def test_the_usual_ways_are_among_the_first_four(name: str, ways: set[str]) -> None:
    assert ways <= set(said(name))


@pytest.mark.parametrize("limit", [-1, 0, 1, 3])
def test_the_limit_is_kept(limit: int) -> None:
    assert len(sayings("app.log", limit)) == max(limit, 0)


@pytest.mark.parametrize("name", ["", " ", "()", "報告", "отчёт.txt", "a" * 256])
def test_a_name_that_cannot_be_said_has_no_sayings(name: str) -> None:
    assert sayings(name) == []


def test_changing_a_result_does_not_change_the_next() -> None:
    sayings("report").clear()
    assert said("report")[0] == "리포트"


@settings(deadline=None)
@given(st.text() | st.text("abceilmnprstxyAZ019._- 가", max_size=255))
def test_any_name_gives_distinct_hangul_in_order_of_cost(name: str) -> None:
    texts, costs = said(name), [cost for _, cost in sayings(name)]
    assert all(text and all(map(is_syllable, text)) for text in texts)
    assert len(set(texts)) == len(texts)
    assert costs == sorted(costs)
    assert costs[:1] in ([], [0.0])


def test_neither_use_nor_the_training_parser_imports_numpy_or_torch() -> None:
    script = (
        "import sys, skope.loanwords.training, skope.loanwords as names;"
        "names.sayings('report'); names.sound_matches('앱', ['app']);"
        "print({'numpy', 'torch'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"
