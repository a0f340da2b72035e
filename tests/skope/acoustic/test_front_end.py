import numpy as np

from skope.acoustic.front_end import alternatives
from skope.acoustic.scores import BLANK, UNITS, FrameScores, unit_ids
from skope.hangul.letters import PHONEMES
from skope.lattice import NOTHING, PhonemeLattice


def morphemes(engine, positions):
    analysis = engine.analyze(PhonemeLattice.of_alternatives(positions))
    return [morph.text for morph in analysis.lattice(0).best_path()]


def test_a_position_that_offers_nothing_is_passed_over_anywhere(engine):
    stray = {"ㅋ": 0.0, NOTHING: 0.5}
    said = [{phoneme: 0.0} for phoneme in "ㅈㅣㅜㄹㅆㅜ"]
    for place in range(len(said) + 1):
        positions = [*said[:place], stray, stray, *said[place:]]
        assert morphemes(engine, positions) == ["지우", "ㄹ", "수"]


def test_clear_frames_give_one_position_to_a_phoneme(scores_of):
    assert alternatives(scores_of("목록"), beam=4) == [{phoneme: 0.0} for phoneme in "ㅁㅗㅇㄴㅗㄱ"]


def test_a_phoneme_that_fades_and_returns_takes_two_positions():
    logits = np.full((3, 1 + len(UNITS)), -30, np.float32)
    logits[:, BLANK], logits[:, unit_ids("ㄹ")[0]] = (-20, 0, -20), (0, -3, 0)
    assert alternatives(FrameScores(logits, 0.02)) == [{"ㄹ": 0.0}, {"ㄹ": 0.0}]


def test_a_lattice_with_countless_alignments_is_searched(engine):
    noise = dict.fromkeys(PHONEMES, 5.0) | {NOTHING: 0.0}
    positions = [each for phoneme in "ㅈㅣㅜㄹㅆㅜ" for each in ({phoneme: 0.0}, *[noise] * 3)]
    assert morphemes(engine, positions) == ["지우", "ㄹ", "수"]
