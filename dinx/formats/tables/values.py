"""The numbers and dates that people type into cells. Decimals are exact, as money needs."""

import re
import unicodedata
from decimal import Decimal
from typing import Literal, NamedTuple

Number = int | Decimal

_MULTIPLES = {"십": 10, "백": 100, "천": 1000}
_MYRIADS = {"만": 10**4, "억": 10**8, "조": 10**12}
_SAME_UNITS = {"₩": "원", "\\": "원", "KRW": "원", "USD": "$", "달러": "$"}
# These make a date, a time or a label of a number, which nobody adds up.
_NOT_UNITS = frozenset({"년", "월", "시", "호", "번", "반", "학년", "분기", "층", "동"})
_AMOUNT = re.compile(
    r"(?P<sign>[-+−△▲]?) ?(?P<currency>[₩\\$€£¥]|KRW|USD)? ?(?P<late_sign>[-−]?)"
    r"(?P<digits>\.?\d[\d,.' ]{0,40}?(?:[eE][-+]?\d{1,2})?"
    r"(?: ?[십백천만억조]+(?: ?\d[\d,]{0,8})?){0,6})"
    r" ?(?P<unit>%|[₩$€£¥℃]|°C|[A-Za-z]{1,4}|[가-힣]{1,3})?(?P<last_sign>-?)",
    re.ASCII,
)
_FIGURES = {
    False: re.compile(r"(\d{1,3}(?:[,' ]\d{3})+|\d*)(?:\.(\d*))?([eE][-+]?\d+)?"),
    True: re.compile(r"(\d{1,3}(?:[.' ]\d{3})+|\d*)(?:,(\d+))?([eE][-+]?\d+)?"),
}
_KOREAN_PIECE = re.compile(r"([\d,.]*) ?([십백천만억조]?) ?")
_DECIMAL_COMMA = re.compile(
    r"(?<![\d,.])(\d+,(\d{1,2}|\d{4,})|\d{1,3}(\.\d{3})+,\d+|\d{1,3}(\.\d{3}){2,}|0,\d+)(?![\d,.])"
)
_DATE = re.compile(
    r"(?:(\d{4}|\d\d(?=[-./] ?\d\d?[-./]))[-./년] ?(\d\d?)(?:[-./월] ?(\d\d?)[일.]?|월)"
    r"|(\d{4})-(\d\d)|(\d\d?)(?:월 ?|/)(\d\d?)일?)(?:[ T(].*)?"
)
_YEAR_LAST = re.compile(r"(\d\d?)([-./])(\d\d?)\2(\d{4})(?:[ T(].*)?")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH_NAMED = re.compile(
    rf"(?:(\d\d?)[-/ ])?({'|'.join(_MONTHS)})[a-z]*\.?[-/ ]"
    r"(?(1)|(\d\d?),? )(\d{4}|\d\d(?!:))(?:[ T:,].*)?",
    re.IGNORECASE | re.ASCII,
)
_TIME = re.compile(r"(오전|오후)? ?(\d\d?):(\d\d)(?::(\d\d))? ?([AaPp][Mm])?")


class Amount(NamedTuple):
    number: Number
    unit: str = ""


class Day(NamedTuple):
    """A part that the cell leaves out is 0."""

    year: int
    month: int
    day: int


def amount_in(cell: str, decimal_comma: bool = False) -> Amount | None:
    """None if the cell is not one number, as N/A, 010-1234 and an empty cell are not.

    >>> amount_in("1,200원"), amount_in("(15%)"), amount_in("3만 5천")
    (Amount(number=1200, unit='원'), Amount(number=-15, unit='%'), Amount(number=35000, unit=''))
    """
    text = (cell if cell.isascii() else unicodedata.normalize("NFKC", cell)).strip()
    text = text.removeprefix("'")
    if text.startswith('="') and text.endswith('"'):
        text = text[2:-1]
    in_brackets = text.startswith("(") and text.endswith(")")
    if not (parts := _AMOUNT.fullmatch(text[1:-1].strip() if in_brackets else text)):
        return None
    unit = parts["unit"] or parts["currency"] or ""
    digits = parts["digits"].strip()
    number = _figure(digits, decimal_comma) if digits.isascii() else _in_korean(digits)
    if number is None or unit in _NOT_UNITS:
        return None
    is_negative = (
        in_brackets or parts["sign"] not in "+▲" or parts["late_sign"] or parts["last_sign"]
    )
    return Amount(-number if is_negative else number, _SAME_UNITS.get(unit, unit))


