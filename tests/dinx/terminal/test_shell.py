"""The real shell, typed to in a pseudo-terminal."""

import os
import re

from dinx.terminal.editor.line_history import history_path
from tests.dinx.contents.documents import xlsx
from tests.dinx.terminal.support import (
    CANCEL,
    CANCELLED,
    COPY,
    DETAILS,
    DONE,
    DOWN,
    ENTER,
    F1,
    FILES,
    PAGE_DOWN,
    PAGE_UP,
    QUESTION,
    QUIT,
    READINGS,
    SEARCH,
    TAB,
    TALK,
    UP,
    names_in,
    write_settings,
)


def test_a_request_is_reviewed_corrected_confirmed_and_undone(launch, work):
    shell = launch()
    shell.wait_for("회의록.txt를 보관 폴더로 복사해 줘", "녹음만 저장합니다")
    shell.enter(
        COPY,
        "3개",
        "2  report.txt",
        "수정+하+ㄴ",
        "├─ 파일을",
        "cp -a memo.txt report.txt",
        QUESTION,
    )
    shell.press(DETAILS, "음소 격자", "범주 문법 트리", "삼각 표", "고른 해석", QUESTION, "F1")
    shell.press(FILES, "[✓] 2  report.txt", "Esc")
    shell.press(DOWN + " " + ENTER, "cp -a memo.txt 보고서.hwp 보관/", QUESTION)
    shell.enter("아니, 백업 폴더로", "cp -a memo.txt 보고서.hwp backup/", QUESTION)
    assert names_in(work / "backup") == set()

    shell.enter("네", DONE)
    assert names_in(work / "backup") == {"memo.txt", "보고서.hwp"}
    assert names_in(work / "보관") == set()

    shell.enter("방금 한 거 취소해 줘", "되돌립니다", QUESTION)
    shell.enter("y", DONE)
    assert names_in(work / "backup") == set()
    shell.press(QUIT)
    assert shell.exit_code() == 0


def test_only_a_yes_carries_out_a_change(launch, work):
    shell, before = launch(), names_in(work)
    for refusal in (ENTER, "아니" + ENTER, CANCEL):
        shell.enter("memo.txt 지워 줘", QUESTION)
        shell.press(refusal, CANCELLED)
        shell.enter("네", "기다리고 있는 질문이 없습니다")
    shell.enter("memo.txt 지워 줘", QUESTION)
    shell.enter("report.txt 지웠어", "지난 일", "memo.txt", QUESTION)
    shell.enter("현재 위치 알려 줘", "pwd")
    shell.enter("네", "기다리고 있는 질문이 없습니다")
    assert names_in(work) == before


def test_a_request_can_be_edited_or_read_another_way(launch, work):
    shell = launch()
    shell.enter("memo.txt를 찾아서 보관으로 옮겨", "mv memo.txt 보관/", QUESTION)
    shell.press(READINGS, "(•)", "( )", "Esc")
    shell.press(ENTER, "mv memo.txt", "mv memo.txt", QUESTION, "F1")
    shell.clear()
    shell.press(UP, "보관으로 옮겨")
    shell.press("\x7f\x7f복사해" + ENTER, "cp -a memo.txt 보관/", QUESTION)
    shell.enter("응", DONE)
    assert (work / "memo.txt").exists() and names_in(work / "보관") == {"memo.txt"}


def test_a_large_change_needs_its_count(launch, work):
    for number in range(120):
        (work / f"{number}.log").touch()
    shell = launch()
    shell.enter("*.log 파일을 보관 폴더로 옮겨 줘", "… 외 114개", "실행하려면 120 입력")
    shell.enter("네", "❯ 네", "실행하려면 120 입력")
    assert names_in(work / "보관") == set()
    shell.enter("120", DONE)
    assert len(names_in(work / "보관")) == 120


def test_pages_leave_the_prompt_open_for_the_next_request(launch, work, monkeypatch):
    monkeypatch.delenv("PAGER")
    write_settings('parse = "folded"')
    for number in range(1, 61):
        (work / "보관" / f"{number:02}.log").touch()
    shell = launch(rows=30)
    shell.enter("보관 폴더 보여 줘", "명령", " 1  보관/01.log", "1쪽", "PgDn")
    assert "형태소" not in shell.text and "30.log" not in shell.text
    shell.press(ENTER, "30  보관/30.log", "2쪽", "F1")
    shell.press(PAGE_UP, " 1  보관/01.log", "1쪽", "F1")
    shell.enter("30번 지워 줘", "1  보관/30.log", QUESTION)
    shell.enter("보관 폴더에 있는 파일 다 지워 줘", "6  보관/06.log", "… 외 54개", QUESTION)
    shell.press(PAGE_DOWN, " 7  보관/07.log", "33줄 남음", QUESTION)


