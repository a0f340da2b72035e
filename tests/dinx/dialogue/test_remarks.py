"""Requests among remarks, requests with few particles, and changes that are asked about."""

import pytest

from dinx.dialogue.session import Session
from tests.dinx.homes import kit
from tests.dinx.scratch import converse

FILES = {
    *("약도.pdf", "식단표_3월.pdf", "식단표_4월.pdf", "식단표_5월.pdf", "일지.txt"),
    *("DSC_7301.JPG", "DSC_7301.ARW", "DSC_7302.JPG", "DSC_7302.ARW", "DSC_7309.JPG"),
    *("계약서_강보라.docx", "보관/지난 일지.txt"),
}
MENUS = {"식단표_3월.pdf", "식단표_4월.pdf", "식단표_5월.pdf"}


def moved(names, folder):
    return set(names), {f"{folder}/{name}" for name in names}


CHANGES = {
    "what-must-stay-after": ("pdf 다 지워 줘 약도는 남겨 놔야 된대", MENUS, set()),
    "a-remark-after": ("약도 지워 줘 길은 다 외웠잖니", {"약도.pdf"}, set()),
    "a-remark-that-names-the-file": (
        "약도가 왜 아직 여기 있냐? 보관 폴더로 옮겨 줘",
        *moved(["약도.pdf"], "보관"),
    ),
    "a-pointer-into-a-remark": ("7309번 흔들렸네 그거 삭제", {"DSC_7309.JPG"}, set()),
    "a-new-name-after-a-remark": ("곧 방학이네ㅎㅎ 2027계획 폴더 만들어 줘", set(), {"2027계획"}),
    "another-deed-ruled-out": (
        "약도 보관 폴더에 복사해 줘 옮기지는 말고",
        set(),
        {"보관/약도.pdf"},
    ),
    "a-goal-with-no-particle": ("약도 보관 폴더 이동", *moved(["약도.pdf"], "보관")),
    "a-title-that-no-name-has": ("강보라 대리 계약서 지워", {"계약서_강보라.docx"}, set()),
    "a-prohibition-within-a-group": (
        "식단표 중에 5월은 지우지 말고 나머지만 지워",
        MENUS - {"식단표_5월.pdf"},
        set(),
    ),
    "a-month-spared-of-a-family": ("식단표 5월 말고 다 지워", MENUS - {"식단표_5월.pdf"}, set()),
    "months-side-by-side": ("3월 4월 식단표 지워", MENUS - {"식단표_5월.pdf"}, set()),
    "a-range-of-one-kind": (
        "7301부터 7302까지 jpg만 지워",
        {"DSC_7301.JPG", "DSC_7302.JPG"},
        set(),
    ),
    "a-folder-made-for-the-files": (
        "식단표 급식 폴더 만들어서 넣어 줘",
        MENUS,
        {"급식", *moved(MENUS, "급식")[1]},
    ),
    "a-new-name-that-could-be-a-remark": (
        "5월 거 빼고 식단표 전부 지난모임 폴더 만들어서 넣어 줘",
        MENUS - {"식단표_5월.pdf"},
        {"지난모임", "지난모임/식단표_3월.pdf", "지난모임/식단표_4월.pdf"},
    ),
    "new-names-of-a-row": ("중1 중2 폴더 만들어 줘", set(), {"중1", "중2"}),
    "a-copy-that-still-opens": ("약도 사본 만들어 줘", set(), {"약도_사본.pdf"}),
}
NO_CHANGE = {
    "an-auxiliary-after-the-verb": "약도 지워 버렸어",
    "a-resolve-about-the-machine": "컴퓨터 백업 잊지말고 해야지",
    "a-reported-request": "약도 지워 달라고 했어",
    "a-reported-command": "약도 지우라고 할까?",
    "a-musing": "약도 지울까 말까 고민이야",
    "a-remark-with-an-exception": "pdf 다 지워 줘 약도 빼고는 다 봤대",
    "a-retraction-after-a-remark": "약도 지워 줘 필요 없네 아니 하지 마",
    "a-name-that-could-be-a-verb": "김민지 jpg 지워",
    "a-short-name-that-could-be-a-verb": "줌 pdf 지워 줘",
    "a-noun-that-no-name-has": "강보라 견적 지워",
    "a-second-request-that-fails": "약도 지워 줘. 없는문서 복사해 줘",
    "a-word-taken-back": "약도 말고 보관 폴더로 옮겨 줘",
}


@pytest.fixture
def work(home):
    for name in FILES:
        kit.Home(home).put(f"work/{name}", name + "\0" * (not name.endswith(".txt")))
    return home / "work"


def gone_and_new(said, work, engine):
    def names():
        return {str(path.relative_to(work)) for path in work.rglob("*")}

    before = names()
    converse(Session(work, engine), said)
    return before - names(), names() - before


@pytest.mark.parametrize(("said", "gone", "new"), CHANGES.values(), ids=CHANGES)
def test_just_the_change_that_was_meant(said, gone, new, work, engine):
    assert gone_and_new(said, work, engine) == (gone, new)


@pytest.mark.parametrize("said", NO_CHANGE.values(), ids=NO_CHANGE)
def test_nothing_changes_on_a_doubt(said, work, engine):
    assert gone_and_new(said, work, engine) == (set(), set())


def test_a_remark_that_was_passed_over_is_named(work, engine):
    reply = converse(Session(work, engine), "일지 보여 줘 왜 이렇게 헷갈리냐")
    assert reply.output == "일지.txt"
    assert "왜 이렇게 헷갈리냐" in " ".join(map(str, reply.says))


def test_a_folder_above_the_working_one_is_not_renamed_unasked(work, engine):
    reply = converse(Session(work / "보관", engine), "work 폴더 이름을 old로 바꿔 줘")
    assert (reply.status, work.is_dir()) == ("question", True)


def test_a_line_with_a_reason_is_never_the_whole_file(work, engine):
    converse(Session(work, engine), "일지.txt 첫 줄 끝났으니까 지워 줘")
    assert (work / "일지.txt").exists()
