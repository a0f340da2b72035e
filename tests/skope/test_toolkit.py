import io
import json
import re
import shlex
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest

import skope
from skope import engine as engine_module
from skope.cli import main
from skope.hangul.letters import PHONEMES, to_phonemes
from skope.pronunciation import from_roman, to_revised

SAMPLE = "음 지울 수 있는 파일들을 a<b.txt로 복사해 줘"


def best(engine, analysis):
    return next(engine.readings(analysis))


def test_every_public_name_loads_and_importing_the_package_loads_none():
    assert all(getattr(skope, name) for name in skope.__all__)
    code = "import skope, sys; print([name for name in sys.modules if name.startswith('skope.')])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


def test_each_level_comes_back_from_json(engine):
    lattice = skope.read_text(SAMPLE)
    assert skope.from_json(skope.to_json(lattice)) == lattice
    direct = best(engine, engine.analyze(lattice))
    stored = best(engine, skope.from_json(skope.to_json(engine.analyze(lattice).lattice(10))))
    assert (stored.text, stored.frame, stored.cost) == (direct.text, direct.frame, direct.cost)
    trees = skope.from_json(skope.to_json(direct.trees))
    assert skope.compose(trees) == direct.frame
    assert skope.brackets(trees[0]) == skope.brackets(direct.trees[0])


def document(name, **body):
    return json.dumps({"format": name, "version": 1} | body)


def arc(**fields):
    nodes = [{"phonemes": [{"phoneme": "ㅏ", "end": 1} | fields]}, {}]
    return document("phoneme-lattice", nodes=nodes)


def morph(start, end, lemma="파일", tag="noun.common", sense="file"):
    return {"start": start, "end": end, "lemma": lemma, "tag": tag, "sense": sense}


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("{", "not JSON"),
        ("[" * 100_000, "nested too deeply"),
        ("[]", "the document must be an object"),
        (document("phoneme-lattice", version=2), "version is 2"),
        (document("phoneme-lattice", nodes=[]), "one node at least"),
        (arc(end=0), r"nodes\[0\].phonemes\[0\].end is 0"),
        (arc(phoneme="a"), "phoneme is 'a'"),
        (arc(cost="1"), "cost must be a number"),
        (arc(cost=float("nan")), "cost must lie within"),
        (document("morpheme-lattice", morphs=[morph(0, 1), morph(2, 3)]), "no path"),
        (document("trees", trees=[{}]), r"trees\[0\].category is missing"),
    ],
    ids=lambda value: value[-24:],
)
def test_a_faulty_document_is_refused_with_its_field(text, complaint):
    with pytest.raises(skope.SkopeError, match=complaint):
        skope.from_json(text)


def test_a_morpheme_lattice_from_elsewhere_needs_few_fields(engine):
    def parse(*morphs):
        return best(engine, skope.from_json(document("morpheme-lattice", morphs=morphs)))

    assert parse(morph(1, 2, "삭제", "noun.verbal", "delete"), morph(0, 1)).frame.head == "delete"
    with pytest.raises(skope.SkopeError, match="no tag called 'NNG'"):
        parse(morph(0, 1, tag="NNG"))


def test_the_picture_holds_every_morph_in_order(engine):
    reading = best(engine, engine.analyze(skope.read_text(SAMPLE)))
    texts = ElementTree.fromstring(skope.to_svg(reading.trees)).findall(".//{*}text")
    words = sorted((float(t.get("x")), t.text) for t in texts if "word" in t.get("class"))
    assert [text for _, text in words] == [morph.text for morph in reading.morphs]
    assert {"theme", "goal"} <= {text.text for text in texts}


def test_no_table_is_filled_twice(engine, monkeypatch):
    filled, fill = [], engine_module.Relaxation.run
    monkeypatch.setattr(
        engine_module.Relaxation, "run", lambda self: filled.append(fill(self)) or filled[-1]
    )
    for attempt in engine.attempts(engine.analyze(skope.read_text("보고서를 지워 줘"))):
        list(attempt)
    assert len({len(table.cells) for table in filled}) == len(filled) == 2


def test_the_wide_search_keeps_a_tree_that_only_the_narrow_one_built(engine):
    kept, other = (
        engine.analyze(skope.read_text(text)).lattice(engine_module.NARROW_BEAM)
        for text in ("파일을 지워 줘", "폴더를 보여 줘")
    )
    lattices = {engine_module.NARROW_BEAM: kept, engine_module.WIDE_BEAM: other}
    attempts = list(engine.attempts(SimpleNamespace(lattice=lattices.get)))
    wide = list(attempts[engine_module.NARROW_ATTEMPTS])
    assert {"파일을 지워 줘", "폴더를 보여 줘"} <= {reading.text for reading in wide}
    assert wide == sorted(wide, key=lambda reading: reading.cost)


