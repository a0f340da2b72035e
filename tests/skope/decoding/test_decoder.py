"""An application's own words and grammar, heard from made-up frame scores."""

import json
import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest

from skope.acoustic.confidence import THRESHOLD, Calibration, shipped_calibration
from skope.acoustic.interruption import Abandoned, only_while
from skope.cli import main
from skope.decoding.candidates import GrammarOnly, Source
from skope.decoding.decoder import Decoder
from skope.decoding.language import language_of
from skope.engine import Engine
from skope.errors import SourceError
from skope.recognizer import best_request
from tests.ideal_speech import ideal_clip

HOME = Path(__file__).parents[3] / "examples" / "home"


@pytest.fixture(scope="module")
def decoder():
    acoustics = SimpleNamespace(calibration=shipped_calibration())
    return Decoder(Engine.for_application(HOME), acoustics)


@pytest.mark.parametrize(
    "said", ["욕실 조명 꺼 주세요", "거실 온도를 십팔 도로 맞춰 줘", "현관 불 켜고 난방 꺼"]
)
def test_an_application_with_no_trained_ngram_is_heard(decoder, said):
    first = next(decoder.candidates(ideal_clip(said), GrammarOnly(decoder.engine)))
    assert (first.source, first.reading.text, first.gap) == (Source.WHOLE, said, None)
    assert first.confidence > 0.9


@pytest.mark.parametrize("said", ["파일을 지워 줘", "베란다 창문 열어 줘", "거실 선풍기 켜 줘"])
def test_words_that_the_application_lacks_are_not_bent_into_its_own(decoder, said):
    best = best_request(decoder, ideal_clip(said))
    assert best is None or best.confidence < THRESHOLD


def test_a_word_that_the_application_lacks_is_not_passed_over(decoder):
    best = best_request(decoder, ideal_clip("다락 거실 불 꺼 줘"))
    assert best is None or best.confidence < THRESHOLD


def test_a_noise_leaves_a_gap_between_what_was_clear(decoder):
    (candidate,) = decoder.candidates(ideal_clip("거실 # 켜 줘"), GrammarOnly(decoder.engine))
    assert candidate.source is Source.DROWNED
    assert [side.text for side in candidate.gap] == ["거실", "켜 줘"]


def test_the_confidence_is_by_the_acoustic_models_own_calibration(decoder):
    even = dict.fromkeys(shipped_calibration().by_sound, 0.0)
    own = Decoder(decoder.engine, SimpleNamespace(calibration=Calibration(even, even)))
    assert (
        next(own.candidates(ideal_clip("거실 불 꺼 줘"), GrammarOnly(decoder.engine))).confidence
        == 0.5
    )


def test_the_words_of_an_unfinished_sentence_are_given(decoder):
    assert decoder.words_so_far(ideal_clip("거실 조명을 끄")).startswith("거실 조명")


def test_work_that_is_no_longer_wanted_is_given_up(decoder):
    with only_while(lambda: False), pytest.raises(Abandoned):
        next(decoder.candidates(ideal_clip("거실 불 꺼 줘"), GrammarOnly(decoder.engine)))


def test_examples_make_their_wording_likelier(tmp_path):
    folder = shutil.copytree(HOME, tmp_path / "home")

    def cost():
        language = language_of(Engine.for_application(folder))
        return language.cost(language.history_of("room/noun.common"), "light/noun.common")

    without = cost()
    (folder / "examples.txt").write_text(
        "거실 불 켜 줘\n안방 온도 23도로 맞춰\n침실 불 꺼\n", "utf-8"
    )
    assert cost() < without - 1
    (folder / "examples.txt").write_text("거실 불 켜 줘\n電気 켜\n", "utf-8")
    with pytest.raises(SourceError, match=r"examples\.txt:2"):
        cost()


def test_the_command_hears_recordings_by_an_applications_grammar(capsys):
    clips = [str(HOME / f"{name}.ogg") for name in ("bedroom", "weather")]
    assert main(["recognize", "--json", "--application", str(HOME), *clips]) == 0
    heard, rejected = map(json.loads, capsys.readouterr().out.splitlines())
    assert (heard["text"], heard["frame"]["head"]) == ("안방 온도를 이십삼 도로 맞춰 줘", "set")
    assert (rejected["text"], rejected["frame"]) == (None, None)
