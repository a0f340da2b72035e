from math import inf

import pytest

from skope.decoding.text_fits import text_fits


def test_a_number_fits_alike_in_digits_and_in_hangul(scores_of):
    digits, hangul, other = text_fits(scores_of("오십 메가"), ["50메가", "오십메가", "10메가"])
    assert digits == hangul > other


@pytest.mark.parametrize("text", ["写真 지워", "중 ㅂ이라고", "가" * 400])
def test_a_text_that_cannot_be_read_aloud_fits_worst(text, scores_of):
    assert text_fits(scores_of("사진 지워"), [text]) == [-inf]