@pytest.mark.parametrize(
    ("source", "head"),
    [
        (["파일을 지워"], "delete"),
        (["--audio", Path(__file__).parents[1] / "clips/list.flac"], "show"),
    ],
)
def test_the_commands_pipe_into_each_other(capsys, monkeypatch, source, head):
    assert main(["lattice", *map(str, source)]) == 0
    for command in (["analyze", "--emit"], ["parse", "--emit"], ["frame", "--json"]):
        piped = io.BytesIO(capsys.readouterr().out.encode())
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(piped))
        assert not main([*command, "--input", "-"])
    assert json.loads(capsys.readouterr().out)["frame"]["head"] == head


def test_a_file_may_hold_several_indented_documents(capsys, tmp_path):
    documents = [json.loads(skope.to_json(skope.read_text(text))) for text in ("지워", "보여 줘")]
    text = "\n\n".join(json.dumps(each, indent=2, ensure_ascii=False) for each in documents)
    (tmp_path / "saved.json").write_text(text + "\n{", encoding="utf-16", newline="\r\n")
    assert main(["frame", "--input", str(tmp_path / "saved.json")]) == 1
    output = capsys.readouterr()
    assert [line.partition("(")[0] for line in output.out.splitlines()] == ["delete", "show"]
    assert "saved.json, document 3: not JSON" in output.err


def test_the_trigram_chooses_between_words_that_the_sound_leaves_open(engine):
    positions = [{phoneme: 0.0} for phoneme in to_phonemes("파일들좀보여줘")]
    positions[8]["ㅜ"] = positions[9]["ㅇ"] = -0.1
    flat = engine.analyze(skope.PhonemeLattice.of_alternatives(positions))
    assert "중" in [morph.text for morph in flat.lattice(0).best_path()]
    weighed = engine.weigh(flat)
    assert best(engine, weighed).text == "파일들 좀 보여 줘"
    assert weighed.lattice(0).best_path() == weighed.best_path()
    assert not engine.weigh(engine.analyze(skope.PhonemeLattice.of_alternatives([]))).morphs


def test_a_lattice_that_may_be_anything_is_refused(engine, monkeypatch):
    monkeypatch.setattr("skope.morphology.table.MAX_MORPHS", 1000)
    anything = skope.PhonemeLattice.of_alternatives([dict.fromkeys(PHONEMES, 0.0)] * 300)
    with pytest.raises(skope.SkopeError, match="too many ways"):
        engine.analyze(anything)


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda _: skope.PhonemeLattice.of_alternatives([{"가": 0.0}]), "position 0: '가'"),
        (lambda _: skope.PhonemeLattice.of_alternatives([{"ㄱ": float("nan")}]), "not a number"),
        (lambda _: skope.value_of(skope.Frame("file")), "'file' is not a number"),
        (lambda engine: engine.parse(skope.MorphemeLattice((), 0), "chart"), "parser is 'chart'"),
        (lambda _: from_roman("a", "Yale"), "one of yale, revised"),
        (lambda _: to_revised("김", "name"), "one of text, person, place"),
    ],
)
def test_a_bad_argument_is_named(engine, call, complaint):
    with pytest.raises(skope.SkopeError, match=complaint):
        call(engine)


def test_the_examples_for_general_korean_run(capsys):
    manual = (Path(__file__).parents[2] / "docs" / "korean.md").read_text(encoding="utf-8")
    exec("\n".join(re.findall(r"```python\n(.*?)```", manual, re.DOTALL)), {})
    shown = re.findall(r"\$ skope ([^\n]*)\n(.*?)\n```", manual, re.DOTALL)
    listed = re.findall(r"\| `skope (romanize .*)` \| `(.*)` \|", manual)
    assert shown and listed
    for command, output in shown + listed:
        assert main(shlex.split(command)) == 0
        assert capsys.readouterr().out == output + "\n"


def test_the_manuals_examples_run(monkeypatch):
    monkeypatch.chdir(Path(__file__).parents[2])
    manual = Path("docs/toolkit.md").read_text(encoding="utf-8")
    names = {}
    exec("\n".join(re.findall(r"```python\n(.*?)```", manual, re.DOTALL)), names)
    assert names["picture"].startswith("<svg")
    (stored,) = re.findall(r"```json\n(.*?)```", manual, re.DOTALL)
    assert len(skope.from_json(stored).nodes) == 3
    assert all(name in manual for name in skope.__all__)
