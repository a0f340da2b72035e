"""Reads the numbers in a text aloud."""

import re
from collections.abc import Iterator

from skope.hangul.numerals import digit_by_digit, native_korean, sino_korean

_NATIVE_COUNTER = re.compile(
    " ?(?:개(?![월국년])|명|마리|살|시|가지|권|잔|병|벌"
    "|송이|켤레|그루|달(?!러)|군데|사람|번째|그릇)"
)
_MONTHS = {"6": "유", "10": "시"}
_LONGEST_NUMBER = 20
# Digits that touch Latin letters belong to a name, such as mp3 or v1.2, and stay as they are.
_NUMBER_OR_NAME = re.compile(
    r"(?P<name>[A-Za-z_][A-Za-z0-9_.-]*|[0-9][0-9_.-]*[A-Za-z_][A-Za-z0-9_.-]*)"
    r"|(?P<series>0[0-9]+(?:-[0-9]+)*|[0-9]+(?:[·ㆍ][0-9]+)+)"
    r"|(?P<whole>[0-9]{1,3}(?:,[0-9]{3})+(?![0-9])|[0-9]+)(?:\.(?P<fraction>[0-9]+))?(?P<share>%)?"
)


def spell_numbers(text: str) -> tuple[str, set[int]]:
    """The text with its numbers in Hangul, and the offsets of the syllables that they became.

    >>> spell_numbers("3개에 1,500원")
    ('세개에 천오백원', {0, 4, 5, 6})
    """
    pieces, numerals, length = [], set[int](), 0
    for piece, is_numeral in _pieces(text):
        if is_numeral:
            numerals.update(range(length, length + len(piece)))
        pieces.append(piece)
        length += len(piece)
    return "".join(pieces), numerals


def ways_to_read(number: str, following: str) -> list[str]:
    """How a number may be read before some text, the standard way first.

    >>> ways_to_read("12", "시에")
    ['열두', '십이', '일이']
    """
    standard, _ = next(piece for piece in _pieces(number + following) if piece[0])
    digits = number.replace(",", "")
    if not digits.isdecimal() or len(digits) > _LONGEST_NUMBER:
        return [standard]
    # Speakers differ on which numerals a counter takes.
    native = [native_korean(int(digits))] if 0 < int(digits) < 100 else []
    others = [sino_korean(int(digits)), digit_by_digit(digits), *native]
    return list(dict.fromkeys([standard, *others]))


def _pieces(text: str) -> Iterator[tuple[str, bool]]:
    done = 0
    for match in _NUMBER_OR_NAME.finditer(text):
        if match["name"]:
            continue
        yield text[done : match.start()], False
        done = match.end()
        if match["series"]:
            yield _series(match["series"]), True
        elif match["whole"] in _MONTHS and not match["fraction"] and text.startswith("월", done):
            yield _MONTHS[match["whole"]], False
        else:
            yield _number(match), True
            yield "퍼센트" if match["share"] else "", False
    yield text[done:], False


def _series(digits: str) -> str:
    """A telephone number, or a date that names an event: 6·25 is 육이오."""
    month, dot, day = digits.replace("ㆍ", "·").partition("·")
    if dot and len(month) <= 2:
        return sino_korean(int(month)) + digit_by_digit(day.replace("·", ""))
    return digit_by_digit(re.sub("[·ㆍ]", "", digits)).replace("-", " ")


def _number(match: re.Match[str]) -> str:
    digits = match["whole"].replace(",", "")
    if len(digits) > _LONGEST_NUMBER:
        return digit_by_digit(digits)
    number = int(digits)
    if match["fraction"]:
        return sino_korean(number) + "점" + digit_by_digit(match["fraction"]).replace("공", "영")
    is_ordinal = match.string.endswith("제", 0, match.start())
    counter = None if is_ordinal else _NATIVE_COUNTER.match(match.string, match.end("whole"))
    # The hours past twelve are Sino-Korean.
    is_late_hour = number > 12 and counter and counter[0].endswith("시")
    if is_late_hour and not match.string.startswith("시간", match.end()):
        counter = None
    if counter and 0 < number < 100:
        return native_korean(number)
    return sino_korean(number)
