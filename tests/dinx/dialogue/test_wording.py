"""Corrections, formal wording, and readings that fit the grammar but were not meant."""

import re

import pytest

from dinx.dialogue.session import Session
from dinx.questions import Confirm
from tests.dinx.dialogue.changes import gone_and_new
from tests.dinx.homes import kit
from tests.dinx.scratch import converse

ROTAS = {"당번표_3월.xlsx", "당번표_4월.xlsx", "당번표_5월.xlsx"}
PICTURES = {"표지.png", "표지_DRAFT.png", "삽화.png"}
TEXTS = {"출전명단.txt": "가온\n나래\n", "펌프.log": "INFO 가동\nERROR 과열\nWARN 저수위\n"}
FILES = {*ROTAS, *PICTURES, *TEXTS, "견학 계획.pdf", "보관/메모.txt", "손주/돌잔치.jpg"}


@pytest.fixture
def work(home):
    for age, name in enumerate(sorted(FILES)):
        kit.Home(home).put(f"work/{name}", TEXTS.get(name, f"{name}\0"), when=400 - age)
    return home / "work"


CHANGES = {
    "a-condition-in-a-second-sentence": (
        "당번표를 모두 삭제하여 주십시오. 단, 5월 것은 제외합니다.",
        ROTAS - {"당번표_5월.xlsx"},
        set(),
    ),
    "only-in-formal-words": ("png 파일에 한하여 삭제 조치 바랍니다", PICTURES, set()),
    "making-what-is-absent": ("결재 폴더가 없으면 만들어 줘", set(), {"결재"}),
    "a-latin-word-ruled-out": ("DRAFT 아닌 png만 지워", PICTURES - {"표지_DRAFT.png"}, set()),
    "a-row-after-its-name": ("당번표 3월 4월 지워", ROTAS - {"당번표_5월.xlsx"}, set()),
    "the-latest-by-date": (
        "당번표 중에 수정일 기준 최근 2개를 지워 줘",
        ROTAS - {"당번표_3월.xlsx"},
        set(),
    ),
    "a-name-before-its-rank": ("당번표 제일 최근 거 지워", {"당번표_5월.xlsx"}, set()),
    "another-deed-forbidden": (
        "삽화를 보관 폴더에 복사해 주세요. 삭제는 하지 마세요.",
        set(),
        {"보관/삽화.png"},
    ),
    "a-contrast-beside-one-file": (
        "삽화를 보관 폴더로 옮겨 주세요. 다른 그림은 아직 작업 중이에요.",
        {"삽화.png"},
        {"보관/삽화.png"},
    ),
    "putting-that-keeps-the-original": (
        "원본은 그대로 두고 삽화를 보관 폴더에 넣어 줘",
        set(),
        {"보관/삽화.png"},
    ),
    "a-new-name-that-ends-like-a-plural": ("몽이_푸들 폴더 만들어", set(), {"몽이_푸들"}),
    "a-new-name-that-starts-like-a-filler": (
        "보관 폴더 이름을 우리 창고로 바꿔 줘",
        {"보관", "보관/메모.txt"},
        {"우리 창고", "우리 창고/메모.txt"},
    ),
    "a-new-name-that-starts-with-an-unknown-adjective": (
        "삽화 이름을 급한 그림으로 바꿔 줘",
        {"삽화.png"},
        {"급한 그림.png"},
    ),
    "a-new-name-that-ends-in-an-unknown-word": (
        "삽화 이름을 가을 주꾸미로 바꿔",
        {"삽화.png"},
        {"가을 주꾸미.png"},
    ),
    "a-new-name-that-starts-with-an-unknown-word-after-a-bound-noun": (
        "삽화라고 된 거 겨울특강 표지로 이름 바꿔 줘",
        {"삽화.png"},
        {"겨울특강 표지.png"},
    ),
    "a-new-name-that-holds-a-negation": (
        "삽화 이름을 주차 안내로 바꿔 주실 수 있을까요",
        {"삽화.png"},
        {"주차 안내.png"},
    ),
    "a-new-name-that-starts-with-the-old": (
        "계획 이름을 견학 계획_확정으로 바꿔 줘",
        {"견학 계획.pdf"},
        {"견학 계획_확정.pdf"},
    ),
    "a-latin-name-in-a-romanised-line": ("prototype poldeo mandeureojwo", set(), {"prototype"}),
    "the-same-with-another-number": (
        "3월 당번표를 보관 폴더에 복사해 줘 | 4월 것도",
        set(),
        {"보관/당번표_3월.xlsx", "보관/당번표_4월.xlsx"},
    ),
    "a-determiner-as-a-new-folder": (
        "삽화를 대용량 폴더 만들어서 옮겨 | 네",
        {"삽화.png"},
        {"대용량", "대용량/삽화.png"},
    ),
    "a-month-that-belongs-to-the-exception": (
        "당번표 5월 거 말고는 지워 줘",
        ROTAS - {"당번표_5월.xlsx"},
        set(),
    ),
    "what-a-name-says": (
        "이름에 DRAFT라고 되어 있는 사진은 다 삭제해 주세요",
        {"표지_DRAFT.png"},
        set(),
    ),
    "a-copy-corrected": (
        "3월 당번표를 보관 폴더에 복사해 줘 | 아니 4월",
        set(),
        {"보관/당번표_4월.xlsx"},
    ),
    "an-undo-said-twice": ("삽화 지워 | 방금 한 거 취소하고 원래대로 돌려놔 줘", set(), set()),
    "an-affix-for-all-once-agreed": (
        "손주 폴더로 가 | 파일명 앞에 첫돌_ 붙여 | 네",
        {"손주/돌잔치.jpg"},
        {"손주/첫돌_돌잔치.jpg"},
    ),
}

