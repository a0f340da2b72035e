import pytest

from dinx.dialogue.session import Session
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
    assert (reply.status, "kubernetes.md" in reply.message) == ("question", True)
    assert converse(session, "네").paths == ["클러스터.md"]
