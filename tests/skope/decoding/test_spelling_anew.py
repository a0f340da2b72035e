"""What is done about the words that a search has not got, from made-up frame scores."""

import pytest

from skope.acoustic.confidence import Opinion
from skope.decoding.dictation import Dictation
from skope.decoding.judge import Judge
from skope.decoding.phrases import choose_phrase
from skope.decoding.speller import Speller
from skope.decoding.writing.examples import Examples
from skope.decoding.writing.misfits import shortfalls, spotted
from skope.decoding.writing.wording import Wording
from skope.decoding.writing.writer import Writer
from skope.decoding.written import with_digits
from skope.typed import read_text
from tests.ideal_speech import ideal_clip, phonemes_of


@pytest.mark.parametrize(
    ("said", "typed"),
    [
        ("이천이십육 년 파일 보여 줘", "2026년 파일 보여 줘"),
        ("시월 파일 보여 줘", "10월 파일 보여 줘"),
        ("만 이천 줄 보여 줘", "12000줄 보여 줘"),
        ("파일 세 개 보여 줘", "파일 세 개 보여 줘"),
    ],
)
def test_sino_korean_numbers_are_written_in_digits(said, typed, engine):
    reading = next(engine.readings(engine.analyze(read_text(said))))
    assert "".join(with_digits(reading.morphs, reading.spelling)) == typed


def test_a_myriad_with_nothing_to_count_stays_in_hangul(engine):
    morphs = next(engine.readings(engine.analyze(read_text("만 줄 보여 줘")))).morphs
    assert with_digits(morphs[:2], ["만", " 줄"]) == ["10000", "줄"]
    assert with_digits(morphs[:1], ["만"]) == ["만"]


@pytest.mark.parametrize(
    ("heard", "places"),
    [("가을 소풍 사진 찾아", []), ("가을 수영 사진 찾아", [1]), ("소풍 사진 찾아", [0])],
)
def test_a_wrong_word_misfits_and_so_does_one_beside_a_lost_word(heard, places):
    scores = ideal_clip("가을 소풍 사진 찾아").scores
    found = shortfalls(scores, list(map(phonemes_of, heard.split())))
    assert [place for place, shortfall in enumerate(found) if shortfall > 5] == places


def test_only_words_that_were_said_are_spotted():
    scores = ideal_clip("냉장고 온도 기록 찾아").scores
    assert spotted(scores, ["세탁기", "온도", "냉장고", "습도계"]) == ["냉장고", "온도"]


def writer_of(said, *drafts, examples=(), **words):
    dictation = Dictation.load()
    wording = Wording(dictation.unigram, Examples(examples), **words)
    writer = Writer(ideal_clip(said), wording, dictation, Judge())
    writer.add(drafts)
    return writer


def best_of(writer):
    return writer.writings()[0].text


@pytest.mark.parametrize("word", ["결제", "결재"])
def test_an_expected_word_wins_over_another_that_sounds_alike(word):
    writer = writer_of("결제 찾아 줘", expected=[f"{word}를"])
    writer.fill("", " 찾아 줘")
    assert best_of(writer) == f"{word} 찾아 줘"


def test_drafts_that_err_in_different_places_give_the_whole_text():
    writer = writer_of("가을 소풍 사진 찾아", "거울 소풍 사진 찾아", "가을 소풍 사전 찾아")
    assert best_of(writer) == "가을 소풍 사진 찾아"


def test_a_word_that_no_draft_has_is_spelled_from_the_sound():
    writer = writer_of("가을 소풍 사진 찾아", "가을 수영 사진 찾아")
    writer.mend()
    assert best_of(writer) == "가을 소풍 사진 찾아"


@pytest.mark.parametrize("verb", ["붙여", "부쳐"])
def test_the_examples_choose_between_words_that_sound_alike(verb):
    drafts = "번호 붙여 줘", "번호 부쳐 줘"
    writer = writer_of("번호 부쳐 줘", *drafts, examples=[f"번호 {verb} 줘"])
    assert best_of(writer) == f"번호 {verb} 줘"


def test_an_expected_word_is_not_cut_in_two_to_match_an_example():
    drafts, examples = ("월 세 줄 지워", "월세 줄 지워"), ["세 줄 지워", "삼 월 파일", "다 보여 줘"]
    writer = writer_of("월세 줄 지워", *drafts, examples=examples, expected=["월세"])
    assert best_of(writer) == "월세 줄 지워"


def test_a_pause_is_no_place_for_the_middle_of_a_word():
    writer = writer_of("사진 … 도 장 찾아", "사진도 장 찾아", "사진 도 장 찾아")
    assert best_of(writer) == "사진 도 장 찾아"
    assert (
        best_of(writer_of("사진도 장 찾아", "사진도 장 찾아", "사진 도 장 찾아"))
        == "사진도 장 찾아"
    )


def test_a_noun_too_rare_to_be_a_unit_is_spelled_as_the_dictionary_has_it():
    clip = ideal_clip("미닫이라는 폴더")
    spellings = Speller(Dictation.load()).spell(clip.samples, clip.scores, "", " 폴더")
    assert spellings[0][0] == "미닫이라는"


def test_the_judge_is_given_a_phrase_with_its_digits_too():
    scores = ideal_clip("세 시에 깨어 조").scores

    def confidence(knows_digits):
        def ask(texts):
            fits = [knows_digits and "3" in text for text in texts]
            return [Opinion(-2.0, 0.0) if fit else Opinion(-20.0, 18.0) for fit in fits]

        return choose_phrase(scores, ["3시에 깨워 줘"], ask=ask).confidence

    assert confidence(True) > 2 * confidence(False)