DOUBTS = {
    "an-exception-that-is-the-only-file": "삽화 파일 다 지워. 단, 제일 큰 거 하나는 빼고",
    "the-same-for-a-move": "삽화 파일 다 보관 폴더로 옮겨. 단, 제일 큰 거 하나는 빼고",
    "a-kind-that-rules-out-the-only-match": "png 말고 삽화 파일 다 지워",
    "a-name-that-rules-out-the-only-match": "삽화.png 말고 삽화 파일 다 지워",
    "a-list-of-kinds-before-a-list-of-names": (
        "xlsx나 png가 아닌 파일 중에 출전명단.txt랑 펌프.log랑 견학 계획.pdf 빼고 다 지워"
    ),
    "a-sigh": "아 그냥 그림 다 지워 버리고 싶다",
    "a-deed-taken-back": "삽화 지워 주세요. 지우지 마세요.",
    "a-negation-that-rules-nothing-out": "FINAL 아닌 png만 지워",
    "more-than-there-are": "png 파일 중에 큰 거 다섯 개 지워",
    "a-later-sentence-that-may-spare-some": "png 파일 지워 주세요. 표지는 소중하답니다.",
    "a-known-word-as-a-new-name": "삽화 읽기전용으로 걸어 줘",
}


@pytest.mark.parametrize(("said", "gone", "new"), CHANGES.values(), ids=CHANGES)
def test_just_the_change_that_was_meant(said, gone, new, work, engine):
    assert gone_and_new(said, work, engine) == (gone, new)


@pytest.mark.parametrize("said", DOUBTS.values(), ids=DOUBTS)
def test_nothing_changes_on_a_doubt(said, work, engine):
    assert gone_and_new(said, work, engine) == (set(), set())


@pytest.mark.parametrize(
    ("said", "shown"),
    [
        ("3월 당번표 찾아 줘 | 아니 5월", "당번표_5월.xlsx"),
        ("펌프.log에서 ERROR 찾아 줘 | 아니 WARN", "WARN 저수위"),
        ("펌프 로그 ERROR만 보여 줘", "ERROR 과열"),
    ],
)
def test_what_is_shown(said, shown, work, engine):
    assert converse(Session(work, engine), *said.split(" | ")).output.strip() == shown


def test_instead_of_a_word_in_a_file_replaces_it(work, engine):
    converse(Session(work, engine), "출전명단에 가온 대신 다온 넣어 줘", "네")
    assert (work / "출전명단.txt").read_text() == "다온\n나래\n"


def test_an_open_question_takes_no_sentence_for_a_name(work, engine):
    assert gone_and_new("삽화 이름 바꿔 줘 | 놀러가고싶네", work, engine) == (set(), set())


@pytest.mark.parametrize("said", ["멋지다고 말해 줘", "뭐 하는지 궁금해"])
def test_talk_with_no_word_for_files_is_no_request(said, work, engine):
    assert converse(Session(work, engine), said).status != "done"


def test_a_word_of_the_files_does_not_pick_a_folder_below_the_goal(work, engine):
    kit.Home(work).put("보관/지난 계획/비망록.txt")
    assert gone_and_new("견학 계획 보관 폴더로 옮겨 줘", work, engine) == (
        {"견학 계획.pdf"},
        {"보관/견학 계획.pdf"},
    )


def test_what_was_received_on_a_day(work, engine):
    kit.Home(work).put("고지서.pdf", when=1)
    assert converse(Session(work, engine), "나 어제 뭐 받았지?").paths == ["고지서.pdf"]


def test_a_spaced_quotative_is_no_part_of_a_line(work, engine):
    converse(Session(work, engine), "출전명단 맨 밑에 물 두 상자 주문 이라고 적어 놔")
    assert (work / "출전명단.txt").read_text() == "가온\n나래\n물 두 상자 주문\n"


def test_a_time_in_a_file_is_mended_and_not_rescheduled(work, engine):
    kit.Home(work).put("소집문자.txt", "월요일에 모입니다\n")
    converse(Session(work, engine), "소집문자에 월요일을 화요일로 고쳐 줘", "네")
    assert (work / "소집문자.txt").read_text() == "화요일에 모입니다\n"


def test_a_question_lapses_when_the_talk_moves_on(work, engine):
    said = "삽화를 창고 폴더로 옮겨 줘 | 배가 고프다 | 비가 오려나 | 졸려 죽겠다 | 네"
    assert gone_and_new(said, work, engine) == (set(), set())
    assert gone_and_new("삽화를 창고 폴더로 옮겨 줘 | 배가 고프다 | 네", work, engine)[0]


def test_a_verbal_noun_in_a_compound_asks_for_no_change(work, engine):
    kit.Home(work).put("단원연수_자료.pdf")
    turn = Session(work, engine).understand("연수 자료 압축 파일 안에 뭐 들었어")
    assert not (turn.needs_consent or isinstance(turn.outcome, Confirm))


@pytest.mark.parametrize(
    ("said", "lines"),
    [("반원에서 5학년 몇 명이야", ["3"]), ("반원에서 이름별로 상장 수 합쳐 줘", ["8", "4", "9"])],
    ids=["people-picked-by-a-number", "a-column-called-a-count"],
)
def test_a_count_is_of_what_the_table_makes_of_it(said, lines, work, engine):
    table = "이름,학년,상장수\n가온,5,2\n나래,5,4\n가온,4,6\n다솜,5,9\n"
    kit.Home(work).put("반원.csv", table)
    shown = Session(work, engine).understand(said).outcome.lines()
    assert sorted(re.findall(r"\d+$", "\n".join(shown), re.MULTILINE)) == sorted(lines)
