import pytest

from skope.hangul.numerals import digit_by_digit, sino_korean


@pytest.mark.parametrize(
    ("number", "words"),
    [
        (0, "영"),
        (1, "일"),
        (10, "십"),
        (16, "십육"),
        (101, "백일"),
        (1111, "천백십일"),
        (2024, "이천이십사"),
        (10_000, "만"),
        (110_000, "십일만"),
        (100_000_000, "일억"),
        (100_010_001, "일억일만일"),
        (-3, "마이너스삼"),
        (10**20, "일" + "공" * 20),
    ],
)
def test_numbers_are_read_by_place(number: int, words: str) -> None:
    assert sino_korean(number) == words


def test_a_number_too_long_for_str_is_still_read() -> None:
    assert sino_korean(10**5000) == "일" + "공" * 5000


@pytest.mark.parametrize(("digits", "words"), [("007", "공공칠"), ("1-2", "일-이"), ("", "")])
def test_digits_are_read_one_by_one(digits: str, words: str) -> None:
    assert digit_by_digit(digits) == words
