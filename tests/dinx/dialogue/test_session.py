import json
import subprocess
import sys
import unicodedata
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from dinx.actions.action import HELP
from dinx.dialogue import taught
from dinx.dialogue.planning import Proposal
from dinx.dialogue.session import Session
from dinx.files.disk.places import data_folder
from dinx.problems import Failure, Refusal
from dinx.terminal.messages import message_of
from tests.dinx.scratch import build, converse, state


@pytest.fixture
def folder(tmp_path):
    return build("everyday", tmp_path / "folder")


@pytest.fixture
def session(folder, engine):
    return Session(folder, engine)


def test_a_turn_that_is_left_changes_nothing(session, folder):
    before = state(folder)
    reply = session.leave(session.understand("일지를 창고 폴더로 옮겨 줘"))
    assert (reply.status, reply.command) == ("planned", "mv 일지.txt 창고/")
    assert state(folder) == before


def test_a_fragment_corrects_a_request_under_review(session):
    session.leave(session.understand("일지를 창고 폴더로 옮겨 줘"))
    assert converse(session, "아니, 그림 폴더로").command == "mv 일지.txt 그림/"


def test_a_fragment_does_not_repeat_a_change_unless_it_says_also(session, folder):
    assert converse(session, "일지 지워 줘", "계획서는").status == "not_understood"
    assert (folder / "계획서.hwp").exists()


def test_a_file_can_be_taken_out_of_a_plan(session, folder):
    turn = session.understand("어제 수정한 파일을 창고 폴더로 복사해 줘")
    assert session.carry_out(session.without(turn, [str(folder / "일지.txt")])).paths == [
        "계획서.hwp"
    ]
    assert [path.name for path in (folder / "창고").iterdir()] == ["계획서.hwp"]


@pytest.mark.parametrize("answer", ["두 번째", "2번이요", "2번이에요", "2번입니다", "둘째야"])
def test_two_good_matches_make_a_question_that_a_number_answers(answer, session, folder):
    (folder / "일지.hwp").touch()
    question = converse(session, "일지 지워 줘")
    assert question.status == "question"
    assert "1) 일지.hwp, 2) 일지.txt" in message_of(question)
    assert converse(session, answer).command == "gio trash 일지.txt"


def test_heard_is_in_standard_spelling(session):
    assert converse(session, "pail mongnok boyeojwo").heard == "파일 목록 보여 줘"


def test_an_unknown_word_is_pointed_at_with_the_nearest_ability(session):
    reply = converse(session, "쓸데없는 것들 지워 줘")
    assert reply.status in ("not_understood", "question")
    assert "쓸데" in message_of(reply)


@pytest.mark.parametrize(
    "name",
    ["-rf", "a b.txt", "$(touch x)", "[x].txt", unicodedata.normalize("NFD", "한글.txt"), "회의"],
)
def test_an_awkward_name_can_be_chosen_and_copied(name, session, folder):
    (folder / name).write_text("x")
    said = unicodedata.normalize("NFC", name)
    assert converse(session, f'"{said}"를 창고 폴더로 복사해 줘').status == "done"
    assert [path.name for path in (folder / "창고").iterdir()] == [name]


@pytest.mark.parametrize("encoding", ["cp949", "utf-16", "utf-8-sig"])
def test_text_reads_the_same_in_any_encoding(encoding, session, folder):
    (folder / "글.txt").write_bytes("똠방\r\n가나\r\n똠얌\r\n".encode(encoding))
    assert converse(session, "글.txt 정렬해 줘").output == "가나\n똠방\n똠얌"
    assert converse(session, '글.txt에서 "똠"이 들어간 줄 세어 줘').output == "2"


def test_stopping_a_process_is_reviewed_as_impossible_to_undo(session):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as child:
        turn = session.understand(f"{child.pid}번 프로세스 종료해 줘")
        assert turn.needs_consent
        assert not turn.outcome.plan.undoable
        assert session.carry_out(turn).status == "done"
        assert child.wait(timeout=30) < 0


@pytest.mark.parametrize(
    ("request_text", "command"),
    [
        ("디스크 남은 용량 보여줘", "df -h ."),
        ("지금 몇 시야", "date"),
        ("폴더 구조 보여줘", "tree ."),
        ("계획서 크기가 얼마야", "du -sbc 계획서.hwp"),
        ("자세히 보여줘", "ls -l"),
        ("실행 중인 프로세스 보여줘", "ps -e -o pid,pcpu,rss,comm"),
        ("뭘 할 수 있어?", ""),
    ],
)
def test_facts_are_shown(request_text, command, session):
    reply = converse(session, request_text)
    assert (reply.status, reply.command) == ("done", command)
    assert reply.output


