import random
from math import inf

import numpy as np
import pytest

from skope.acoustic.scores import UNITS, FrameScores, unit_ids
from skope.errors import SourceError
from skope.experiments.durations import DurationModel, timed_syllables

# An invented speaker, whose ㅅ is long and whose ㄱ is short.
FRAMES = {"ㅅ": 6, "ㄱ": 2, "ㅏ": 4, "ㄴ": 3}


def clip(phonemes, frames):
    rows = []
    for unit, length in zip(unit_ids(phonemes), frames, strict=True):
        rows += [unit, *[0] * (length - 1)]
    chances = np.eye(len(UNITS) + 1)[rows] * 0.99 + 0.01 / (len(UNITS) + 1)
    # ㅅ and ㄱ sound the same, so only their timing tells them apart.
    alike = list(unit_ids("ㅅㄱ"))
    chances[:, alike] = chances[:, alike].mean(axis=1, keepdims=True)
    return FrameScores(np.log(chances).astype(np.float32), 0.02)


@pytest.fixture(scope="module")
def model():
    rng, utterances = random.Random(0), []
    for _ in range(60):
        phonemes = "".join(rng.choices(["ㅅㅏ", "ㄱㅏ", "ㅅㅏㄴ", "ㄱㅏㄴ"], k=6))
        scores = clip(phonemes, [FRAMES[p] + rng.randint(0, 1) for p in phonemes])
        utterances.append(timed_syllables(scores, phonemes))
    return DurationModel.fit(utterances)


def test_syllables_are_timed_but_for_those_before_a_pause_or_the_end():
    [syllable] = timed_syllables(clip("ㅅㅏㄴㄱㅏㄱㅏ", [6, 4, 3, 2, 40, 2, 4]), "ㅅㅏㄴㄱㅏㄱㅏ")
    assert syllable.rule == "syllable onset nucleus coda"
    assert [part.children[0].seconds for part in syllable.children] == pytest.approx(
        [0.12, 0.08, 0.06]
    )


@pytest.mark.parametrize("slowness", [1, 2])
def test_timing_tells_apart_what_sounds_the_same_at_any_speaking_rate(model, slowness):
    said = "ㅅㅏㄱㅏㄴㅅㅏㄱㅏㄱㅏ"
    scores = clip(said, [FRAMES[phoneme] * slowness for phoneme in said])
    assert model.cost(scores, said) < 0 < model.cost(scores, "ㄱㅏㅅㅏㄴㅅㅏㄱㅏㄱㅏ")


def test_a_string_that_cannot_fit_is_ruled_out(model):
    assert model.cost(clip("ㄱㅏ", [1, 1]), "ㄱㅏㄱㅏ") == inf


def test_a_model_is_read_back_and_another_version_is_refused(model, tmp_path):
    (path := tmp_path / "durations.json").write_text(model.to_json(), encoding="utf-8")
    scores = clip("ㅅㅏㄱㅏㄱㅏ", [5, 4, 2, 4, 2, 4])
    assert DurationModel.load(path).cost(scores, "ㅅㅏㄱㅏㄱㅏ") == model.cost(
        scores, "ㅅㅏㄱㅏㄱㅏ"
    )
    path.write_text('{"format": 2}')
    with pytest.raises(SourceError, match="not a duration model of this version"):
        DurationModel.load(path)
