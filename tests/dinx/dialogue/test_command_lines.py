"""Typed commands do what the real ones do, or are offered to the person's own shell."""

import getpass

import pytest

from dinx.controls import Controlling
from dinx.dialogue.session import Session
from dinx.files.plan.steps import RunProgram
from dinx.terminal.messages import message_of
from tests.dinx.scratch import bash, build, converse, state

CHANGING = [
    "cp notes.txt copy",
    "cp -r papers 창고",
    "cp *.txt 창고/",
    "cp notes.txt{,.bak}",
    "mv notes.txt 일지.txt 창고",
    "mv -f notes.txt 일지.txt",
    "rm *.log",
    "rm -rf papers",
    "mkdir -p 가/나 다",
    "mkdir 새폴더",
    "mkdir -p notes/옛것",
    "touch 'a b.txt'",
    "ln -s notes.txt link",
    "chmod u+x,go-r tool.py",
    "cd papers && rm draft.txt",
]


@pytest.mark.parametrize("line", CHANGING)
def test_a_changing_command_matches_the_real_one_and_is_undone(line, tmp_path, engine):
    ours, twin = build("everyday", tmp_path / "ours"), build("everyday", tmp_path / "twin")
    session, before = Session(ours, engine), state(ours)
    turn = session.understand(line)
    assert turn.needs_consent and not turn.needs_own_consent
    assert session.carry_out(turn).status == "done"
    assert bash(line, twin).returncode == 0
    assert state(ours) == state(twin)
    session.carry_out(session.undoing())
    assert state(ours) == before


@pytest.mark.parametrize(
    "line",
    [
        *("ls papers", "cat notes.txt", "head -n 2 server.log", "tail -1 server.log"),
        *("wc -l *.txt", "cat 일지.txt notes.txt", "head -1 *.txt", "tail -n 1 notes.txt tool.py"),
    ],
)
def test_a_reading_command_prints_what_the_real_one_does(line, tmp_path, engine):
    folder = build("everyday", tmp_path)
    printed = converse(Session(folder, engine), line).output.replace("papers/", "")
    assert printed.split() == bash(line, folder).stdout.split()


SAID_ALOUD = {
    "씨디 창고": "cd 창고",
    "씨디 점점": "cd ..",
    "엘에스 그림": "ls 그림",
    "피더블유디": "pwd",
    "캣 일지": "cat 일지.txt",
    "엠케이디아이알 답사": "mkdir 답사",
    "메이크 디렉토리 가을 소풍": "mkdir '가을 소풍'",
    "씨피 일지 창고": "cp -a 일지.txt 창고/",
    "엠브이 계획서 창고": "mv 계획서.hwp 창고/",
    "알엠 계획서": "gio trash 계획서.hwp",
}


@pytest.mark.parametrize(("said", "command"), SAID_ALOUD.items())
def test_a_command_may_be_said_in_hangul(said, command, tmp_path, engine):
    assert Session(build("everyday", tmp_path), engine).understand(said).outcome.command == command


def test_a_last_word_that_sounds_like_fillers_stays_in_the_name(tmp_path, engine):
    converse(Session(tmp_path, engine), "엠케이디아이알 회의 자료", "네")
    assert [path.name for path in tmp_path.iterdir()] == ["회의 자료"]


def test_a_name_that_sounds_like_a_command_stays_a_name(tmp_path, engine):
    (build("everyday", tmp_path) / "씨디 창고.txt").touch()
    plan = Session(tmp_path, engine).understand("씨디 창고 지워 줘").outcome
    assert plan.command == "gio trash '씨디 창고.txt'"


def test_tail_follows_a_file_itself(tmp_path, engine):
    turn = Session(build("everyday", tmp_path), engine).understand("tail -n 1 -f server.log")
    with open(tmp_path / "server.log", "a") as log:
        log.write("more\n")
    assert next(turn.outcome.results[-1].following()) == "more"


def test_the_input_method_may_be_left_on(tmp_path, engine):
    session = Session(build("everyday", tmp_path), engine)
    assert converse(session, "ㅣㄴ").paths == converse(session, "ls").paths != []


