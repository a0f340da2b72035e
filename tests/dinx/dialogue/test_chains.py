"""Requests of several clauses or turns, where a later part is about the files of an earlier one."""

import zipfile

import pytest

from dinx.dialogue.session import Session
from tests.dinx.dialogue.changes import gone_and_new
from tests.dinx.homes import kit
from tests.dinx.scratch import converse

BILLS = {"수도요금_202603.pdf", "수도요금_202604.pdf", "수도요금_202605.pdf"}
FILES = {*BILLS, "초대장.docx", "약도.png", "보관/메모.txt", "답사/일정.txt", "답사/지도.png"}


@pytest.fixture
def work(home):
    for age, name in enumerate(sorted(FILES)):
        kit.Home(home).put(f"work/{name}", name * (age + 1), when=400 - age)
    for name in ("글꼴", "음원"):
        with zipfile.ZipFile(home / "work" / f"{name}.zip", "w") as archive:
            archive.writestr(f"{name}.txt", name)
    return home / "work"


CHANGES = {
    "a-kind-after-a-change-is-its-files": (
        "음원.zip 풀고 zip은 지워 | 네",
        {"음원.zip"},
        {"음원.txt"},
    ),
    "a-kind-in-the-next-turn-is-its-files": (
        "음원.zip 풀어 줘 | 압축 파일은 이제 지워 | 네",
        {"음원.zip"},
        {"음원.txt"},
    ),
    "a-copy-with-a-name-of-its-own-is-pointed-at": (
        "초대장을 초대장_2차로 복사해 | 그거 보관 폴더로 옮겨",
        set(),
        {"보관/초대장_2차.docx"},
    ),
    "files-between-a-deed-and-a-new-folder": (
        "약도는 지우고 수도요금은 공과금 폴더 만들어서 넣어 줘",
        {"약도.png", *BILLS},
        {"공과금", *(f"공과금/{name}" for name in BILLS)},
    ),
    "the-former-folder-after-packing": (
        "답사 폴더 압축해서 보관에 넣고 원래 폴더는 지워",
        {"답사", "답사/일정.txt", "답사/지도.png"},
        {"보관/답사.zip"},
    ),
    "an-affix-with-a-quotative": (
        "약도 이름 뒤에 완료라고 붙여 줘",
        {"약도.png"},
        {"약도완료.png"},
    ),
    "a-new-name-whose-last-word-is-taken": (
        "겨울 답사라고 폴더 하나 만들어 줘",
        set(),
        {"겨울 답사"},
    ),
    "a-notepad-file": ("장보기라는 메모장 파일 만들어 줘", set(), {"장보기.txt"}),
    "changing-a-word-everywhere-renames-no-one-file": ("지도를 안내도로 다 바꿔 줘", set(), set()),
    "all-of-a-kind-after-a-change": (
        "음원.zip 풀고 zip은 다 지워",
        {"음원.zip", "글꼴.zip"},
        {"음원.txt"},
    ),
    "that-folder-after-moving-out-of-it": (
        "답사 폴더에 있는 거 다 여기로 꺼내고 그 폴더는 지워",
        {"답사", "답사/일정.txt", "답사/지도.png"},
        {"일정.txt", "지도.png"},
    ),
    "a-named-copy-is-what-moves": (
        "초대장 복사해서 이름을 초대장_2차로 바꾸고 보관으로 옮겨",
        set(),
        {"보관/초대장_2차.docx"},
    ),
    "going-after-renaming-is-moving": (
        "약도 이름을 길안내로 변경 후 보관 폴더로 이동",
        {"약도.png"},
        {"보관/길안내.png"},
    ),
    "packing-toward-a-korean-folder": (
        "답사 폴더 압축해서 보관으로 옮겨 줘",
        set(),
        {"보관/답사.zip"},
    ),
    "an-archive-named-with-a-quotative": (
        "답사 폴더를 가을 답사라고 압축해",
        set(),
        {"가을 답사.zip"},
    ),
    "an-archive-named-afterwards": ("답사 폴더 압축 이름 답사_가을", set(), {"답사_가을.zip"}),
    "a-new-folder-that-fits-the-description": (
        "수도 폴더 만들고 이름에 수도 들어간 거 다 옮겨",
        BILLS,
        {"수도", *(f"수도/{name}" for name in BILLS)},
    ),
    "the-rest-of-a-listing-in-one-breath": (
        "수도요금 다 보여 줘 | 그중에 제일 오래된 건 지우고 나머지는 보관 폴더로 옮겨",
        BILLS,
        {"보관/수도요금_202604.pdf", "보관/수도요금_202605.pdf"},
    ),
    "a-bare-noun-after-packing": (
        "답사 폴더 zip으로 압축한 다음 폴더는 삭제해",
        {"답사", "답사/일정.txt", "답사/지도.png"},
        {"답사.zip"},
    ),
    "the-rest-of-what-was-counted": (
        "수도요금 몇 개야? | 제일 최근 거 하나만 두고 나머지 지워",
        BILLS - {"수도요금_202605.pdf"},
        set(),
    ),
    "the-rest-of-a-name-in-one-breath": (
        "수도요금 3월은 지우고 나머지 수도요금은 보관 폴더로 옮겨",
        BILLS,
        {"보관/수도요금_202604.pdf", "보관/수도요금_202605.pdf"},
    ),
    "unpacking-where-it-went": (
        "음원.zip 보관 폴더로 옮긴 다음에 거기서 풀어 줘",
        {"음원.zip"},
        {"보관/음원.zip", "보관/음원.txt"},
    ),
    "renaming-the-copy-in-the-next-turn": (
        "초대장 보관 폴더에 복사해 | 그거 이름 초대장_2차로 바꿔",
        set(),
        {"보관/초대장_2차.docx"},
    ),
    "restoring-to-another-folder": (
        "약도 지워 | 휴지통에서 약도 복원해서 보관 폴더로 옮겨 줘",
        {"약도.png"},
        {"보관/약도.png"},
    ),
    "a-remark-that-picks-from-a-listing": (
        "pdf 보여 줘 | 첫 번째랑 세 번째 거 틀렸더라 지워 줘",
        BILLS - {"수도요금_202604.pdf"},
        set(),
    ),
    "a-name-shared-by-two-clauses": (
        "수도요금 3월 거는 보관 폴더에 넣고 4월 거는 지워",
        BILLS - {"수도요금_202605.pdf"},
        {"보관/수도요금_202603.pdf"},
    ),
    "a-named-copy-in-a-new-folder": (
        "발송 폴더 만들고 초대장 복사해 넣은 다음 이름을 초대장_2차로 바꿔",
        set(),
        {"발송", "발송/초대장_2차.docx"},
    ),
    "two-new-folders-joined-by-and": ("1호랑 2호 폴더 만들어", set(), {"1호", "2호"}),
    "a-clause-left-open": ("약도는 보관 폴더로 옮기고", {"약도.png"}, {"보관/약도.png"}),
    "a-goal-after-an-open-clause": ("초대장 복사해서 초대장_2차로", set(), {"초대장_2차.docx"}),
    "the-last-few-of-a-listing": (
        "pdf 큰 순서대로 보여 줘 | 마지막 두 개 지워 줘",
        BILLS - {"수도요금_202605.pdf"},
        set(),
    ),
    "one-of-what-the-trash-holds": (
        "약도 지워 | 초대장 지워 | 휴지통에 뭐 있어 | 그중에서 약도 살려 줘",
        {"초대장.docx"},
        set(),
    ),
}
UNCHANGED = {
    "a-month-that-is-needed-is-not-the-rest": "pdf 보여 줘 | 3월 거 하나는 필요해. 나머지 삭제",
    "a-request-read-as-a-remark": "약도는 지우는데 초대장 뷰어는 지우지 말고 보관으로 옮겨",
    "a-remark-about-a-line": "답사/일정.txt 읽어 줘 | 첫 번째 줄은 했으니까 지워 줘",
    "a-number-for-what-was-read": "답사/일정.txt 읽어 줘 | 그거 40으로 바꿔 줘",
    "a-kind-after-a-change-is-asked-about": "음원.zip 풀고 zip은 지워",
    "what-is-here-after-a-copy": "약도를 보관 폴더에 복사하고 여기 있는 건 지워",
    "deleting-what-was-just-packed": "초대장 압축하고 압축한 파일 지워",
    "a-pronoun-for-what-stays": "수도요금은 최신 것만 남기고 그거 이름을 고지서로 바꿔",
    "a-pronoun-after-a-request-that-failed": "약도 보여 줘 | 뿌꾸빵 쨍그랑 | 그거 지워",
    "the-bare-word-for-a-folder": "폴더 이름은 결산으로 바꿔",
    "a-reason-is-no-open-clause": "약도를 지워서",
}


