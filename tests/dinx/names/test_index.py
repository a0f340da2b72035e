import time

from dinx.dialogue.session import Session
from dinx.names.index import NameIndex
from tests.dinx.scratch import converse


def found(index, word, home):
    return [path.rpartition("/")[2] for path in index.names(time.time()).paths([{word}], str(home))]


def test_it_follows_the_disk(home):
    (home / "서류").mkdir()
    (home / "서류" / "견적서.pdf").touch()
    index = NameIndex(str(home), is_home=True)
    assert found(index, "견적", home) == ["견적서.pdf"]
    (home / "서류" / "견적서.pdf").rename(home / "서류" / "새 견적.pdf")
    assert found(index, "견적", home) == ["새 견적.pdf"]


def test_a_damaged_index_is_built_again(home, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    (home / "견적서.pdf").touch()
    NameIndex(str(home), is_home=True).names(0)
    stored = [path for path in tmp_path.rglob("*") if path.is_file()]
    assert stored
    for path in stored:
        path.write_bytes(b"no database" * 1000)
    assert found(NameIndex(str(home), is_home=True), "견적", home) == ["견적서.pdf"]


def test_widening_passes_over_what_programs_keep(home, engine):
    for folder in ("일/node_modules", "일/받은 것"):
        (home / folder).mkdir(parents=True)
        (home / folder / "견적서_한빛.txt").write_text("x")
    assert converse(Session(home, engine), "한빛 견적서 어디 있어").paths == [
        "일/받은 것/견적서_한빛.txt"
    ]


def test_a_deletion_far_off_is_asked_about_with_its_plan(home, engine):
    (home / "일").mkdir()
    (home / "일" / "견적서_한빛.txt").touch()
    session = Session(home, engine)
    asked = converse(session, "한빛 견적서 지워")
    assert (asked.status, len(asked.choices)) == ("question", 1)
    assert session.understand("네").is_agreed
