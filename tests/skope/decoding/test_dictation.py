import numpy as np
import pytest

from skope.acoustic.ctc import log_likelihoods
from skope.acoustic.scores import BLANK, UNITS, FrameScores, unit_ids
from skope.cli import main
from skope.decoding.dictation import Dictation
from skope.decoding.dictation.compiled import compile_model
from skope.decoding.speller import Speller
from skope.errors import SkopeError
from skope.hangul.letters import to_phonemes
from skope.ngram.arpa import read_arpa
from skope.ngram.katz import estimate
from skope.ngram.model import END, START, count_ngrams
from skope.speech.download import ModelUnavailable


def sounding(sounds):
    """Frame scores of Hangul that is said clearly, just as it is written."""
    columns = [BLANK, *(c for unit in unit_ids(to_phonemes(sounds)) for c in (unit, unit, BLANK))]
    log_probs = np.full((len(columns), len(UNITS) + 1), -20, np.float32)
    log_probs[np.arange(len(columns)), columns] = 0
    return FrameScores(log_probs, 0.02)


def trained_on(*sentences):
    return estimate(count_ngrams(map(str.split, sentences), 3), {}, 0)


@pytest.fixture(scope="module")
def every_junction():
    units = "국 -물 -이 -어 -고 같 좋 신 -라 밭 아래 값 입 -학 앉 책 먹 밥"
    return Dictation(*compile_model(trained_on(*units.split())))


@pytest.mark.parametrize(
    ("sounds", "text"),
    [
        ("궁물", "국물"),
        ("구거", "국어"),
        ("가치", "같이"),
        ("조코", "좋고"),
        ("실라", "신라"),
        ("바다래", "밭 아래"),
        ("갑씨", "값이"),
        ("이팍", "입학"),
        ("안꼬", "앉고"),
        ("밤머거", "밥 먹어"),
        ("밥머거", "밥 먹어"),
    ],
)
def test_sounds_change_across_units(every_junction, sounds, text):
    said = every_junction.read(sounding(sounds))
    assert said.text == text
    assert said.acoustic == pytest.approx(0, abs=1e-3)


def test_a_changed_coda_needs_its_cause():
    dictation = Dictation(*compile_model(trained_on(*["국 -도"] * 20, "궁 -도", "국 -물")))
    assert dictation.read(sounding("궁도")).text == "궁도"


def test_the_trigram_tells_homophones_apart_and_gives_its_score():
    model = trained_on(*["큰 그 낫", "밝은 그 낮"] * 9)
    dictation, scores = Dictation(*compile_model(model)), sounding("발근그낟")
    assert dictation.read(sounding("큰그낟")).text == "큰 그 낫"
    said = dictation.read(scores)
    assert said.text == "밝은 그 낮"
    tokens = (START, *said.units, END)
    costs = [model.cost(tokens[:end][-2:], tokens[end]) for end in range(1, len(tokens))]
    assert said.language == pytest.approx(-sum(costs), abs=1e-4)
    assert said.acoustic == log_likelihoods(scores, [said.phonemes])[0]


def test_silence_reads_as_nothing(every_junction):
    assert every_junction.read(sounding("")).text == ""


def test_a_model_with_no_hangul_is_refused():
    with pytest.raises(SkopeError, match="no Hangul word"):
        compile_model(trained_on("only english"))


@pytest.mark.parametrize(
    ("sounds", "text"),
    [("오늘날씨가조타", "오늘 날씨가 좋다"), ("궁무리마시써요", "국물이 맛있어요")],
)
def test_the_shipped_model_writes_standard_spelling(sounds, text):
    assert Dictation.load().read(sounding(sounds)).text == text


def test_a_model_of_ones_own_text_is_trained_cached_and_mended(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    text, arpa = tmp_path / "text.txt", tmp_path / "own.arpa"
    text.write_bytes("낱말을 읽어요. 낱말이 많아요!\r\n".encode("cp949") * 5)
    assert main(["train", "units", str(text), "--no-word-lists", "--output", str(arpa)]) == 0
    assert "-을" in read_arpa(arpa).following["낱말",]
    scores = sounding("난마를일거요")
    first = Dictation.load(arpa).read(scores)
    assert first.text == "낱말을 읽어요"
    assert Dictation.load(arpa).read(scores) == first
    (cached,) = (tmp_path / "cache").rglob("*.npz")
    cached.write_bytes(cached.read_bytes()[:5000])
    assert Dictation.load(arpa).read(scores) == first


def test_training_names_what_is_wrong(tmp_path, capsys):
    text = tmp_path / "text.txt"
    text.write_text("no Korean here")
    assert main(["train", "units", str(text)]) == 1
    assert "Give --output" in capsys.readouterr().err
    assert main(["train", "units", str(text), "--output", str(tmp_path / "own.arpa")]) == 1
    assert "no Hangul" in capsys.readouterr().err


NOISE = np.random.default_rng(0).normal(0, 0.1, 16_000).astype(np.float32)


@pytest.mark.parametrize(
    ("sounds", "before", "after", "name"),
    [
        ("논무니라는폴더를만드러줘", "", "이라는 폴더를 만들어 줘", "논문"),
        ("논무니라는폴더를만드러줘", "", " 폴더를 만들어 줘", "논문이라는"),
        ("이르므리력써로바꿔", "이름을", "로 바꿔", "이력서"),
        ("삼번폴더에여행사진", "3번 폴더에", "", "여행 사진"),
        ("궁닙꽁원", "", "", "국립 공원"),
        ("심니하기라는폴더", "", " 폴더", "심리학이라는"),
    ],
)
def test_the_units_spell_a_name_between_known_words(sounds, before, after, name):
    spellings = Speller(Dictation.load()).spell(NOISE, sounding(sounds), before, after)
    assert spellings[0][0] == name
    assert sum(np.exp(log_prob) for _, log_prob in spellings) == pytest.approx(1)


def test_nothing_is_spelled_where_the_known_words_cannot_fit():
    speller = Speller(Dictation.load())
    assert speller.spell(NOISE, sounding("가"), "이 파일의 이름을", "로 바꿔 줘") == []


def test_whisper_is_sought_only_when_unsure_and_may_be_out_of_reach(monkeypatch):
    sought = []

    def offline(repository, name, on_progress):
        sought.append(name)
        raise ModelUnavailable("no network")

    monkeypatch.setattr("skope.decoding.judge.fetch", offline)
    speller = Speller.load()
    assert speller.spell(NOISE, sounding("사진폴더"), "", " 폴더")[0][0] == "사진"
    assert not sought
    for _ in range(2):
        assert {"낮", "낫"} <= dict(speller.spell(NOISE, sounding("낟"), "", "")).keys()
    assert len(sought) == 1