@pytest.mark.parametrize(("said", "gone", "new"), CHANGES.values(), ids=CHANGES)
def test_just_what_was_meant_changes(said, gone, new, work, engine):
    assert gone_and_new(said, work, engine) == (gone, new)


@pytest.mark.parametrize("said", UNCHANGED.values(), ids=UNCHANGED)
def test_nothing_changes_in_doubt(said, work, engine):
    (work / "보관/새 폴더").mkdir()
    assert gone_and_new(said, work, engine) == (set(), set())


def test_files_said_first_are_those_of_the_first_verb(work, engine):
    kit.Home(work).put("보관/세탁소_영수증.jpg")
    gone, _ = gone_and_new("초대장 파일 세탁소 안내로 이름 바꾸고 답사로 옮겨", work, engine)
    assert "보관/세탁소_영수증.jpg" not in gone


def test_what_is_to_go_is_never_what_a_later_verb_keeps(work, engine):
    gone, _ = gone_and_new("수도요금은 3월만 지워 줘요 놔두고 | 네", work, engine)
    assert gone <= {"수도요금_202603.pdf"}


def test_a_prohibition_holds_past_a_noun_that_reads_as_a_verb(work, engine):
    kit.Home(work).put("보고서_부산.md")
    said = "보고서_부산.md는 옮기지 말고 보고서 파일 다 보관 폴더로 옮겨 줘"
    assert gone_and_new(said, work, engine) == (set(), set())


