import unicodedata

import numpy as np
import pytest

from skope.acoustic.confidence import THRESHOLD, Opinion, confidence
from skope.acoustic.scores import FrameScores
from skope.decoding.phrases import choose_phrase
from skope.decoding.readings import Unpronounceable
from skope.errors import LimitExceeded, SkopeError
from skope.hangul.letters import to_phonemes

PHRASES = ["거실 불 켜 줘!", "3시에 깨워 줘", "온도 24.5℃", "TV 꺼", "6월 일정", "밝기 50%"]


@pytest.mark.parametrize(
    ("said", "phrase"),
    [
        ("거실 불 켜 줘", "거실 불 켜 줘!"),
        ("세 시에 깨워 줘", "3시에 깨워 줘"),
        ("온도 이십사 점 오 도", "온도 24.5℃"),
        ("티비 꺼", "TV 꺼"),
        ("유월, 일정", "6월 일정"),
        ("밝기 오십 프로", "밝기 50%"),
        ("안방 불 켜 줘", None),
        ("거실 불 켜지 말아 줘", None),
        ("내일 날씨 어때", None),
    ],
)
def test_the_phrase_said_is_chosen_and_any_other_rejected(scores_of, said, phrase):
    choice = choose_phrase(scores_of(said), PHRASES)
    assert choice.text == phrase
    assert (choice.confidence >= THRESHOLD) == (phrase is not None)


def test_a_decomposed_phrase_comes_back_as_it_was_given(scores_of):
    phrase = unicodedata.normalize("NFD", "창문 열어")
    assert choose_phrase(scores_of("창문 열어"), [phrase]).text == phrase


@pytest.mark.parametrize("phrase", ["", "?!", "ㅋㅋ", "電気 켜"])
def test_an_unpronounceable_phrase_is_named(scores_of, phrase):
    with pytest.raises(Unpronounceable) as raised:
        choose_phrase(scores_of("네"), ["네", phrase])
    assert repr(phrase) in str(raised.value)


def test_the_list_and_its_phrases_have_bounds(scores_of):
    with pytest.raises(SkopeError, match="no phrases"):
        choose_phrase(scores_of("네"), [])
    with pytest.raises(LimitExceeded, match="300 characters"):
        choose_phrase(scores_of("네"), ["9" * 5000])


def test_one_wrong_word_is_not_averaged_away_in_a_long_string(scores_of):
    said = "어제 고치고 나서 저기 두고 가버리려다 그마저 모두 지워"
    scores = scores_of(said)
    assert confidence(scores, to_phonemes(said)) > 0.95
    assert confidence(scores, to_phonemes(said.replace("지워", "복싸해"))) < THRESHOLD


def test_a_string_that_cannot_fit_has_no_confidence(scores_of):
    assert confidence(scores_of("네"), to_phonemes("아주 길고 긴 문장")) == 0
    assert confidence(scores_of("네"), "") == 0


def test_an_unlisted_phrase_made_of_listed_words_is_rejected(scores_of):
    scores = scores_of("오늘 저녁에 거실 에어컨 켜 줘")
    listed = ["오늘 저녁에 거실 에어컨 꺼 줘"]
    assert choose_phrase(scores, listed).text == listed[0]
    assert choose_phrase(scores, [*listed, "선풍기 켜 줘"]).text is None


@pytest.mark.parametrize(("nats_behind", "is_accepted"), [(3, True), (9, False)])
def test_a_phrase_may_be_a_little_behind_its_neighbour(nats_behind, is_accepted, scores_of):
    own, other = scores_of("거실 불 켜 줘"), scores_of("거실 불 펴 줘")
    share = -np.logaddexp(0, nats_behind)
    mixed = np.logaddexp(own.log_probs + share, other.log_probs + np.log1p(-np.exp(share)))
    choice = choose_phrase(FrameScores(mixed, 0.02), ["거실 불 켜 줘", "이불 펴 줘"])
    assert (choice.text is not None) == is_accepted


def test_another_spacing_of_a_listed_phrase_is_no_rival(scores_of):
    choice = choose_phrase(scores_of("거실 불 켜 줘"), ["거실 불 켜 줘", "안방 불 켜줘"])
    assert (choice.text, choice.confidence > 0.9) == ("거실 불 켜 줘", True)


def test_the_judge_settles_a_sound_that_lies_between_two_phrases(scores_of):
    def favouring(wanted):
        return lambda texts: [Opinion(-2, 0) if t == wanted else Opinion(-14, 11) for t in texts]

    one, other = scores_of("거실 불 켜 줘"), scores_of("거실 불 펴 줘")
    between = FrameScores(np.logaddexp(one.log_probs, other.log_probs) - np.log(2), 0.02)
    listed = ["거실 불 켜 줘", "거실 불 펴 줘"]
    assert [choose_phrase(between, listed, ask=favouring(text)).text for text in listed] == listed


def test_the_judge_is_not_asked_about_a_clear_phrase(scores_of):
    assert choose_phrase(scores_of("거실 불 켜 줘"), PHRASES, ask=pytest.fail).text == PHRASES[0]