def _figure(text: str, decimal_comma: bool) -> Number | None:
    if not (parts := _FIGURES[decimal_comma].fullmatch(text)) or not (parts[1] or parts[2]):
        return None
    whole = re.sub(r"\D", "", parts[1]) or "0"
    if not (parts[2] or parts[3]):
        return int(whole)
    return Decimal(f"{whole}.{parts[2] or ''}{parts[3] or ''}")


def _in_korean(text: str) -> Number | None:
    """1억 2천만, 3.5만."""
    total: Number = 0
    group: Number = 0
    for digits, place in _KOREAN_PIECE.findall(text):
        if (number := _figure(digits, False) if digits else 0) is None:
            return None
        if place in _MYRIADS:
            total, group = total + (group + number) * _MYRIADS[place], 0
        else:
            group += (number or 1) * _MULTIPLES[place] if place else number
    total += group
    return int(total) if total == int(total) else total


def is_formula(cell: str) -> bool:
    """Whether a spreadsheet would compute the cell. An apostrophe before it prevents that."""
    is_number = cell[:1] != "=" and (amount_in(cell) or amount_in(cell, True))
    return cell.startswith(("=", "+", "-", "@")) and len(cell) > 1 and not is_number


def shows_decimal_comma(cell: str) -> bool:
    """Whether only the continental way reads it, as with 12,5 and 1.200,50."""
    return bool(_DECIMAL_COMMA.search(cell) and amount_in(cell, True))


def day_in(cell: str, day_first: bool = False) -> Day | None:
    """`day_first` is for a date such as 03/11/2026, which does not show its own order.

    >>> day_in("2026. 1. 5."), day_in("11월 3일")
    (Day(year=2026, month=1, day=5), Day(year=0, month=11, day=3))
    """
    text = cell.strip()
    if parts := _DATE.fullmatch(text):
        year = int(parts[1] or parts[4] or 0)
        month, day = int(parts[2] or parts[5] or parts[6]), int(parts[3] or parts[7] or 0)
    elif parts := _YEAR_LAST.fullmatch(text):
        year, month, day = int(parts[4]), int(parts[1]), int(parts[3])
        if (order := date_order(text)) == "day-first" or (order == "either" and day_first):
            month, day = day, month
    elif parts := _MONTH_NAMED.fullmatch(text):
        year, day = int(parts[4]), int(parts[1] or parts[3])
        month = _MONTHS.index(parts[2].lower()) + 1
    else:
        return None
    if not (1 <= month <= 12 and day <= 31):
        return None
    return Day(year + 2000 if 0 < year < 100 else year, month, day)


def date_order(cell: str) -> Literal["day-first", "month-first", "either", ""]:
    """What a date with its year last shows of its order. Only Europe writes it with dots."""
    if not (parts := _YEAR_LAST.fullmatch(cell.strip())):
        return ""
    if int(parts[3]) > 12:
        return "month-first"
    return "day-first" if int(parts[1]) > 12 or parts[2] == "." else "either"


def time_in(cell: str) -> int:
    """The seconds since midnight of a time that follows a date, or 0.

    >>> time_in("2026. 1. 5. 오후 1:00")
    46800
    """
    if not (parts := _TIME.search(cell)):
        return 0
    half = (parts[1] or parts[5] or "").upper()
    hour = int(parts[2]) % 12 + 12 * (half in ("오후", "PM")) if half else int(parts[2])
    return (hour * 60 + int(parts[3])) * 60 + int(parts[4] or 0)


def spelled(number: Number, grouped: bool = False) -> str:
    """
    >>> spelled(Decimal("1200.50"), grouped=True)
    '1,200.5'
    """
    text = format(Decimal(number), ",f" if grouped else "f")
    return text.rstrip("0").rstrip(".") if "." in text else text
