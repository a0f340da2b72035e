"""Whole jobs: each is one sentence, and one undo takes all of it back."""

import os
import zipfile

import pytest

from dinx.dialogue.session import Session
from dinx.terminal.messages import message_of
from tests.dinx.homes import kit
from tests.dinx.scratch import bash, converse, state


@pytest.fixture
def work(home):
    files = kit.Home(home)
    for name, data, when in [
        ("안내.pdf", kit.pdf("안내"), 9),
        ("안내 (1).pdf", kit.pdf("안내"), 3),
        ("표.pdf", kit.pdf("첫 표"), 8),
        ("표 (1).pdf", kit.pdf("딴 표"), 7),
        ("노래.mp3", kit.opaque("노래"), 6),
        ("메모.TXT", "우유\n", 5),
        ("묶음.zip", kit.zipped({"하나.txt": "1", "속/둘.txt": "2"}), 4),
        ("여행/c.jpg", kit.jpg("c", "2025-03-02 10:00"), 1),
        ("여행/b.jpg", kit.jpg("b", "2025-09-20 10:00"), 2),
        ("여행/20240705_1200.jpg", kit.jpg("a"), 3),
        ("수업/영어 1강.txt", "1", 3),
        ("수업/영어 2강.txt", "2", 2),
        ("수업/영어 10강.txt", "10", 1),
        ("문서/수업/옛날.txt", "old", 40),
    ]:
        files.put(f"work/{name}", data, when)
    files.trashed("work/계약서.txt", "계약", 2)
    files.trashed("work/낙서.txt", "낙서", 20)
    return home / "work"


CHANGES = {
    "by-kind-reuses-a-folder": ("종류별로 정리해 줘", "[ -f 문서/표.pdf -a -f 음악/노래.mp3 ]"),
    "bare-tidy-is-proposed": ("정리해 줘 | 네", "[ -f 문서/표.pdf -a -f 여행/b.jpg ]"),
    "by-extension": ("확장자별로 나눠 줘", "[ -f pdf/표.pdf -a -f txt/메모.TXT ]"),
    "by-copying": ("확장자별로 나눠서 복사해 줘", "[ -f pdf/표.pdf -a -f 표.pdf ]"),
    "with-an-exception": ("노래 빼고 확장자별로 정리해", "[ -f 노래.mp3 -a -f pdf/표.pdf ]"),
    "by-month-of-exif-or-name": (
        "여행 폴더 월별로 정리해 줘",
        "[ -f 여행/2025-03/c.jpg -a -f 여행/2024-07/20240705_1200.jpg ]",
    ),
    "like-with-like": ("pdf는 pdf끼리 모아 줘", "[ -f pdf/표.pdf -a -f 노래.mp3 ]"),
    "taken-in-a-month": (
        "여행 폴더에서 9월에 찍은 사진 지워",
        "[ ! -e 여행/b.jpg -a -f 여행/c.jpg ]",
    ),
    "copies-by-content-only": (
        "중복 파일 지워 줘",
        "[ ! -e '안내 (1).pdf' -a -f 안내.pdf -a -f '표 (1).pdf' ]",
    ),
    "the-last-copy-stays": ("중복 파일 찾아서 다 지워", "[ ! -e '안내 (1).pdf' -a -f 안내.pdf ]"),
    "the-last-copy-stays-when-picked-by-number": (
        "똑같은 파일 있어? | 1번이랑 2번 지워",
        "[ ! -e '안내 (1).pdf' -a -f 안내.pdf ]",
    ),
    "the-newest-copy-stays": (
        "중복 파일은 최신 것만 남기고 지워",
        "[ -f '안내 (1).pdf' -a ! -e 안내.pdf ]",
    ),
    "numbered-by-date": ("여행 폴더 사진에 날짜순으로 번호 매겨 줘", "[ -f 여행/02_c.jpg ]"),
    "after-an-example": (
        "여행 폴더 사진 이름을 제주_1, 제주_2 이런 식으로 바꿔",
        "[ -f 여행/제주_1.jpg -a -f 여행/제주_3.jpg ]",
    ),
    "padded": ("수업 폴더 파일 번호를 두 자리로 맞춰 줘", "[ -f '수업/영어 02강.txt' ]"),
    "dated": ("여행 폴더 사진 이름 앞에 찍은 날짜 붙여 줘", "[ -f 여행/2025-09-20_b.jpg ]"),
    "lower-case": ("확장자 소문자로 바꿔 줘", "[ -f 메모.txt ]"),
    "a-part-removed": ("수업 폴더 파일 이름에서 영어 빼 줘", "[ -f 수업/10강.txt ]"),
    "restored-by-name": ("지운 낙서 살려 줘", "[ -f 낙서.txt -a ! -e 계약서.txt ]"),
    "restored-by-date": ("그저께 지운 파일 복구해 줘", "[ -f 계약서.txt -a ! -e 낙서.txt ]"),
    "restored-after-a-regret": ("낙서 실수로 지웠는데 살려 줘", "[ -f 낙서.txt ]"),
    "merged": ("수업 폴더를 문서 폴더로 옮겨 | 합쳐 줘", "[ $(ls 문서/수업 | wc -l) = 4 ]"),
    "one-member-out": ("묶음.zip에서 둘.txt만 꺼내 줘", "[ -f 둘.txt -a ! -e 하나.txt ]"),
    "plain-gzip": ("메모.TXT를 gzip으로 압축해", '[ "$(zcat 메모.TXT.gz)" = 우유 ]'),
}


