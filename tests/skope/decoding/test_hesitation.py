"""Restarts and drowned stretches, found in made-up frame scores."""

import numpy as np
import pytest

from skope.acoustic.clip import ScoredClip
from skope.decoding.drowning import drowned_stretches
from skope.decoding.restarts import restarts
from tests.ideal_speech import ideal_clip, phonemes_of


@pytest.mark.parametrize(
    ("said", "meant"),
    [
        ("보고 … 보고서를 지워", "보고서를 지워"),
        ("파일을 보관 … 보관 폴더로 옮겨", "파일을 보관 폴더로 옮겨"),
        ("파일을 포고 … 보고서로", "파일을 보고서로"),
        ("파일을 … 보관 폴더로 … 옮겨", "파일을 보관 폴더로 옮겨"),
        ("보고 보고서를 지워", "보고 보고서를 지워"),
    ],
)
def test_only_words_said_again_after_a_pause_are_given_up(said, meant):
    clip = ideal_clip(said)
    kept = ScoredClip.joined(clip.around(restarts(clip.scores)))
    assert kept.scores.best_phonemes() == phonemes_of(meant)


def test_a_loud_noise_drowns_and_a_pause_does_not():
    noisy, paused = ideal_clip("파일을 # 옮겨 줘"), ideal_clip("파일을 … 옮겨 줘")
    assert np.array_equal(noisy.scores.log_probs, paused.scores.log_probs)
    assert drowned_stretches(paused.samples, paused.scores) == []
    before, after = noisy.around(drowned_stretches(noisy.samples, noisy.scores))
    assert before.scores.best_phonemes() == phonemes_of("파일을")
    assert after.scores.best_phonemes() == phonemes_of("옮겨 줘")
