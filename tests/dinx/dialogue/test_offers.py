"""A new name that was heard is offered in Latin letters. The hearing itself is tested elsewhere."""

from dataclasses import replace

import pytest

from dinx.dialogue.offers import offered, with_offers
from dinx.dialogue.session import Session
from dinx.meaning.context import TwoReadings
from dinx.terminal.messages import message_of
from tests.dinx.scratch import converse

MAKE = "리포트라는 폴더를 만들어 줘"
RENAME = "메모를 리포트로 이름 바꿔 줘"


@pytest.fixture
def session(engine, tmp_path):
    (tmp_path / "메모.txt").touch()
    (tmp_path / "notes.txt").touch()
    (tmp_path / "보관").mkdir()
    return Session(tmp_path, engine)


def heard(session, text):
    turn = with_offers(session.understand(text))
    return turn, session.leave(turn)


@pytest.mark.parametrize(
    ("request_", "answer", "made"),
    [
        (MAKE, "영어로", "report"),
        (MAKE, "영어로 해 줘", "report"),
        (MAKE, "report로 써 줘", "report"),
        (MAKE, "아니 영어로 바꿔 줘", "report"),
        (MAKE, "1", "report"),
        (MAKE, "Reports_2", "Reports_2"),
        (MAKE, "레포트로", "레포트"),
        ("논문이라는 폴더를 만들어 줘", "thesis", "thesis"),
        ("라이트라는 폴더를 만들어 줘", "두 번째 거", "light"),
        (RENAME, "영어로", "report.txt"),
        (RENAME, "draft", "draft.txt"),
        ("리포트라는 폴더를 만들고 메모를 리포트 폴더로 옮겨 줘", "영어로", "report/메모.txt"),
        ("메모를 백업이라는 이름으로 압축해 줘", "영어로", "backup.zip"),
    ],
)
def test_an_answer_respells_the_new_name(session, request_, answer, made):
    heard(session, request_)
    assert converse(session, answer).status == "done"
    assert (session.cwd / made).exists()
    assert (
        len({path.name for path in session.cwd.iterdir()} - {"메모.txt", "notes.txt", "보관"}) == 1
    )


def test_the_reply_has_the_offer_and_the_plan_keeps_the_hangul(session):
    _, reply = heard(session, MAKE)
    assert "1) report" in message_of(reply)
    assert "리포트" in reply.command


@pytest.mark.parametrize(
    "request_", ["논문이라는 폴더를 만들어 줘", "메모를 보관 폴더로 복사해 줘", "노츠 지워 줘"]
)
def test_a_korean_word_or_a_name_that_exists_gets_no_offer(session, request_):
    turn, reply = heard(session, request_)
    assert (reply.status, offered(turn)) == ("planned", "")


def test_a_choice_between_two_plans_has_no_second_numbered_list(session):
    turn, other = session.understand(MAKE), session.understand("보고라는 폴더를 만들어 줘")
    requests, summaries = zip(
        *((t.verdicts[0].request, t.outcome.summary) for t in (turn, other)), strict=True
    )
    asked = with_offers(replace(turn, outcome=TwoReadings(requests, summaries)))
    assert message_of(session.leave(asked)).count("1)") == 1


def test_a_typed_name_gets_no_offer(session):
    assert offered(session.understand(MAKE)) == ""


def test_several_names_are_respelled_together(session):
    turn, _ = heard(session, "리포트랑 논문이랑 백업 폴더를 만들어 줘")
    assert offered(turn) == "리포트 → report, 백업 → backup"
    assert converse(session, "영어로").paths == ["report", "논문", "backup"]


def test_a_name_in_the_folder_still_corrects_which_file_is_meant(session):
    heard(session, RENAME)
    converse(session, "notes.txt")
    assert {path.name for path in session.cwd.iterdir()} == {"메모.txt", "리포트.txt", "보관"}


@pytest.mark.parametrize("answer", ["9", "영어로 바꾸지 마", "일본어로", "글쎄"])
def test_an_answer_that_picks_no_spelling_makes_nothing(session, answer):
    heard(session, MAKE)
    assert converse(session, answer).status != "done"
    assert len(list(session.cwd.iterdir())) == 3
