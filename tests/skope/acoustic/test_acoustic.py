import subprocess
import sys
from difflib import SequenceMatcher

import numpy as np
import pytest
import torch
from transformers import WhisperFeatureExtractor

from skope.acoustic.model import NoSpeech
from skope.acoustic.scores import UNITS
from skope.acoustic.spectrogram import log_mel
from skope.decoding.phrases import choose_phrase
from skope.decoding.speller import Speller
from skope.errors import LimitExceeded
from skope.speech.audio import SAMPLE_RATE, BadAudio

PHRASES = ["파일 목록 보여 줘", "파일 내용 보여 줘", "폴더 목록 지워 줘"]


def hiss(length, level):
    return np.random.default_rng(0).normal(0, level, length).astype(np.float32)


def test_scores_are_a_distribution_for_every_frame(model, list_files):
    scores = model.score(list_files)
    frames, columns = scores.log_probs.shape
    assert columns == 1 + len(UNITS)
    assert frames * scores.frame_seconds == pytest.approx(len(list_files) / SAMPLE_RATE, abs=0.03)
    assert np.exp(scores.log_probs).sum(axis=1) == pytest.approx(1, abs=1e-4)


@pytest.mark.parametrize(("gain", "noise"), [(1, 0), (0.01, 0), (1, 0.3)])
def test_an_unheard_voice_is_understood(model, list_files, gain, noise):
    samples = gain * list_files + hiss(len(list_files), noise * list_files.std())
    assert choose_phrase(model.score(samples), PHRASES).text == PHRASES[0]


def test_only_the_end_of_speech_that_goes_on_is_encoded_again(model, list_files, make_folder):
    samples = np.concatenate([list_files, make_folder / 2])
    whole = model.score(samples).best_phonemes()
    model.encode(make_folder)
    so_far = model.encode(samples[: len(list_files) + SAMPLE_RATE // 2])
    assert torch.equal(model.encode(samples)[:50], so_far[:50])
    assert SequenceMatcher(None, model.score(samples).best_phonemes(), whole).ratio() > 0.9


def test_another_clip_takes_nothing_from_the_one_before(model, list_files, make_folder):
    model.encode(hiss(SAMPLE_RATE, 0.1))
    alone = model.encode(make_folder)
    model.encode(list_files[:SAMPLE_RATE])
    assert torch.equal(model.encode(make_folder), alone)


def test_unlisted_speech_is_rejected(model, list_files, make_folder):
    assert choose_phrase(model.score(make_folder), PHRASES).text is None
    assert choose_phrase(model.score(list_files), PHRASES[1:]).text is None


@pytest.mark.parametrize(
    ("samples", "error"),
    [
        (np.zeros(SAMPLE_RATE, np.float32), NoSpeech),
        (hiss(10, 0.1), NoSpeech),
        (hiss(2 * SAMPLE_RATE, 0.1), NoSpeech),
        (np.zeros(0, np.float32), BadAudio),
        (np.zeros((SAMPLE_RATE, 2), np.float32), BadAudio),
        (np.full(SAMPLE_RATE, np.nan, np.float32), BadAudio),
        (np.zeros(31 * SAMPLE_RATE, np.float32), LimitExceeded),
    ],
)
def test_what_is_not_speech_is_plainly_told(model, samples, error):
    with pytest.raises(error):
        model.score(samples)


def test_a_clip_at_the_limit_is_scored(model, list_files):
    assert len(model.score(np.resize(list_files, 30 * SAMPLE_RATE)).log_probs) == 1500


def test_the_spectrogram_is_whispers(list_files):
    centred = list_files - list_files.mean()
    extract = WhisperFeatureExtractor()
    theirs = extract(centred / np.abs(centred).max() / 2, sampling_rate=SAMPLE_RATE)
    ours = log_mel(list_files)[:, :-3]
    expected = torch.tensor(theirs["input_features"][0][:, : ours.shape[1]])
    assert torch.allclose(ours[:, 2:], expected[:, 2:], atol=0.01)


def test_a_new_name_gets_its_standard_spelling(model, make_folder):
    spellings = Speller.load().spell(
        make_folder, model.score(make_folder), "", "이라는 폴더를 만들어 주세요"
    )
    names, log_probs = zip(*spellings, strict=True)
    assert names[0] == "음악"
    assert list(log_probs) == sorted(log_probs, reverse=True)
    assert np.exp(log_probs).sum() == pytest.approx(1)


@pytest.mark.usefixtures("model")
def test_heavy_libraries_are_imported_only_when_needed():
    script = """
import sys
from skope.speech import acoustic, microphone, phrases, speller
from skope.training.acoustic import command
assert acoustic.AcousticModel.is_downloaded()
assert not {"torch", "sounddevice"} & set(sys.modules)
acoustic.AcousticModel.load()
assert not {"transformers", "huggingface_hub"} & set(sys.modules)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
