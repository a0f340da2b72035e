"""Where a name ends, and which words an exception takes in, when no particle shows it."""

import pytest

from dinx.dialogue.planning import Proposal
from dinx.dialogue.session import Session
from tests.dinx.dialogue.changes import gone_and_new
from tests.dinx.homes import kit

CAKES = {"케이크_딸기.jpg", "케이크_초코.jpg", "케이크_녹차.jpg"}
BUILDS = {"fw_v2.1.3.bin", "fw_v2.3.0_rc1.bin", "fw_잘되는거.bin"}
LESSONS = {"수업 1회.pdf", "수업 2회.pdf", "수업 3회.pdf"}
FILES = {*CAKES, *BUILDS, *LESSONS, "도색전_담장.png", "도색후_담장.png", "보관/메모.txt"}


@pytest.fixture
def work(home):
    for age, name in enumerate(sorted(FILES)):
        kit.Home(home).put(f"work/{name}", f"{name}\0", when=400 - age)
    return home / "work"


def renamed(names, rule):
    return set(names), {rule(name) for name in names}


CHANGES = {
    "a-sort-of-file-before-its-exception": (
        "bin파일 잘되는거 빼고 다 삭제",
        BUILDS - {"fw_잘되는거.bin"},
        set(),
    ),
    "the-rest-of-a-family": (
        "케이크 딸기만 두고 나머지는 지워",
        CAKES - {"케이크_딸기.jpg"},
        set(),
    ),
    "the-rest-rather-than-one": (
        "케이크 초코 말고 나머지만 보관에 복사",
        set(),
        {"보관/케이크_딸기.jpg", "보관/케이크_녹차.jpg"},
    ),
    "what-stays-in-a-last-clause": ("jpg 삭제 딸기는 남겨", CAKES - {"케이크_딸기.jpg"}, set()),
    "english-verbs": ("jpg 삭제 딸기는 keep", CAKES - {"케이크_딸기.jpg"}, set()),
    "a-version-is-one-word": ("2.1.3 bin 지워", {"fw_v2.1.3.bin"}, set()),
    "a-version-is-no-extension": (
        "케이크_녹차 이름을 '녹차 v1.2'로 바꿔",
        {"케이크_녹차.jpg"},
        {"녹차 v1.2.jpg"},
    ),
    "a-syllable-that-ends-a-word": ("도색 후 사진 지워", {"도색후_담장.png"}, set()),
    "a-counter-at-the-end-of-an-affix": (
        "jpg 파일 이름 뒤에 _발행 붙여",
        *renamed(CAKES, lambda name: name.replace(".", "_발행.")),
    ),
    "an-affix-with-an-exception": (
        "케이크 중에 딸기 빼고 이름 앞에 신_ 붙여",
        *renamed(CAKES - {"케이크_딸기.jpg"}, "신_{}".format),
    ),
    "a-particle-at-the-end-of-a-new-name": (
        "케이크_녹차 복사해서 케이크_제주도 로 하나 만들어 줘",
        set(),
        {"케이크_제주도.jpg"},
    ),
    "examples-are-no-list": (
        "1회, 2회 이런 거 01회처럼 두 자리로 맞춰 줘",
        *renamed(LESSONS, lambda name: name.replace(" ", " 0")),
    ),
    "names-in-a-row": ("케이크 딸기 초코 지워 | 네", CAKES - {"케이크_녹차.jpg"}, set()),
    "keeping-with-no-other-verb": ("케이크 딸기만 남겨 | 네", CAKES - {"케이크_딸기.jpg"}, set()),
    "examples-keep-their-spacing": (
        "png 이름을 담장1, 담장2 이렇게 순서대로 바꿔",
        {"도색전_담장.png", "도색후_담장.png"},
        {"담장1.png", "담장2.png"},
    ),
    "a-group-within-the-working-folder": (
        "여기 jpg 중에서 딸기는 빼고 보관 폴더에 복사해 줘",
        set(),
        {"보관/케이크_초코.jpg", "보관/케이크_녹차.jpg"},
    ),
    "a-giver-that-no-name-tells": ("이모가 보내 준 케이크 사진들 지워 | 네", CAKES, set()),
    "a-new-folder-whose-first-word-could-name-files": (
        "케이크는 딸기 모음 폴더 만들어서 거기 넣어",
        CAKES,
        {"딸기 모음", *(f"딸기 모음/{name}" for name in CAKES)},
    ),
    "an-arrow": ("케이크_녹차 → 말차 이름 변경", {"케이크_녹차.jpg"}, {"말차.jpg"}),
    "a-count-in-an-order": ("오래된 순으로 두 개 지워", set(sorted(BUILDS)[:2]), set()),
    "a-request-that-ends-in-a-copula": ("케이크_녹차 삭제이요", {"케이크_녹차.jpg"}, set()),
}
UNCHANGED = {
    "a-giver-is-asked-about": "이모가 보내 준 케이크 사진들 지워",
    "a-row-cut-by-a-new-folder": "수업 1회 2회 지난것 폴더 만들어서 옮겨",
    "names-in-a-row-are-asked-about": "케이크 딸기 초코 지워",
    "a-name-before-an-exception-to-others": "케이크 딸기 초코 거 빼고 삭제",
    "a-remark-that-says-which-of-a-kind": "케이크 딸기, 초코 단종. 사진 지워",
    "an-order-with-no-count": "오래된 순으로 지워",
    "two-names-before-an-exception": "딸기 초코 남기고 삭제",
    "a-file-is-no-goal-taken-back": "케이크 딸기거 말고 보관 폴더 복사",
    "a-version-is-no-file-to-move-to": "fw_잘되는거.bin 2.4.0으로 옮겨",
    "a-slip-that-would-delete": "사진 보러 왔어",
}