def test_a_prohibition_holds_past_another_clause(work, engine):
    said = "수도요금 3월은 지우지 말고 보관 폴더에 복사하고 pdf 다 지워"
    assert gone_and_new(said, work, engine)[0] == BILLS - {"수도요금_202603.pdf"}


def test_a_name_stays_with_the_noun_after_it(work, engine):
    gone, new = gone_and_new(
        "답사 폴더 통째로 보관에 복사하고 폴더 이름은 사본으로 바꿔", work, engine
    )
    assert (gone, new) == (set(), {"보관/사본", "보관/사본/일정.txt", "보관/사본/지도.png"})


def test_a_word_of_the_text_just_shown_is_replaced_there(work, engine):
    kit.Home(work).put("당번.txt", "월 가온\n화 나래\n")
    kit.Home(work).put("보관/휴가원_가온.pdf")
    said = "당번.txt 보여 줘 | 가온을 다솜으로 바꿔 줘 | 네"
    assert gone_and_new(said, work, engine) == (set(), set())
    assert (work / "당번.txt").read_text() == "월 다솜\n화 나래\n"


def test_lines_less_an_exception_are_saved(work, engine):
    kit.Home(work).put("펌프.log", "INFO 가동\nERROR 과열\n")
    gone_and_new("펌프.log에서 INFO 들어간 줄 빼고 경고.log로 저장해 줘", work, engine)
    assert (work / "경고.log").read_text() == "ERROR 과열\n"


def test_a_clause_after_padding_takes_those_that_needed_none(work, engine):
    for name in ("1회.txt", "10회.txt", "안내.txt"):
        kit.Home(work).put(f"퀴즈/{name}")
    said = "번호 두 자리로 맞추고 이름 앞에 봄_ 붙여 줘"
    gone_and_new(f"퀴즈 폴더로 가 | {said} | 네", work, engine)
    assert {p.name for p in (work / "퀴즈").iterdir()} == {"봄_01회.txt", "봄_10회.txt", "안내.txt"}


def test_that_folder_after_listing_the_working_one_is_a_folder_in_it(work, engine):
    kit.Home(work).put("답사/영상/첫날.mp4")
    _, new = gone_and_new("답사 폴더로 가 | 여기 뭐 있어? | 그 폴더 압축해 줘", work, engine)
    assert new == {"답사/영상.zip"}


def test_a_time_of_day_in_a_cell_is_a_word(work, engine):
    kit.Home(work).put("접수.csv", "이름,반\n가온,오전\n나래,오후\n")
    gone_and_new("접수.csv에서 반이 오전인 사람만 아침.csv로 저장해 줘", work, engine)
    assert (work / "아침.csv").read_text() == "이름,반\n가온,오전\n"


@pytest.mark.parametrize(
    "said", ['당번.txt 보여 줘 | 끝에 "화 나래" 추가해 줘', '당번 끝에 "화 나래"라고 붙여 줘']
)
def test_adding_at_the_end_of_a_text_renames_nothing(said, work, engine):
    kit.Home(work).put("당번.txt", "월 가온\n")
    gone_and_new(said, work, engine)
    assert (work / "당번.txt").read_text() == "월 가온\n화 나래\n"


def test_keeping_one_after_a_listing_of_copies(work, engine):
    for name in ("표지.png", "표지 (1).png"):
        kit.Home(work).put(name, "the same")
    said = "똑같은 파일 있어? | 하나만 남기고 지워 줘"
    assert gone_and_new(said, work, engine) == ({"표지 (1).png"}, set())


def test_a_name_that_reads_as_a_note_closes_no_remark(work, engine):
    for name in ("ZoomInstaller.exe", "Paint_Setup.exe"):
        kit.Home(work).put(name, name)
    gone, _ = gone_and_new("초대장 보관폴더로 옴기고 줌 설치파일은 지워죠", work, engine)
    assert "Paint_Setup.exe" not in gone


@pytest.mark.parametrize(
    "said",
    [
        "접수.csv에서 회비가 미납인 것만 보여 줘 | 그걸 독촉으로 저장해 줘",
        "접수에서 미납만 뽑아서 독촉으로 저장해",
    ],
)
def test_rows_saved_under_a_bare_name_make_a_table(said, work, engine):
    kit.Home(work).put("접수.csv", "이름,회비\n가온,완납\n나래,미납\n")
    assert gone_and_new(said, work, engine) == (set(), {"독촉.csv"})


@pytest.mark.parametrize("said", ["당번.txt에서 644로 바꿔 줘", "당번.txt 132로 바꿔 줘"])
def test_a_number_with_no_word_for_permissions_is_seldom_a_mode(said, work, engine):
    kit.Home(work).put("당번.txt", "내선 130\n")
    (work / "당번.txt").chmod(0o600)
    converse(Session(work, engine), said)
    assert [path.stat().st_mode & 0o777 for path in work.glob("*.txt")] == [0o600]
