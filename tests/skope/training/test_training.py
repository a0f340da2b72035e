import random
from argparse import ArgumentParser

import numpy as np
import pytest
import torch

from skope.acoustic.confidence import Evidence
from skope.acoustic.encoder import WIDTH
from skope.acoustic.scores import UNITS
from skope.acoustic.spectrogram import BANDS
from skope.errors import SkopeError
from skope.hangul.letters import is_syllable, to_phonemes
from skope.training.acoustic import command
from skope.training.acoustic.augmentation import Augmenter
from skope.training.acoustic.calibration import calibrate
from skope.training.acoustic.corpus import draw_blend
from skope.training.acoustic.features import Example, cached_examples
from skope.training.acoustic.fit import fit
from skope.training.acoustic.prompts import Prompts
from skope.training.acoustic.recipe import score_example
from skope.training.acoustic.synthesis import to_ipa
from skope.training.acoustic.utterances import Utterance, cut_phrases


def test_prompts_are_varied_plain_hangul():
    prompts, rng = Prompts(["밥 먹으러 가자", "3시에 만나"]), random.Random(0)
    drawn = {prompts.draw(rng) for _ in range(2000)}
    assert len(drawn) > 1300
    assert {c for text in drawn for c in text if not is_syllable(c)} <= set(" ,.?")


def test_voices_kept_for_measuring_are_never_drawn():
    rng = random.Random(0)
    drawn = {voice for _ in range(2000) for voice in draw_blend(rng)}
    kept = {"jf_nezumi", "im_nicola", "pf_dora", "em_alex", "jf_gongitsune", "ef_dora"}
    assert len(drawn) > 20
    assert not drawn & kept


def test_ipa_follows_the_sound_rules():
    assert to_ipa("목록을 다시 골라 줘.") == "moŋnoɡɯl daɕi ɡolla ʥwʌ."


def test_distortions_differ_and_stay_finite(list_files):
    augmenter = Augmenter(np.random.default_rng(0), [list_files])
    mels = [augmenter.distort(list_files) for _ in range(25)]
    mels += [augmenter.noise_only() for _ in range(10)]
    assert all(len(mel) == BANDS and mel.isfinite().all() for mel in mels)
    assert len({float(mel.sum()) for mel in mels}) == len(mels)


def test_a_sentence_is_cut_only_where_its_sound_dips(scores_of):
    words = ("가나", "다라", "마바")
    samples = np.random.default_rng(0).normal(0, 0.1, 48 * 320).astype(np.float32)
    samples[31 * 320 : 32 * 320] = 0
    sentence = Utterance(samples, tuple(map(to_phonemes, words)))
    pieces = cut_phrases(sentence, scores_of(" ".join(words)))
    assert [piece.words for piece in pieces] == [sentence.words[:2], sentence.words[2:]]
    assert len(pieces[0].samples) == 31 * 320


def test_features_are_made_once(tmp_path):
    def spectrograms():
        return [(torch.ones(3, 5), "ㅏ"), (torch.zeros(3, 2), "")]

    cached_examples(tmp_path / "lot", torch.t, spectrograms)
    again = cached_examples(tmp_path / "lot", torch.t, list)
    assert [(e.features.shape, e.phonemes) for e in again] == [((5, 3), "ㅏ"), ((2, 3), "")]


def test_fitting_learns_to_read_unseen_strings():
    rng = random.Random(0)
    sounds = torch.randn(4, WIDTH, generator=torch.Generator().manual_seed(0))

    def example():
        units = rng.sample(range(4), 3)
        return Example(sounds[units].repeat_interleave(3, 0), "".join(UNITS[u] for u in units))

    network = fit([example() for _ in range(12)], 60, lambda line: None)
    trials = [example() for _ in range(20)]
    assert sum(score_example(network, e).best_phonemes() == e.phonemes for e in trials) >= 15


def test_calibration_counts_shortfall_against_a_string(scores_of):
    texts = ["가나다라", "바다 보러 가자", "오이 사 와", "지도 보여 줘"]
    fitted = calibrate([(scores_of(text), to_phonemes(text)) for text in texts], lambda line: None)
    assert set(fitted) == {"bias", *Evidence._fields}
    assert fitted["root_worst_shortfall"] < 0


def test_training_without_data_says_what_is_missing(tmp_path):
    parser = ArgumentParser()
    command.add_arguments(parser)
    arguments = parser.parse_args([str(tmp_path), "--voices", str(tmp_path)])
    with pytest.raises(SkopeError, match=r"zeroth has no readable manifest\.tsv"):
        command.run(arguments, lambda line: None)
