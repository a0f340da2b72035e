import numpy as np
import pytest

from skope.speech.audio import SAMPLE_RATE
from skope.speech.endpointing import Endpointer, Phase


def quiet(seconds):
    return np.zeros(round(seconds * SAMPLE_RATE), np.float32)


def noise(length, level):
    return np.random.default_rng(0).normal(0, level, length).astype(np.float32)


def follow(stream):
    """The utterance, and the second at which it was declared over."""
    endpointer = Endpointer()
    for start in range(0, len(stream), 250):
        if endpointer.feed(stream[start : start + 250]) is Phase.ENDED:
            return endpointer.utterance(), start / SAMPLE_RATE
    return endpointer.utterance(), None


def place_of(utterance, stream):
    windows = np.lib.stride_tricks.sliding_window_view(stream, 8)
    start = int((windows == utterance[:8]).all(axis=1).argmax())
    return start, start + len(utterance)


@pytest.fixture
def speech(list_files):
    audible = np.flatnonzero(np.abs(list_files) > 0.05 * np.abs(list_files).max())
    trimmed = list_files[audible[0] : audible[-1]]
    return 0.05 * trimmed / trimmed.std()


@pytest.mark.parametrize("lead", [0, 0.5, 5])
@pytest.mark.parametrize("noise_level", [1e-5, 0.002, 0.016])
def test_all_the_speech_is_kept_and_the_end_is_prompt(speech, lead, noise_level):
    stream = np.concatenate([quiet(lead), speech, quiet(3)])
    stream += noise(len(stream), noise_level)
    utterance, ended = follow(stream)
    start, end = place_of(utterance, stream)
    assert lead - 1 <= start / SAMPLE_RATE <= lead
    assert end >= lead * SAMPLE_RATE + len(speech)
    assert ended - lead - len(speech) / SAMPLE_RATE < 0.85


def test_a_pause_between_phrases_does_not_end_the_utterance(speech):
    stream = np.concatenate([quiet(1), speech, quiet(0.55), speech, quiet(2)])
    utterance, _ = follow(stream + noise(len(stream), 0.002))
    assert len(utterance) > 2 * len(speech)


@pytest.mark.parametrize("level", [0, 0.001, 0.2])
def test_steady_noise_starts_nothing(level):
    assert follow(noise(6 * SAMPLE_RATE, level)) == (None, None)


def test_noise_after_a_microphone_wakes_up_starts_nothing():
    assert follow(np.concatenate([quiet(0.3), noise(4 * SAMPLE_RATE, 0.02)])) == (None, None)


def test_a_click_starts_nothing():
    stream = noise(3 * SAMPLE_RATE, 0.002)
    stream[20_000:20_200] *= 200
    assert follow(stream) == (None, None)


def test_endless_speech_is_cut_at_the_limit(speech):
    utterance, ended = follow(np.concatenate([quiet(1), np.resize(speech, 35 * SAMPLE_RATE)]))
    assert ended is not None
    assert 29 * SAMPLE_RATE < len(utterance) <= 30 * SAMPLE_RATE


def test_speech_out_of_digital_silence_is_kept_whole(speech):
    utterance, ended = follow(np.concatenate([quiet(1), speech, quiet(2)]))
    assert ended is not None
    assert np.array_equal(utterance[: len(speech)], speech)
