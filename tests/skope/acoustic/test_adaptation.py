"""The voice here is a synthetic one, slowed down until the general model hears it badly."""

from functools import partial
from pathlib import Path

import pytest

from skope.acoustic.adaptation.prompts import PROMPTS
from skope.acoustic.adaptation.reading import Reading
from skope.acoustic.adaptation.trial import Trial, try_out
from skope.acoustic.adaptation.tuning import tuned
from skope.acoustic.scores import UNITS, unit_ids
from skope.decoding.readings import pronunciations
from skope.experiments.lvq_network import LvqNetwork
from skope.speech.audio import read_audio, resample

CLIP = Path(__file__).parents[2] / "clips" / "copy.flac"
TEXT = "어제 수정한 파일을 보관 폴더로 복사해 줘"


@pytest.fixture(scope="module")
def takes(model):
    return [resample(read_audio(CLIP), rate) for rate in (9_000, 9_400, 9_200)]


@pytest.fixture(scope="module")
def readings(model, takes):
    return [Reading.of(model, samples, TEXT) for samples in takes]


def test_the_prompts_hold_every_phoneme_three_times():
    said = [unit for prompt in PROMPTS for unit in unit_ids(pronunciations(prompt)[0])]
    assert min(map(said.count, unit_ids(UNITS))) >= 3


@pytest.mark.parametrize("method", [tuned, partial(LvqNetwork, rank=7)], ids=["tuned", "lvq"])
def test_another_take_is_heard_better_and_the_general_model_stays(model, takes, readings, method):
    general = model.score(takes[2])
    personal = model.with_network(method(model.tdnn, readings[:2])).score(takes[2])
    assert readings[2].errors(personal) < readings[2].errors(general)
    assert (model.score(takes[2]).log_probs == general.log_probs).all()


def test_a_trial_never_hears_a_reading_with_a_network_fitted_to_it(model, readings):
    heard = []

    def method(tdnn, fitted_to):
        def network(features):
            heard.append(any(features[0].equal(reading.features) for reading in fitted_to))
            return tdnn(features)

        return network

    trial = try_out(model.tdnn, readings, method)
    assert heard == [False] * 3
    assert trial.errors_after == trial.errors_before > 0
    assert not trial.helps


def test_fewer_errors_do_not_count_if_the_texts_became_less_likely():
    assert Trial(100, 20, 10, gain=5.0).helps
    assert not Trial(100, 20, 10, gain=-5.0).helps


@pytest.mark.parametrize(
    ("share", "text", "is_plausible"),
    [(1, TEXT, True), (0.5, TEXT, False), (1, "컴퓨터에 남은 공간이 얼마나 되는지 봐", False)],
    ids=["whole", "cut off", "another sentence"],
)
def test_a_clip_must_say_its_whole_text(model, share, text, is_plausible):
    samples = read_audio(CLIP)
    reading = Reading.of(model, samples[: round(share * len(samples))], text)
    assert reading.is_plausible(model.tdnn) == is_plausible
