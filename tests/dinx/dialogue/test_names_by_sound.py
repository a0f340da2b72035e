import pytest

from dinx.dialogue.session import Session
from dinx.dialogue.vocabulary import spoken_terms
from dinx.terminal.messages import message_of
from tests.dinx.scratch import converse


@pytest.fixture
def session(engine, tmp_path):
    for name in ("kubernetes.md", "macos.md", "bogoseo.hwp", "grammarly.txt", "imagenet.zip"):
        (tmp_path / name).touch()
    return Session(tmp_path, engine)


@pytest.mark.parametrize(("said", "name"), [("맥오에스", "macos.md"), ("보고서", "bogoseo.hwp")])
def test_an_unusual_reading_reaches_its_file(session, said, name):
    assert converse(session, f"{said} 파일 찾아 줘").paths == [name]


@pytest.mark.parametrize(
    ("request_", "name"),
    [("그래머리 파일 찾아 줘", "grammarly.txt"), ("이미지넷을 찾아 줘", "imagenet.zip")],
)
def test_a_name_that_also_spells_korean_words_stays_whole(session, request_, name):
    assert converse(session, request_).paths == [name]


def test_a_name_that_is_also_a_word_of_the_shell_never_widens_a_change(session):
    (session.cwd / "contents.md").touch()
    (session.cwd / "보관").mkdir()
    converse(session, "컨텐츠를 보관 폴더로 복사해 줘")
    assert {path.name for path in (session.cwd / "보관").iterdir()} <= {"contents.md"}


def test_a_slip_is_asked_about_before_anything_changes(session):
    reply = converse(session, "쿠버네틱스를 클러스터로 이름 바꿔 줘")
    assert (reply.status, "kubernetes.md" in message_of(reply)) == ("question", True)
    assert converse(session, "네").paths == ["클러스터.md"]


def test_hangul_finds_latin_contents_only_where_no_file_holds_it(session):
    (session.cwd / "cookie.txt").write_text("butter\nsugar\n")
    assert converse(session, "내용에 버터가 있는 파일 찾아 줘").paths == ["cookie.txt"]
    (session.cwd / "파이.txt").write_text("버터 한 컵\n")
    assert converse(session, "내용에 버터가 있는 파일 찾아 줘").paths == ["파이.txt"]


def test_a_new_name_said_with_its_dot_may_share_a_stem(session):
    (session.cwd / "레시피").mkdir()
    converse(session, "레시피 폴더를 레시피 점 집으로 압축해 줘")
    assert (session.cwd / "레시피.zip").is_file()


def test_the_korean_words_within_a_name_can_be_heard(session):
    for name in ("근무표_11월.txt", "근무표_12월.txt"):
        (session.cwd / name).touch()
    heard = [word.morpheme.lemma for word in spoken_terms(session.context.world(), [])]
    assert heard.count("근무표") == 1
