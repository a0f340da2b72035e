import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from skope.hangul.numerals import sino_korean
from skope.loanwords import CLOSE_MARGIN, sayings, sound_matches
from skope.loanwords.nearness import near_matches

MATCHES = [
    ("백업", "backup"),
    ("배겁", "backup"),
    ("앱 로그", "app.log"),
    ("메인 점 파이", "main.py"),
    ("카피 쩜 피와이", "copy.py"),
    ("디렉토리", "directory"),
    ("디렉터리", "directory"),
    ("메세지", "message"),
    ("메시지", "message"),
    ("컨피그", "config"),
    ("콘피그", "config"),
    ("써버", "server"),
    ("캐쉬", "cache"),
    ("스케쥴", "schedule"),
    ("화일", "file"),
    ("어드레스", "address"),
    ("다운로드", "Downloads"),
    ("이그잼플", "example"),
    ("프로젝트 리포트 세팅", "projects_reports_settings"),
    ("엔진엑스 컨프", "nginx.conf"),
    ("도커 컴포즈", "docker-compose"),
    ("티에스 컨피그", "tsconfig"),
    ("마이 리포트 언더바 브이 투", "myReport_v2"),
    ("알이피오알티", "report"),
    ("이미지 공공일이", "IMG_0012"),
    ("이미지 십이", "IMG_0012"),
    ("윈도우 텐", "window10"),
    ("씨 플러스 플러스", "c++"),
    ("쿠버네티스", "k8s"),
    ("비디오", "vidéo"),
    ("맥오에스", "macos"),
    ("에이치에이프록시", "haproxy"),
    ("컨테이너디", "containerd"),
    ("몽고db", "mongodb"),
    ("고랭", "golang"),
    ("쿠베씨티엘", "kubectl"),
    ("후지쯔", "fujitsu"),
    ("카페", "cafe"),
    ("회의록 이", "hoeuirok_2"),
    ("정리", "jeongni"),
    ("모니타", "monitor"),
    ("팟캐스트", "podcast"),
    ("데이터1", "data1"),
    ("리포트 V2", "report_v2"),
    ("보고서 파이널", unicodedata.normalize("NFD", "보고서(final)")),
]


def found(said: str, names: list[str]) -> list[str]:
    return [name for name, _ in sound_matches(said, names)]


@pytest.mark.parametrize(("said", "name"), MATCHES)
def test_a_name_is_found_among_others(said: str, name: str) -> None:
    assert found(said, [name for _, name in MATCHES]) == [name]


@pytest.mark.parametrize(
    ("said", "name"),
    [
        ("토스트", "test"),
        ("라스트", "list"),
        ("리조트", "report"),
        ("커피", "copy"),
        ("메일", "email"),
        ("메일", "gmail"),
        ("파티", "part"),
        ("데이트", "data"),
        ("사진", "season"),
        ("보고서", "bogus"),
        ("보고사", "bogoseo"),
        ("카트", "cat"),
        ("프로텍트", "project"),
        ("맥", "macos"),
        ("리포트", "report.txt"),
        ("리포트", "report2"),
        ("리포트 파일", "report"),
        ("데이터 이", "data1"),
        ("씨", "c++"),
        ("프로젝트 리포트 토스트", "project_report_test"),
        ("리포트", "report報告"),
        ("", "_"),
    ],
)
def test_a_name_that_is_only_partly_or_a_little_alike_is_refused(said: str, name: str) -> None:
    assert found(said, [name]) == []


@pytest.mark.parametrize(
    ("said", "near"),
    [("쿠버네틱스", ["kubernetes"]), ("라이브러이", ["library"]), ("가계부", []), ("앱", [])],
)
def test_a_slip_is_near_a_name_without_matching_it(said: str, near: list[str]) -> None:
    names = ["kubernetes", "library", "keras", "apps2", "가계부2"]
    assert (found(said, names), near_matches(said, names)) == ([], near)


def test_names_that_sound_alike_are_too_close_to_choose() -> None:
    (_, best), (_, second) = sound_matches("메일", ["mail", "male", "mile"])
    assert second - best <= CLOSE_MARGIN


def test_the_singular_clearly_wins_over_its_plural() -> None:
    (first, best), (_, second) = sound_matches("리포트", ["reports", "report"])
    assert first == "report"
    assert second - best > CLOSE_MARGIN


@pytest.mark.parametrize("number", [1, 10, 11, 101, 1234, 2000])
def test_a_number_picks_one_of_a_series(number: int) -> None:
    names = (f"photo_{n}" for n in range(2001))
    assert sound_matches(f"포토 {sino_korean(number)}", names)[0][0] == f"photo_{number}"


@pytest.mark.parametrize("name", sorted({name for _, name in MATCHES}))
def test_the_best_sayings_are_recognised(name: str) -> None:
    offered = [text for text, _ in sayings(name, 2)]
    assert offered
    assert all(found(text, [name]) == [name] for text in offered)


@settings(deadline=None)
@given(
    st.text() | st.text("아이에스비일 a1."), st.lists(st.text() | st.text("abeis1._", max_size=9))
)
def test_any_input_gives_some_of_the_names_in_order(said: str, names: list[str]) -> None:
    matches = sound_matches(said, names)
    assert {name for name, _ in matches} <= set(names)
    assert [cost for _, cost in matches] == sorted(cost for _, cost in matches)