@pytest.mark.parametrize(
    "line",
    [
        "rm --one-file-system notes.txt",
        "cat notes.txt | wc",
        "find . -delete",
        "sed -i 1d 일지.txt",
    ],
)
def test_what_dinx_cannot_do_exactly_is_offered_to_the_shell(line, tmp_path, engine):
    turn = Session(build("everyday", tmp_path), engine).understand(line)
    [step] = turn.outcome.plan.steps
    assert isinstance(step, RunProgram) and turn.needs_own_consent
    assert not turn.outcome.plan.undoable


def test_a_programs_name_is_no_yes(tmp_path, engine, monkeypatch):
    (tmp_path / "make").touch(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    turn = Session(tmp_path, engine).understand("make")
    assert turn.answer is None and turn.needs_own_consent


def test_a_script_is_run_only_with_its_own_consent(tmp_path, engine):
    for say in ("tool.py 실행해 줘", "tool.py 돌려 줘"):
        assert Session(build("everyday", tmp_path), engine).understand(say).needs_own_consent


@pytest.fixture
def repository(tmp_path):
    setting_up = """git init -q -b trunk; git config user.name 누리; git config user.email a@b.c
        echo 1 > a.txt; git add .; git commit -qm first; echo 2 > a.txt; echo > new.txt
        git config core.pager 'touch ran'; git config core.fsmonitor 'touch ran'
        git config diff.external 'touch ran'"""
    bash(setting_up, tmp_path)
    return tmp_path


@pytest.mark.parametrize(
    ("say", "shown"),
    [
        ("깃 상태 보여 줘", "new.txt"),
        ("지금 브랜치 뭐야", "trunk"),
        ("최근 커밋 세 개", "first"),
        ("깃 diff 보여 줘", "+2"),
        ("git log --oneline", "first"),
        ("내가 누구야", getpass.getuser()),
        ("LANG 환경 변수 보여 줘", "C.UTF-8"),
        ("깃 버전 뭐야", "git version"),
    ],
)
def test_a_program_answers_and_nothing_that_a_repository_names_is_run(
    say, shown, repository, engine
):
    reply = converse(Session(repository, engine), say)
    assert shown in reply.output, message_of(reply)
    assert not (repository / "ran").exists()


@pytest.mark.parametrize(
    ("say", "control"),
    [
        ("종료", "quit"),
        ("나가기", "quit"),
        ("exit", "quit"),
        ("잠깐 쉬어", "sleep"),
        ("딩스야 일어나", "wake"),
        ("다음 쪽 보여 줘", "next"),
        ("다른 해석", "readings"),
        ("자세한 설명 보여 줘", "details"),
        ("화면 지워 줘", "clear"),
        ("한 번 더", "repeat"),
    ],
)
def test_what_a_key_does_can_be_said(say, control, tmp_path, engine):
    outcome = Session(tmp_path, engine).understand(say).outcome
    assert isinstance(outcome, Controlling) and outcome.control == control


@pytest.mark.parametrize("say", ["두 번째 거는 빼고", "2번 빼 줘"])
def test_a_number_leaves_a_file_out_of_the_review(say, tmp_path, engine):
    session = Session(build("everyday", tmp_path), engine)
    turn = session.understand("txt 파일 다 지워")
    session.leave(turn)
    assert session.understand(say).outcome.chosen == turn.outcome.chosen[:1]


def test_a_large_change_is_confirmed_by_saying_its_count(tmp_path, engine):
    for number in range(120):
        (tmp_path / f"{number}.txt").touch()
    session = Session(tmp_path, engine)
    session.leave(session.understand("txt 파일 다 지워"))
    assert session.understand("백이십 개").outcome.control == "confirm"
    assert not isinstance(session.understand("백십 개").outcome, Controlling)


@pytest.mark.parametrize(
    ("correction", "name"),
    [
        ("정답 할 때 정", "정리함"),
        ("함정 할 때 함", "성리함"),
        ("정답 할 때 정, 리본 할 때 리로", "정리"),
    ],
)
def test_a_syllable_of_a_new_name_is_spelled_by_a_word_that_has_it(
    correction, name, tmp_path, engine
):
    session = Session(tmp_path, engine)
    session.leave(session.understand("성리함 폴더 만들어 줘"))
    converse(session, correction)
    assert [path.name for path in tmp_path.iterdir()] == [name]
