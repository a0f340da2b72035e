from hypothesis import given
from hypothesis import strategies as st

from skope.decoding.dictation.splitting import split_words
from skope.decoding.dictation.units import marked, segment, to_text


def test_words_that_begin_alike_share_a_stem():
    pieces = split_words(["합병하고", "합병하는", "합병하면", "탄생한", "탄생한다는", "덩치", "또"])
    assert pieces["합병하면"] == ("합병하", "면")
    assert pieces["탄생한다는"] == ("탄생한", "다는")
    assert (pieces["덩치"], pieces["또"]) == (("덩치",), ("또",))


def test_the_backward_pass_finds_a_common_tail():
    pieces = split_words(["기업", "기업들끼리", "학생", "학생회끼리"])
    assert pieces["기업들끼리"] == ("기업", "들", "끼리")
    assert pieces["학생회끼리"] == ("학생", "회", "끼리")


def test_one_shared_syllable_is_no_stem():
    assert split_words(["가방", "가위"]) == {"가방": ("가방",), "가위": ("가위",)}


@given(st.lists(st.text("가나다", min_size=1, max_size=8), max_size=30))
def test_the_units_spell_their_words(words):
    pieces = split_words(words)
    assert to_text(unit for word in words for unit in marked(pieces[word])) == " ".join(words)


def test_a_new_word_takes_the_cheapest_units_that_fit_their_places():
    costs = {"여": 1, "여행": 3, "-행": 3, "사진": 1, "-사진": 4, "-사": 3, "-진": 3}
    assert segment("여행사진", costs) == ["여행", "-사진"]
    assert segment("여행기", costs) == segment("행사", costs) == []