def test_the_prompt_previews_completes_and_remembers(launch):
    shell = launch()
    shell.clear()
    shell.press("phail moklok poye cwe", "파일 목록 보여 줘")
    shell.press(ENTER, "memo.txt", "✓")
    shell.clear()
    shell.press("rep" + TAB, "❯ report.txt")
    shell.press(" 내용 보" + TAB, "보관/", "F1")
    assert "보여" in shell.text
    shell.press(CANCEL + QUIT)
    assert shell.exit_code() == 0
    assert history_path().stat().st_mode & 0o777 == 0o600

    again = launch()
    again.wait_for("F1")
    assert "해 보기" not in again.text
    again.press("pha", "❯ phail moklok poye cwe")
    again.clear()
    again.press("\x15" + SEARCH + "moklok", "phail moklok poye cwe", "기록 검색: moklok")


def test_an_escape_runs_in_the_own_shell_and_folder(launch, work, monkeypatch):
    monkeypatch.setenv("SHELL", "/bin/sh")
    shell = launch()
    shell.enter("보관 폴더로 가 줘", "cd 보관")
    assert "~/work/보관" in shell.text
    shell.enter("!touch made; exit 3", "되돌릴 수 없습니다", "종료 코드 3")
    assert names_in(work / "보관") == {"made"}
    shell.clear()
    shell.press("!sed s/^/heard:/" + ENTER, "되돌릴 수 없습니다")
    # Dash drops a Ctrl-C that comes while it starts a program, so the program answers first.
    shell.press("hello" + ENTER, "heard:hello")
    shell.press(CANCEL, "종료 코드", "F1")


def test_awkward_input_and_names_stay_text(launch, work):
    for name in ("[red]a[", "b\x1b]0;title\x07", os.fsdecode(b"c\xff"), "d\ne"):
        (work / name).touch()
    shell = launch()
    shell.enter("파일 목록 보여 줘", "[red]a[", r"b\x1b]0;title\x07", r"c\xff", r"d\ne")
    assert shell.screen.title == ""
    shell.enter("", "아무 말도 없었습니다")
    shell.enter("\udcff\udcfe 보여 줘", r"\xff\xfe", "?")
    shell.press(TALK, "마이크가 없습니다", "음성 사용 불가")
    shell.enter("memo.txt 내용 보여 줘", "inside memo.txt")


def test_settings_apply_in_a_narrow_terminal_without_colour(launch, work, monkeypatch):
    write_settings('language = "en"\nreview = "everything"\nhistory = false\nvoice = "off"')
    monkeypatch.setenv("NO_COLOR", "1")
    monkeypatch.setenv("PAGER", "sed s/^/paged:/")
    (work / "memo.txt").write_text("".join(f"line {number}\n" for number in range(200)))
    shell = launch(columns=60, rows=50)
    shell.wait_for("F1")
    shell.press(F1, "Keys", "hands-free", "settings.toml")
    shell.enter("memo.txt 내용 보여 줘", "Morphemes", "cat memo.txt", "Go ahead?")
    assert "line 0" not in shell.text
    shell.enter("yes", "paged:line 199")
    assert not re.search(rb"\x1b\[(\d+;)*[39][0-7](;\d+)*m", shell.raw)
    assert not history_path().exists()


def test_run_asks_on_a_terminal(launch, work):
    run = launch("run", "memo.txt 지워 줘", COPY)
    run.wait_for(QUESTION)
    run.press(ENTER, CANCELLED, "cp -a", QUESTION)
    run.press("네" + ENTER, DONE)
    assert run.exit_code() == 0
    assert names_in(work / "보관") == {"memo.txt", "report.txt", "보고서.hwp"}


def test_a_plan_that_is_asked_about_shows_its_whole_review_and_takes_one_yes(launch, work):
    shell = launch()
    shell.enter(
        "정리해 줘", "4개", "새 폴더 2개", "정리한 뒤", "└── txt/", "제가 골랐습니다", QUESTION
    )
    shell.enter("네", DONE)
    assert len(names_in(work / "txt")) == 3


def test_copies_are_shown_in_groups_and_details_with_numbers(launch, work):
    (work / "사본.txt").write_bytes((work / "memo.txt").read_bytes())
    shell = launch()
    shell.enter("중복 파일 찾아 줘", "× 2, 낭비", "1  사본.txt  ← 남길 것", "2  memo.txt")
    shell.enter("ls -l *.txt", "2  -rw", "report.txt")
    shell.enter("2번 지워", "report.txt를 휴지통으로", QUESTION)


def test_a_workbook_is_shown_as_a_table_under_the_names_of_its_sheets(launch, work):
    (work / "장부.xlsx").write_bytes(xlsx(봄=[["원두", 1200], ["컵", 5]], 가을=[["우유", 90]]))
    launch().enter("장부.xlsx 읽어 줘", "[봄]", "원두    1200", "컵         5", "[가을]", "우유")


def test_a_long_search_shows_that_it_goes_on_and_can_be_stopped(launch, work):
    for name in ("a.bin", "b.bin"):
        (work / name).touch()
        os.truncate(work / name, 1 << 40)
    shell = launch()
    shell.wait_for("F1")
    shell.press("중복 파일 찾아 줘" + ENTER, "살펴보는 중", "Ctrl-C 중단")
    shell.press(CANCEL)
    shell.wait_for("❯", "F1", gone="살펴보는 중")
    shell.enter("현재 위치 알려 줘", "pwd")
