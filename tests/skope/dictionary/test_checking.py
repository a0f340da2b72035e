import pytest

from skope.cli import main


def test_every_mistake_is_reported_with_its_file_and_line(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    (tmp_path / "own.grammar").write_text("%root  n\nlamp  n\n", encoding="utf-8")
    words = "[noun.common]\nlamp  전등 LED등\nlmap  조명\n[verb.action]\nlamp  켜다 듣/ㅂ\n"
    (tmp_path / "own.words").write_text(words, encoding="utf-8")
    assert main(["lexicon", "check", str(tmp_path)]) == 1
    assert [line.rpartition("own.")[2] for line in capsys.readouterr().err.splitlines()] == [
        "words:2: 'LED등' mixes Hangul syllables with other characters, so it cannot be said",
        "words:3: the grammar has no category for the sense 'lmap'",
        "words:5: '켜다' is a dictionary form: a verb is listed by its stem, '켜'",
        "words:5: '듣' does not fit the paradigm 'ㅂ', so it has no form",
    ]


@pytest.mark.parametrize(
    ("name", "text", "complaint"),
    [
        ("inflection.txt", r"verb  V$  \9  offers a", "bad pattern or replacement"),
        ("trigrams.tsv", "$ $\tlamp=0", "expected two classes"),
        ("trigrams.tsv", "$\tlamp=1", "expected two classes"),
        ("trigrams.tsv", "", "there are no counts"),
        ("more.grammar", "%roots  n", "no directive is called '%roots'"),
    ],
)
def test_a_broken_table_is_named(tmp_path, monkeypatch, capsys, name, text, complaint):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    (tmp_path / "own.grammar").write_text("%root  n", encoding="utf-8")
    (tmp_path / name).write_text(text, encoding="utf-8")
    assert main(["lexicon", "check", str(tmp_path)]) == 1
    assert f"{name}:1: {complaint}" in capsys.readouterr().err


def test_a_verb_is_found_by_its_dictionary_form(capsys):
    assert main(["lexicon", "지우다", "없는말"]) == 1
    output = capsys.readouterr()
    assert output.out.startswith("지우\tverb.action\t")
    assert "not in the lexicon: '없는말'" in output.err