@pytest.mark.parametrize(("say", "check"), CHANGES.values(), ids=CHANGES)
def test_a_job_is_done_and_undone_whole(say, check, work, engine):
    session, before = Session(work, engine), state(work)
    reply = converse(session, *say.split(" | "))
    assert reply.status == "done", message_of(reply)
    assert bash(check, work).returncode == 0, message_of(reply)
    assert session.carry_out(session.undoing()).status == "done"
    assert state(work) == before


SHOWN = {
    "copies": ("똑같은 파일 있어?", ["안내 (1).pdf", "낭비"], "표"),
    "counts-by-group": ("확장자별로 파일 몇 개야", ["pdf", "mp3"], "jpg"),
    "when-taken": ("여행/b.jpg 언제 찍었어?", ["2025-09-20 10:00", "EXIF"], "c.jpg"),
    "space": ("뭐가 용량을 많이 차지해?", ["여행/", "█", "종류별"], "낙서"),
    "space-after-a-listing": ("똑같은 파일 있어? | 뭐가 용량을 많이 차지해?", ["음악"], "낙서"),
    "trash-of-other-programs": ("휴지통에 뭐 있어?", ["계약서.txt", "낙서.txt"], "메모"),
    "todays-changes": ("메모 지워 | 오늘 뭐 했어?", ["메모 지워"], "낙서"),
}


@pytest.mark.parametrize(("say", "present", "absent"), SHOWN.values(), ids=SHOWN)
def test_an_overview_shows_what_was_asked(say, present, absent, work, engine):
    reply = converse(Session(work, engine), *say.split(" | "))
    assert all(text in reply.output for text in present), message_of(reply)
    assert absent not in reply.output


def test_a_file_is_added_to_an_archive_and_stays(work, engine):
    converse(Session(work, engine), "묶음.zip에 노래.mp3도 넣어 줘")
    assert "노래.mp3" in zipfile.ZipFile(work / "묶음.zip").namelist()
    assert (work / "노래.mp3").exists()


def test_a_word_is_sought_beyond_the_file_that_was_last_read(work, engine):
    reply = converse(Session(work, engine), "영어 1강 읽어 줘", "우유 찾아 줘")
    assert reply.paths == ["메모.TXT"]


def test_hard_links_are_no_waste(work, engine):
    (work / "안내 (1).pdf").unlink()
    os.link(work / "안내.pdf", work / "같은 것.pdf")
    assert converse(Session(work, engine), "중복 파일 지워 줘").status != "done"


def test_restoring_leaves_later_work_as_it_is(work, engine):
    said = "노래 지워", "표.pdf 이름을 가격으로 바꿔", "지운 파일 살려 줘"
    converse(Session(work, engine), *said)
    assert (work / "노래.mp3").exists() and (work / "가격.pdf").exists()


def test_a_number_means_what_the_listing_of_the_trash_shows(work, engine):
    said = "표.pdf 이름을 가격으로 바꿔", "노래 지워", "휴지통에 뭐 있어?", "2번 살려 줘"
    converse(Session(work, engine), *said)
    assert (work / "계약서.txt").exists() and (work / "가격.pdf").exists()


@pytest.mark.parametrize("suffix", ["zip", "tar.gz"])
def test_what_dinx_packed_unpacks_with_links_that_lead_outside(suffix, work, engine):
    (work / "수업/python").symlink_to("/usr/bin/python3")
    converse(Session(work, engine), f"수업 폴더를 {suffix}로 압축해")
    (work / f"남의것.{suffix}").write_bytes((work / f"수업.{suffix}").read_bytes())
    assert converse(Session(work, engine), f"남의것.{suffix} 여행 폴더에 풀어").status == "refused"
    converse(Session(work, engine), f"수업.{suffix} 여행 폴더에 풀어")
    assert state(work / "여행/수업") == state(work / "수업")


def test_one_earlier_change_is_undone_alone(work, engine):
    said = "표.pdf 이름을 가격으로 바꿔", "노래 지워", "이름 바꾼 거 되돌려 줘"
    converse(Session(work, engine), *said)
    assert (work / "표.pdf").exists() and not (work / "노래.mp3").exists()


def test_emptying_the_trash_needs_its_count_and_cannot_be_undone(work, engine):
    turn = Session(work, engine).understand("휴지통 비워 줘")
    assert turn.needs_own_consent and turn.outcome.plan.is_large
    assert not turn.outcome.plan.undoable


def test_a_picture_is_opened_where_there_is_a_desktop(work, engine, tmp_path, monkeypatch):
    (tmp_path / "xdg-open").touch(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    monkeypatch.setenv("DISPLAY", ":0")
    for say in ("b.jpg 열어 줘", "b.jpg 보여 줘"):
        assert Session(work, engine).understand(say).outcome.plan.only_opens
    monkeypatch.delenv("DISPLAY")
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    reply = converse(Session(work, engine), "b.jpg 열어 줘")
    assert reply.status != "done" and "데스크톱" in message_of(reply)


def test_files_that_are_all_of_one_kind_are_sorted_by_extension(home, engine):
    for name in ("소식.pdf", "원고.hwpx"):
        kit.Home(home).put(f"글/{name}", name)
    session = Session(home / "글", engine)
    session.carry_out(session.understand("종류별로 정리해 줘"))
    assert (home / "글/pdf/소식.pdf").exists() and (home / "글/hwpx/원고.hwpx").exists()
