import io
import json
import shutil

import pytest

from skope.cli import main
from skope.general.analyser import GeneralAnalyser
from skope.general.importing import import_mecab
from skope.general.place import general_folder


@pytest.fixture(scope="module")
def analyser(mecab_folder):
    return GeneralAnalyser(import_mecab(mecab_folder))


@pytest.mark.parametrize(
    ("text", "morphemes", "spelling"),
    [
        ("지울쑤인는파일드를", "지우+ㄹ+수+있+는+파일+들+을", "지울 수 있는 파일들을"),
        ("지울 수 있는 파일들을", "지우+ㄹ+수+있+는+파일+들+을", "지울 수 있는 파일들을"),
        ("궁무리", "국물+이", "국물이"),
        ("솜니부를", "솜이불+을", "솜이불을"),
        ("갑쓸", "값+을", "값을"),
        ("채그릴꼬", "책+을+읽+고", "책을 읽고"),
        ("학꾜에의자", "학교+의+의자", "학교의 의자"),
        ("지워", "지우+어", "지워"),
        ("가려서 봗꼬", "가리+어서+보+았+고", "가려서 봤고"),
        ("깃허브를", "깃허브+를", "깃허브를"),
        ("a.txt를 3,000.", "a.txt+를+3,000+.", "a.txt를 3,000."),
        (" ", "", ""),
    ],
)
def test_spelling_and_sound_give_the_same_morphemes(analyser, text, morphemes, spelling):
    analysis = analyser.analyze(text)
    assert "+".join(morph.text for morph in analysis.morphs) == morphemes
    assert analysis.spelling == spelling


def test_a_sound_that_no_rule_makes_is_not_that_word(analyser):
    assert [morph.tag for morph in analyser.analyze("구물").morphs] == ["noun.name.unknown"]


def test_import_then_analyze_and_look_up(mecab_folder, capsys):
    assert main(["analyze", "--dictionary", "general", "궁물"]) == 1
    assert "skope lexicon import" in capsys.readouterr().err
    for _ in range(2):
        assert main(["lexicon", "import", str(mecab_folder)]) == 0
    capsys.readouterr()
    assert main(["analyze", "--json", "궁무를"]) == 0
    record = json.loads(capsys.readouterr().out)
    assert record["spelling"] == "국물을"
    assert [m["tag"] for m in record["morphemes"]] == ["noun.common", "particle.case"]
    assert main(["lexicon", "솜이불"]) == 0
    assert capsys.readouterr().out == "솜이불\tnoun.common\t(general)\t솜이불/NNG\n"
    assert main(["analyze", "ci-wul-sswu"]) == 0
    assert capsys.readouterr().out.startswith("지우+ㄹ+수\n")


def test_each_line_of_standard_input_gets_its_own_dictionary(mecab_folder, capsys, monkeypatch):
    assert main(["lexicon", "import", str(mecab_folder)]) == 0
    capsys.readouterr()
    lines = io.BytesIO("ci-wul-sswu\n궁무를\n".encode())
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(lines))
    assert main(["analyze", "-"]) == 0
    printed = [line for line in capsys.readouterr().out.splitlines() if line[0] != " "]
    assert printed == ["지우+ㄹ+수", "국물+을"]


@pytest.mark.parametrize("name", ["sys.dic", "matrix.bin", "left-id.def"])
def test_a_bad_source_is_named_and_the_old_import_stays(mecab_folder, tmp_path, capsys, name):
    assert main(["lexicon", "import", str(mecab_folder)]) == 0
    broken = shutil.copytree(mecab_folder, tmp_path / "broken")
    (broken / name).write_bytes((broken / name).read_bytes()[:20])
    assert main(["lexicon", "import", str(broken)]) == 1
    assert str(broken) in capsys.readouterr().err.splitlines()[-1]
    assert GeneralAnalyser.load().analyze("궁물").spelling == "국물"


@pytest.mark.parametrize(("name", "text"), [("keys.npy", ""), ("manifest.json", '{"version": 0}')])
def test_a_damaged_or_stale_import_says_what_to_do(mecab_folder, capsys, name, text):
    assert main(["lexicon", "import", str(mecab_folder)]) == 0
    (general_folder() / name).write_text(text)
    assert main(["analyze", "궁물"]) == 1
    assert "run `skope lexicon import` again" in capsys.readouterr().err
