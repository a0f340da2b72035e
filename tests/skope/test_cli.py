import io
import json
from pathlib import Path

from skope.cli import main
from skope.morphology.ngram import EDGE, read_trigram

CLIPS = Path(__file__).parents[1] / "clips"


def lines(capsys):
    return capsys.readouterr().out.splitlines()


def test_pronounce_gives_a_line_for_each_line(capsys, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO("목록\r\n\n복사\n".encode())))
    assert main(["pronounce", "-"]) == 0
    assert lines(capsys) == ["몽녹", "", "복싸"]


def test_analyze(capsys):
    assert main(["analyze", "ci-wul-sswu"]) == 0
    assert lines(capsys)[0] == "지우+ㄹ+수"


def test_parse_as_json(capsys):
    assert main(["parse", "--json", "--name", "가계부", "가계부를 지워"]) == 0
    (reading,) = json.loads(lines(capsys)[0])["readings"]
    assert (reading["parser"], reading["frame"]["head"]) == ("relaxation", "delete")


def test_every_sense_of_the_lexicon_has_a_category(capsys):
    assert main(["lexicon"]) == 0
    assert int(lines(capsys)[0].split()[0]) > 1000


def test_recognize_by_the_grammar_and_go_on_past_a_bad_file(capsys):
    assert main(["recognize", "--json", "--shell", "missing.wav", str(CLIPS / "list.flac")]) == 1
    assert [json.loads(line)["text"] for line in lines(capsys)] == [None, "파일 목록 보여 줘"]


def test_recognize_takes_dictation_with_no_phrases(capsys):
    assert main(["recognize", "--json", str(CLIPS / "small-talk.flac")]) == 0
    (record,) = map(json.loads, lines(capsys))
    assert record.keys() == {"audio", "text", "phonemes", "confidence"}
    assert record["text"].startswith("주말에 같이")


def test_recognize_among_phrases(capsys, tmp_path):
    phrases = tmp_path / "phrases.txt"
    phrases.write_bytes("불 꺼 줘\r\n주말에 같이 등산 갈까\r\n".encode("cp949"))
    clips = [str(CLIPS / f"{name}.flac") for name in ("small-talk", "copy")]
    assert main(["recognize", "--json", "--phrases", str(phrases), *clips]) == 0
    assert [json.loads(line)["text"] for line in lines(capsys)] == ["주말에 같이 등산 갈까", None]


def test_the_trained_ngram_prefers_what_the_templates_say(tmp_path):
    assert main(["train", "language", "--requests", "300", "--output", str(tmp_path)]) == 0
    ngram = read_trigram(tmp_path / "trigrams.tsv")
    after_a_name = ngram.history_of(EDGE, "known/noun.name.known")
    assert ngram.cost(after_a_name, "folder/noun.common") < ngram.cost(after_a_name, EDGE)
    assert (tmp_path / "choices.tsv").read_text(encoding="utf-8").count("\n") > 100
