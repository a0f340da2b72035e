"""Numbers as they are read aloud, in Sino-Korean and in native Korean."""

_DIGITS = "영일이삼사오육칠팔구"
_PLACES = ("천", "백", "십", "")
_MYRIADS = ("", "만", "억", "조", "경")
_NATIVE_ONES = ("", "한", "두", "세", "네", "다섯", "여섯", "일곱", "여덟", "아홉")
_NATIVE_TENS = ("", "열", "스물", "서른", "마흔", "쉰", "예순", "일흔", "여든", "아흔")
_FIRST_UNNAMED = 10_000 ** len(_MYRIADS)


def sino_korean(number: int) -> str:
    """The number in words, without spaces. One too large for 경 is read digit by digit.

    >>> sino_korean(2024), sino_korean(10_000), sino_korean(0)
    ('이천이십사', '만', '영')
    """
    if number < 0:
        return "마이너스" + sino_korean(-number)
    if number == 0 or number >= _FIRST_UNNAMED:
        return _every_digit(number)
    words = ""
    for myriad in _MYRIADS:
        number, group = divmod(number, 10_000)
        if group:
            words = _below_myriad(group) + myriad + words
    # Ten thousand is 만, but a hundred million is 일억.
    return words[1:] if words.startswith("일만") else words


def native_korean(number: int) -> str:
    """A number from 1 to 99, as it is said before a counter.

    >>> native_korean(20), native_korean(23)
    ('스무', '스물세')
    """
    return "스무" if number == 20 else _NATIVE_TENS[number // 10] + _NATIVE_ONES[number % 10]


def digit_by_digit(digits: str) -> str:
    """Each digit on its own, with 공 for zero as in a telephone number. Other characters stay.

    >>> digit_by_digit("007")
    '공공칠'
    """
    return "".join(("공" + _DIGITS[1:])[int(c)] if c.isdecimal() else c for c in digits)


def _below_myriad(number: int) -> str:
    return "".join(
        ("" if digit == "1" and place else _DIGITS[int(digit)]) + place
        for digit, place in zip(f"{number:04}", _PLACES, strict=True)
        if digit != "0"
    )


def _every_digit(number: int) -> str:
    # str() refuses an integer of more than a few thousand digits.
    digits = []
    while number:
        number, digit = divmod(number, 10)
        digits.append(str(digit))
    return digit_by_digit("".join(reversed(digits))) or _DIGITS[0]
