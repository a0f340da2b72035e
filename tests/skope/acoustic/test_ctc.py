import numpy as np
import pytest
import torch

from skope.acoustic.ctc import Shortfalls, align, frame_shortfalls, log_likelihoods
from skope.acoustic.scores import UNITS, FrameScores, unit_ids


def random_scores(frames, sharpness=3.0):
    logits = torch.randn(frames, 1 + len(UNITS), generator=torch.Generator().manual_seed(frames))
    return FrameScores((sharpness * logits).log_softmax(dim=1).numpy(), 0.02)


def by_torch(scores, phonemes):
    log_probs = torch.tensor(scores.log_probs).double()
    label = torch.tensor(unit_ids(phonemes), dtype=torch.long)
    lengths = (len(log_probs),), (len(label),)
    return -torch.nn.functional.ctc_loss(log_probs, label, *lengths, reduction="sum").item()


@pytest.mark.parametrize("frames", [1, 2, 7, 60, 1500])
def test_likelihoods_agree_with_torch(frames):
    scores = random_scores(frames)
    strings = ["", "ㅏ", "ㄴㄴ", "ㅍㅏㅣㄹㄹㅗ", UNITS, UNITS * 8]
    expected = [by_torch(scores, phonemes) for phonemes in strings]
    assert log_likelihoods(scores, strings) == pytest.approx(expected)


def test_a_long_string_that_fits_very_badly_is_still_exact(scores_of):
    scores = scores_of("가" * 60)
    wrong = "ㅂㅜㅅㅣ" * 100
    assert log_likelihoods(scores, [wrong])[0] == pytest.approx(by_torch(scores, wrong))


def test_a_beginning_is_charged_only_for_the_sounds_that_it_gets_wrong(scores_of):
    strings = ["", "ㅏㄴ", "ㅏㄴㄴㅏ", "ㅗㄴ", "ㄴㅏ"]
    *right, replaced, late = map(Shortfalls(scores_of("안나")).of_beginning, strings)
    assert right == pytest.approx([0, 0, 0])
    assert min(replaced, late) > 1


def test_shortfalls_that_share_beginnings_agree_with_each_strings_own_alignment():
    scores, strings = random_scores(40), ["ㄴㄴㅏ", "ㄴ", "ㄴㄴㅏㄹㄹㅗ", "ㄴㅏ"]
    expected = [frame_shortfalls(scores, s, align(scores, s)).sum() for s in strings]
    assert list(map(Shortfalls(scores).of_whole, strings)) == pytest.approx(expected, rel=1e-4)


def test_no_strings_have_no_likelihoods():
    assert log_likelihoods(random_scores(3), []).shape == (0,)


def test_alignment_puts_each_phoneme_on_its_frame(scores_of):
    assert align(scores_of("안나"), "ㅏㄴㄴㅏ").tolist() == [
        *(0, 1, 2, 2, 2, 3, 4, 4),
        *(4, 5, 6, 6, 6, 7, 8, 8),
    ]


def test_a_doubled_phoneme_needs_a_blank_between():
    assert align(random_scores(2), "ㄴㄴ") is None
    assert np.array_equal(align(random_scores(3), "ㄴㄴ"), [1, 2, 3])


def test_best_phonemes_keep_doubles_and_fold_ae(scores_of):
    assert scores_of("안내").best_phonemes() == "ㅏㄴㄴㅔ"


def test_a_letter_that_is_no_phoneme_is_named():
    with pytest.raises(ValueError, match="'x'"):
        unit_ids("ㅏx")
