"""`dinx enroll`. The voice is a synthetic one, slowed down until it is heard badly."""

import io
import json
import zipfile
from datetime import date
from pathlib import Path

import numpy as np
import pytest
import soundfile
import torch

from dinx.enrolment import fitted
from dinx.enrolment.hearing import cache_path, personalised
from dinx.enrolment.profile import Profile, Recording, pack, profile_path, store
from skope.acoustic.adaptation.trial import Trial
from skope.acoustic.model import AcousticModel
from skope.speech.audio import SAMPLE_RATE, read_audio, resample

CLIP = Path(__file__).parents[2] / "clips" / "list.flac"
TEXT = "파일 목록 보여 줘"
TAKES = [resample(read_audio(CLIP), rate) for rate in range(10_000, 10_600, 100)]
PROFILE = pack(Profile(date(2030, 1, 2), tuple(Recording(TEXT, take) for take in TAKES)))


@pytest.fixture(scope="module")
def model():
    return AcousticModel.load()


@pytest.fixture(autouse=True)
def quick_and_private(model, home, monkeypatch):
    monkeypatch.setattr(AcousticModel, "load", lambda *_: model)
    monkeypatch.setattr("skope.acoustic.adaptation.tuning._STEPS", 8)
    monkeypatch.setattr("dinx.enrolment.hearing.cache_folder", lambda: home / "cache")
    monkeypatch.setenv("LANG", "en_US.UTF-8")
    monkeypatch.setenv("COLUMNS", "400")


@pytest.fixture
def texts(home):
    (home / "texts").write_text(f"{TEXT}\n" * len(TAKES), encoding="utf-8")
    return "--texts", str(home / "texts")


@pytest.fixture
def audio(home):
    paths = [str(home / f"{number}.wav") for number in range(len(TAKES))]
    for path, take in zip(paths, TAKES, strict=True):
        soundfile.write(path, take, SAMPLE_RATE)
    return "--audio", *paths


def hears_alike(one, other):
    return np.array_equal(one.score(TAKES[0]).log_probs, other.score(TAKES[0]).log_probs)


def test_a_profile_is_made_used_shown_and_removed(dinx, session, model, texts, audio):
    code, out, _ = dinx("enroll", *texts, *audio)
    assert (code, "is kept" in out) == (0, True)
    assert profile_path().stat().st_mode & 0o777 == 0o600
    assert not hears_alike(session.prepare_hearing().model, model)
    assert "6 sentences" in dinx("enroll", "--show")[1]

    assert "deleted" in dinx("enroll", "--remove")[1]
    assert not (profile_path().exists() or cache_path().exists())
    assert personalised(model) is model
    assert "no voice profile" in dinx("enroll", "--show")[1]


def test_a_profile_that_does_not_help_leaves_the_old_one(dinx, texts, audio, monkeypatch):
    store(b"the old one")
    monkeypatch.setattr(fitted, "try_out", lambda *_: Trial(100, 5, 6, 1.0))
    code, out, err = dinx("enroll", *texts, *audio)
    assert (code, "5.0% → 6.0%" in out, "not kept" in err) == (4, True, True)
    assert profile_path().read_bytes() == b"the old one"


def test_recordings_of_other_sentences_are_left_out(dinx, audio):
    code, out, err = dinx("enroll", *audio)
    assert (code, out.count("is left out"), "Only 0 recordings" in err) == (3, 6, True)
    assert not profile_path().exists()


def test_the_microphone_asks_again_for_a_misread_sentence(dinx, texts, monkeypatch):
    heard = iter([None, TAKES[0][:8_000], *TAKES])
    monkeypatch.setattr("dinx.terminal.commands.enroll.listen", lambda *_, **__: next(heard))
    code, out, _ = dinx("enroll", *texts)
    assert (code, out.count("Read it again"), "6/6" in out) == (0, 1, True)
    assert len(zipfile.ZipFile(profile_path()).namelist()) == 1 + len(TAKES)


def test_the_network_is_fitted_once_and_again_for_new_weights_or_a_bad_cache(model, monkeypatch):
    store(PROFILE)
    first = personalised(model)
    fits = []

    def unhelpful(model, _):
        fits.append(model)
        return fitted.Fitted(Trial(9, 1, 1, 0.0), model.tdnn)

    monkeypatch.setattr(fitted, "fit", unhelpful)
    assert hears_alike(personalised(model), first)
    assert not fits

    cache_path().write_bytes(cache_path().read_bytes()[:-1])
    assert hears_alike(personalised(model), model)
    monkeypatch.setattr(model.tdnn, "mean", model.tdnn.mean + torch.tensor(0.01))
    personalised(model)
    personalised(model)
    assert len(fits) == 2


def archive_of(index):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr("profile.json", json.dumps(index))
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is damaged"),
        (PROFILE[:-200], "is damaged"),
        (PROFILE[:999] + bytes(9) + PROFILE[1008:], "is damaged"),
        (archive_of({"version": 1, "made": "2030-01-02", "recordings": []}), "is damaged"),
        (archive_of({"version": 2}), "newer DINX"),
    ],
    ids=["empty", "cut", "overwritten", "no recordings", "newer"],
)
def test_a_profile_that_cannot_be_used_is_named_and_typing_still_works(dinx, content, cause):
    store(content)
    reply = json.loads(dinx("run", "--json", "--audio", str(CLIP))[1])
    assert (reply["status"], cause in reply["message"]) == ("failed", True)
    assert cause in dinx("enroll", "--show")[2]
    assert dinx("run", TEXT)[0] == 0
    assert dinx("enroll", "--remove")[0] == 0


@pytest.mark.parametrize(
    ("arguments", "code", "cause"),
    [
        (["--show", "--remove"], 2, "alone"),
        (["--audio", str(CLIP)], 4, "At least 6"),
        (["--audio", *[str(CLIP)] * 40], 4, "40 recordings"),
        (["--audio", *["gone.wav"] * 6], 1, "gone.wav does not exist"),
        (["--texts", "gone.txt"], 1, "gone.txt"),
    ],
)
def test_bad_usage(dinx, arguments, code, cause):
    given, _, err = dinx("enroll", *arguments)
    assert (given, cause in err) == (code, True), err