@pytest.mark.parametrize("example", [each for entry in HELP.values() for each in entry.examples])
def test_each_example_in_the_help_is_understood(example, session):
    assert session.leave(session.understand(example)).status != "not_understood"


@pytest.mark.parametrize(
    "text",
    ["파일 " * 600, "파일과 " * 200 + "파일 지워", "(" * 400 + "파일" + ")" * 400, "이" * 900],
)
def test_an_enormous_request_is_refused(text, session):
    assert converse(session, text).status == "refused"


WORDS = [
    "파일",
    "폴더",
    "일지",
    "창고",
    "그거",
    "어제",
    "모든",
    "가장",
    "큰",
    "3개",
    "줄",
    "마지막",
    "를",
    "로",
    "에서",
    "의",
    "만",
    "빼고",
    "와",
    "아니",
    "라는",
    "이름",
    "보여줘",
    "찾아서",
    "지워",
    "복사해",
    "만들고",
    "바꿔",
    "정렬",
    "저장해",
    "압축",
    "권한",
    "몇",
    "뭐야",
    "응",
    "0",
    "99999999999999999999",
    "1.5",
    "년",
    "월",
    "일",
    "전",
    "MB",
    "이상",
    "번째",
    "notes.txt",
    "*.txt",
    "..",
    "/",
    "~",
    "(",
    ")",
    ",",
    '"',
    "?",
    "vkdlf",
    "pha-il",
]


@settings(
    max_examples=250, deadline=None, derandomize=True, suppress_health_check=list(HealthCheck)
)
@given(st.lists(st.lists(st.sampled_from(WORDS), max_size=7).map(" ".join) | st.text(), max_size=3))
def test_any_text_gets_a_reply(session, utterances):
    session.dismiss()
    for text in utterances:
        turn = session.understand(text)
        is_harmless = isinstance(turn.outcome, Proposal) and turn.outcome.cwd == session.cwd
        act = session.carry_out if is_harmless and not turn.needs_consent else session.leave
        assert message_of(act(turn))


class TestTeaching:
    @pytest.mark.parametrize(
        ("word", "meanings", "request_text", "command"),
        [
            ("슥삭하다", ["삭제하다"], "일지 슥삭해 줘", "gio trash 일지.txt"),
            ("쟁이다", ["옮기다"], "일지를 창고로 쟁여 주세요", "mv 일지.txt 창고/"),
            ("명부", [".csv", ".tsv"], "명부 파일 지워", "gio trash people.csv"),
            ("서재", ["papers"], "일지를 서재로 복사해", "cp -a 일지.txt papers/"),
        ],
    )
    def test_a_taught_word_works_in_a_later_session(
        self, word, meanings, request_text, command, folder, engine
    ):
        assert not Session(folder, engine).understand(request_text).needs_consent
        taught.teach(word, meanings, folder, engine)
        assert converse(Session(folder, engine), request_text).command == command

    def test_a_meaning_that_is_unknown_is_refused(self, folder, engine):
        with pytest.raises(Refusal, match="뭐시기"):
            taught.teach("슥삭", ["뭐시기"], folder, engine)

    def test_the_first_format_opens(self, session, home):
        words = [{"word": "명부", "type": "kind", "meaning": "csv"}]
        self.store(json.dumps({"version": 1, "words": words}))
        assert converse(session, "명부 파일 찾아 줘").paths == ["people.csv"]

    def test_a_damaged_file_is_named_and_left_alone(self, session, folder, engine):
        path = self.store("{")
        assert "words.json" in message_of(converse(session, "파일 목록 보여 줘"))
        with pytest.raises(Failure):
            taught.teach("명부", [".csv"], folder, engine)
        assert path.read_text() == "{"

    @staticmethod
    def store(text):
        path = Path(data_folder(), "words.json")
        path.parent.mkdir(parents=True)
        path.write_text(text)
        return path


@pytest.mark.parametrize("name", ["프로젝트", "project"])
def test_a_folder_called_project_comes_before_the_project_around_it(name, session, folder):
    (folder / name).mkdir()
    (folder / "Makefile").touch()
    assert converse(session, "일지를 프로젝트 폴더로 옮겨").command == f"mv 일지.txt {name}/"