@pytest.mark.parametrize(("said", "gone", "new"), CHANGES.values(), ids=CHANGES)
def test_just_what_was_meant_changes(said, gone, new, work, engine):
    assert gone_and_new(said, work, engine) == (gone, new)


@pytest.mark.parametrize("said", UNCHANGED.values(), ids=UNCHANGED)
def test_nothing_changes_in_doubt(said, work, engine):
    assert gone_and_new(said, work, engine) == (set(), set())


def test_a_symbol_is_what_goes_from_a_name(work, engine):
    kit.Home(work).put("★시간표.txt")
    assert gone_and_new("시간표 이름에서 ★ 떼", work, engine) == ({"★시간표.txt"}, {"시간표.txt"})


@pytest.mark.parametrize(
    ("said", "line"),
    [
        ("메모 끝에 불은 미리 끄고 나가세요라고 써 줘", "불은 미리 끄고 나가세요"),
        ("메모에 다음 달은 쉽니다라고 써 줘", "다음 달은 쉽니다"),
        ("메모에 잊을까 봐 그러는데 우산이라고 써 줘", "우산"),
    ],
)
def test_a_line_is_written_whole_or_asked_about(said, line, home, engine):
    (home / "메모.txt").touch()
    outcome = Session(home, engine).understand(said).outcome
    assert not isinstance(outcome, Proposal) or f'"{line}"' in outcome.summary


def test_a_new_name_that_begins_with_the_word_sought_keeps_its_end(home, engine):
    (home / "명단.csv").write_text("이름,식단\n가람,채식\n나래,일반\n", "utf-8")
    turn = Session(home, engine).understand("명단에서 채식만 뽑아서 채식손님으로 저장해")
    assert "채식손님.csv" in turn.outcome.summary


def test_words_after_a_request_to_write_may_be_what_to_write(home, engine):
    kit.Home(home).standard_folders(DESKTOP="바탕화면")
    kit.Home(home).put("바탕화면/할일.txt", "")
    said = "바탕화면 할일 파일에 한 줄 넣어 줘 치과 예약 확인"
    assert not Session(home, engine).understand(said).needs_consent


def test_two_names_before_an_exception_both_stay(work, engine):
    gone, _ = gone_and_new("딸기 초코 남기고 삭제 | 네", work, engine)
    assert gone & CAKES == {"케이크_녹차.jpg"}


@pytest.mark.parametrize(
    "said",
    [
        "사진 보러 왔어",
        "사진 멋지게 찍고 싶어",
        "요즘 사진 보며 버티고 있어",
        "짜증 나 죽겠어 보여도",
    ],
)
def test_talk_that_runs_past_a_verb_is_no_command(said, work, engine):
    assert not isinstance(Session(work, engine).understand(said).outcome, Proposal)
