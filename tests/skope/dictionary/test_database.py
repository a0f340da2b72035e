import shutil
import sqlite3
from contextlib import closing

import pytest

from skope.dictionary.database import database_path, load_dictionary
from skope.errors import SourceError
from skope.resources import LEXICON


@pytest.fixture
def lexicon(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    folder = tmp_path / "lexicon"
    shutil.copytree(LEXICON / "korean", folder, ignore=shutil.ignore_patterns("*.words"))
    (folder / "own.words").write_text("[verb.action]\nlisten  듣/ㄷ\n", encoding="utf-8")
    return folder


def lemmas(dictionary):
    return {form.morpheme.lemma for form in dictionary.forms}


def test_the_database_holds_the_forms_and_both_matrices(lexicon):
    load_dictionary([lexicon])
    with closing(sqlite3.connect(database_path([lexicon]))) as db:
        assert ("ㄷㅡㄹ",) in db.execute("SELECT phonemes FROM forms").fetchall()
        assert ("verb.action", "ending.final") in db.execute("SELECT * FROM morpheme_connectivity")
        sounds = db.execute("SELECT * FROM phoneme_connectivity").fetchall()
    assert ("ㄹ adnominal>ㄹ", "ㅅ free>ㅆ", 1, "27") in sounds


def test_a_changed_source_is_compiled_again(lexicon):
    assert lemmas(load_dictionary([lexicon])) == {"듣"}
    (lexicon / "more.words").write_text("[noun.common]\nlamp  전등\n", encoding="utf-8")
    assert lemmas(load_dictionary([lexicon])) == {"듣", "전등"}


@pytest.mark.parametrize("damage", [b"", b"not a database" * 100])
def test_a_damaged_cache_is_rebuilt(lexicon, damage):
    load_dictionary([lexicon])
    database_path([lexicon]).write_bytes(damage)
    assert lemmas(load_dictionary([lexicon])) == {"듣"}
    assert database_path([lexicon]).read_bytes().startswith(b"SQLite")


def test_it_works_with_no_cache_to_write_to(lexicon, tmp_path):
    (tmp_path / "cache").write_text("a file where the folder should be")
    assert lemmas(load_dictionary([lexicon])) == {"듣"}


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("lamp  전등", "own.words:1: a heading"),
        ("[noun.comon]", "own.words:1: no tag is called 'noun.comon'"),
        ("[noun.common]\nlamp 전등", "own.words:2: expected 2 columns"),
        ("[verb.action]\nlisten  듣/x", "own.words:2: 듣/x: no paradigm"),
    ],
)
def test_a_mistake_is_reported_with_its_place(lexicon, text, complaint):
    (lexicon / "own.words").write_text(text, encoding="utf-8")
    with pytest.raises(SourceError, match=complaint):
        load_dictionary([lexicon])
