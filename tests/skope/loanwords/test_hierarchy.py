import gzip
import json
from argparse import ArgumentParser
from itertools import product
from math import exp

import pytest

from skope.errors import SourceError
from skope.loanwords import hierarchy_training
from skope.loanwords.columns import MorphLexicon
from skope.loanwords.corpus import is_held_out
from skope.loanwords.heard import Heard
from skope.loanwords.hierarchy import Hierarchy, shipped_hierarchy
from skope.loanwords.parsing import parse_letters, parse_sounds

# An invented spelling, in which both c and ㄴ depend on the vowel after them.
SYLLABLES = {"ca": "마", "ci": "히", "ta": "나", "di": "니", "ko": "보", "ku": "부"}
WORDS = {
    "".join(word): "".join(SYLLABLES[syllable] for syllable in word)
    for word in product(SYLLABLES, repeat=3)
}


def train(folder, *options):
    table, output = folder / "loanwords.tsv", folder / "hierarchy.json.gz"
    table.write_text("".join(f"{word}\t{said}\n" for word, said in WORDS.items()), encoding="utf-8")
    parser = ArgumentParser()
    hierarchy_training.add_arguments(parser)
    arguments = parser.parse_args(map(str, (table, "--output", output, *options)))
    hierarchy_training.run(arguments, lambda line: None)
    return output


def test_one_model_runs_both_ways_on_words_that_it_never_saw(tmp_path):
    hierarchy = Hierarchy(train(tmp_path, "--hold-out"))
    unseen = [word for word in WORDS if is_held_out(word)]
    assert len(unseen) > 20
    for word in unseen:
        heard = Heard(WORDS[word])
        said = parse_letters(hierarchy, word)[0]
        spelled = parse_sounds(hierarchy, heard, 0, [heard.end])[0]
        assert (said.hangul, spelled.letters) == (WORDS[word], word)
        assert said.cost == pytest.approx(spelled.cost)


def test_a_parse_has_every_layer():
    best = parse_letters(shipped_hierarchy(), "textbook")[0]
    assert best.hangul == "텍스트북"
    assert [column.morph for column in best.columns] == ["root", *["root+"] * 3] * 2
    assert [(c.letter, c.sounds, c.part) for c in best.columns[:4]] == [
        ("t", "ㅌ", "onset"),
        ("e", "ㅔ", "nucleus"),
        ("x", "Kㅅㅡ", "filler"),
        ("t", "ㅌㅡ", "filler"),
    ]


@pytest.mark.parametrize("below", [(), ("o",), ("o", "ㅗ")])
def test_the_probabilities_of_a_layer_add_up_to_one(below):
    hierarchy = shipped_hierarchy()
    prediction = hierarchy.after(parse_letters(hierarchy, "report")[0].columns[:3])
    total = sum(exp(-prediction.cost(below, choice)) for choice in hierarchy.choices(below))
    assert total == pytest.approx(1)


def test_morphs_are_induced_from_a_list_of_words():
    roots = ["lock", "load", "pack", "time", "line"]
    lexicon = MorphLexicon([*roots, "unlock", "unload", "locking", "loading"])
    assert lexicon.split("unpacking") == [("un", "prefix"), ("pack", "root"), ("ing", "suffix")]
    assert lexicon.split("timeline") == [("time", "root"), ("line", "root")]
    assert lexicon.split("kubernetes") == [("kubernetes", "root")]


def test_a_word_list_with_no_latin_word_is_named(tmp_path):
    (words := tmp_path / "words.txt").write_text("하나\n", encoding="utf-8")
    with pytest.raises(SourceError, match=r"words\.txt.*no line"):
        train(tmp_path, "--words", words)


def test_a_damaged_file_or_another_version_is_refused(tmp_path):
    whole = (path := train(tmp_path)).read_bytes()
    newer = json.dumps(json.loads(gzip.decompress(whole)) | {"format": 2})
    for content in (b"", b"text", whole[:100], gzip.compress(newer.encode())):
        path.write_bytes(content)
        with pytest.raises(SourceError, match="not a hierarchy of this version"):
            Hierarchy(path)
