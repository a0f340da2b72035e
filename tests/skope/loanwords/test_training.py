from argparse import ArgumentParser
from itertools import product
from pathlib import Path

import pytest

from skope.errors import SkopeError, SourceError
from skope.loanwords import training
from skope.loanwords.corpus import is_held_out
from skope.loanwords.english import read_english, transcribe
from skope.loanwords.matching import matches_by
from skope.loanwords.model import LetterModel
from skope.loanwords.notation import to_syllables
from skope.loanwords.saying import sayings_by
from skope.loanwords.tables import read_readings

# An invented spelling in which c depends on the next letter, unlike anything in the shipped model.
SYLLABLES = {"ca": "마", "ci": "히", "ta": "나", "ti": "니", "ko": "보", "ku": "부"}
WORDS = {
    "".join(word): "".join(SYLLABLES[syllable] for syllable in word)
    for word in product(SYLLABLES, repeat=3)
}


def train(*arguments: str | Path) -> list[str]:
    parser = ArgumentParser()
    training.add_arguments(parser)
    lines: list[str] = []
    training.run(parser.parse_args(list(map(str, arguments))), lines.append)
    return lines


@pytest.fixture
def table(tmp_path: Path) -> Path:
    path = tmp_path / "loanwords.tsv"
    path.write_text("".join(f"{word}\t{said}\n" for word, said in WORDS.items()), encoding="utf-8")
    return path


def test_a_trained_model_reads_words_that_it_never_saw(table: Path, tmp_path: Path) -> None:
    output = tmp_path / "letters.model"
    lines = train(table, "--output", output, "--hold-out", "--epochs", "12")
    model = LetterModel(output)
    unseen = [word for word in WORDS if is_held_out(word)]
    assert lines[0] == f"{len(WORDS) - len(unseen)} aligned words"
    for word in unseen:
        assert sayings_by(model, word, 1) == ((WORDS[word], 0.0),)
        assert matches_by(model, WORDS[word], WORDS)[0] == (word, 0.0)


def test_bad_arguments_are_named(table: Path, tmp_path: Path) -> None:
    output = tmp_path / "letters.model"
    (empty := tmp_path / "empty.tsv").write_text("latin\thangul\n")
    with pytest.raises(SkopeError, match="cannot be read"):
        train(tmp_path / "missing.tsv", "--output", output)
    with pytest.raises(SkopeError, match="has no line"):
        train(empty, "--output", output)
    with pytest.raises(SkopeError, match="is not a folder"):
        train(table, "--output", tmp_path / "missing" / "letters.model")
    with pytest.raises(SkopeError, match="at least 1"):
        train(table, "--output", output, "--epochs", "0")
    assert not output.exists()


@pytest.mark.parametrize(
    ("phones", "hangul"),
    [
        ("K AE1 T", "캣"),
        ("T EY1 P", "테이프"),
        ("F IH1 L M", "필름"),
        ("S L AY1 D", "슬라이드"),
        ("F L AE1 SH", "플래시"),
        ("S W IH1 CH", "스위치"),
        ("T EY1 B AH0 L", "테이블"),
        ("K EH1 R", "케어"),
    ],
)
def test_english_is_transcribed_by_the_official_rules(phones: str, hangul: str) -> None:
    assert to_syllables(transcribe(phones.split())) == hangul


def test_only_words_that_inflect_are_taken_and_compounds_keep_their_parts(tmp_path: Path) -> None:
    path = tmp_path / "english.dict"
    path.write_text("pick P IH1 K\nup AH1 P\npickup P IH1 K AH2 P\npickups P IH1 K AH2 P S\n")
    assert [(word, to_syllables(s)) for word, s in read_english(path)] == [("pickup", "픽업")]


@pytest.mark.parametrize("text", ["src  source", "src  소스:cheap", "src  소스\nsrc  소스", "src"])
def test_a_mistake_in_a_table_is_pointed_at(text: str, tmp_path: Path) -> None:
    (path := tmp_path / "conventions.txt").write_text(text, encoding="utf-8")
    with pytest.raises(SourceError, match=r"conventions\.txt:\d"):
        read_readings(path)


def test_a_file_that_is_no_model_is_refused(table: Path) -> None:
    with pytest.raises(SourceError, match="not a letter model"):
        LetterModel(table)
