import copy
import random
from argparse import ArgumentParser

import numpy as np
import pytest
import torch

from skope.acoustic.confidence import TRAINED, Evidence, Opinion
from skope.acoustic.ctc import log_likelihoods
from skope.acoustic.encoder import WIDTH
from skope.acoustic.encoder_cache import load_encoder
from skope.acoustic.model import TDNN_FILE
from skope.acoustic.scores import UNITS
from skope.acoustic.spectrogram import BANDS, log_mel
from skope.acoustic.tdnn import Tdnn
from skope.errors import SkopeError
from skope.hangul.letters import is_syllable
from skope.pronunciation import phonemes_of
from skope.training.acoustic import command
from skope.training.acoustic.augmentation import Augmenter
from skope.training.acoustic.calibration import HeldOut, calibrate
from skope.training.acoustic.corpus import draw_blend
from skope.training.acoustic.cutting import cut_phrases
from skope.training.acoustic.features import Example, cached_examples
from skope.training.acoustic.fit import fit
from skope.training.acoustic.held_out import scores_of as scores_by
from skope.training.acoustic.prompts import Prompts
from skope.training.acoustic.synthesis import to_ipa
from skope.training.acoustic.tuning import tune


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
    pieces = cut_phrases(samples, " ".join(words), scores_of(" ".join(words)))
    assert [(piece.text, piece.is_misread) for piece in pieces] == [
        ("가나 다라", False),
        ("마바", False),
    ]
    assert pieces[0].stop == 31 * 320


def test_a_phrase_that_was_misread_is_marked(scores_of):
    samples = np.random.default_rng(0).normal(0, 0.1, 32 * 320).astype(np.float32)
    assert cut_phrases(samples, "소주 두 모", scores_of("가나 다라"))[0].is_misread


def test_features_are_made_once(tmp_path):
    def spectrograms():
        return [(torch.ones(3, 5), "아"), (torch.zeros(3, 2), "")]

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
    assert sum(scores_by(network, e.features).best_phonemes() == e.phonemes for e in trials) >= 15


def test_tuning_learns_a_clip_and_leaves_what_the_judge_hears(list_files):
    whisper, mel = load_encoder().with_corrections({}), log_mel(list_files)
    network, said = Tdnn.load(TRAINED / TDNN_FILE), "바다 보러 가자"
    untuned = copy.deepcopy(network)
    tuned = whisper.with_corrections(tune(whisper, network, iter([(mel, said)] * 16), 2, print))

    def fit_by(encoder):
        return log_likelihoods(scores_by(untuned, encoder(mel)), [phonemes_of(said)])[0]

    assert fit_by(tuned) > fit_by(whisper) + 1
    assert torch.equal(tuned.states(mel), whisper.states(mel))


def test_calibration_counts_shortfall_against_a_string(scores_of):
    texts = ["가나다라", "바다 보러 가자", "오이 사 와", "지도 보여 줘"]

    def held_out(said):
        def ask(texts):
            return [Opinion(-3, 0) if text == said else Opinion(-20, 15) for text in texts]

        return HeldOut(scores_of(said), said, ask)

    fitted = calibrate(map(held_out, texts), " ".join(texts).split(), lambda line: None)
    assert set(fitted.by_sound) == {"bias", *Evidence._fields}
    assert fitted.by_sound["root_worst_shortfall"] < 0
    assert fitted.judged["root_shortfall"] < 0


def test_training_without_data_says_what_is_missing(tmp_path):
    parser = ArgumentParser()
    command.add_arguments(parser)
    arguments = parser.parse_args([str(tmp_path), "--voices", str(tmp_path)])
    with pytest.raises(SkopeError, match=r"zeroth has no readable manifest\.tsv"):
        command.run(arguments, lambda line: None)
