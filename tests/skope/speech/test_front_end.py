from skope.lattice import NOTHING, PhonemeLattice
from skope.speech.front_end import alternatives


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
    assert alternatives(scores_of("목록")) == [{phoneme: 0.0} for phoneme in "ㅁㅗㅇㄴㅗㄱ"]
