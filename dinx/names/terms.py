"""The terms of a name: its Korean words, Latin words, dates and version."""

import re
from typing import NamedTuple

from dinx.filenames import nfc, stem_of

KOREAN_WORD = re.compile("[가-힣]{2,}")
LATIN_WORD = re.compile("[A-Z]?[a-z]{2,}|[A-Z]{2,}(?![a-z])")

_SEPARATORS = re.compile(r"[\s_.,()\[\]{}·~+&-]+")
_YEAR, _MONTH, _DAY = "(?P<y>(?:19|20)[0-9]{2})", "(?P<m>0[1-9]|1[0-2])", "(?P<d>[0-2][0-9]|3[01])"
_DATES = [
    re.compile(rf"(?<![0-9]){form}")
    for form in (
        rf"{_YEAR}([-._]?){_MONTH}\2{_DAY}",
        rf"(?:{_YEAR}년?[ _.-]?)?(?P<m>1[0-2]|0?[1-9])월[ _]?(?:(?P<d>[0-9]{{1,2}})일)?",
        rf"(?P<y>[12][0-9])([-.]?){_MONTH}\2{_DAY}(?![0-9])",
        rf"{_YEAR}[-._]?{_MONTH}(?![0-9])",
        # IMG_1203 is a picture's number, where 회의록_1203 is a day.
        rf"(?<![A-Za-z])(?<![A-Za-z][_ -]){_MONTH}{_DAY}(?![0-9호동])",
        rf"(?<![A-Za-z])(?<![A-Z]{{3}}_){_YEAR}(?![0-9호동])",
    )
]
_VERSION = re.compile(r"(?<![a-z])(?:v|ver|rev|버전)[ _.]?([0-9]{1,9}(?:\.[0-9]{1,9})*)")
_FINAL = re.compile("최종|final|파이널|확정|완성")


class NameDate(NamedTuple):
    """Zero stands for a part that the name leaves out."""

    year: int
    month: int
    day: int


def folded(text: str) -> str:
    return nfc(text).casefold()


def run_together(text: str) -> str:
    """
    >>> run_together("[붙임1] 신청서_양식")
    '붙임1신청서양식'
    """
    return _SEPARATORS.sub("", text)


def searchable(text: str) -> str:
    """The form in which names are searched."""
    return run_together(folded(text))


def words_of(text: str) -> list[str]:
    return [word for word in _SEPARATORS.split(text) if word]


def date_in(name: str) -> NameDate | None:
    """
    >>> date_in("KakaoTalk_20261102_0930.jpg"), date_in("매출_11월.csv"), date_in("IMG_1203.jpg")
    (NameDate(year=2026, month=11, day=2), NameDate(year=0, month=11, day=0), None)
    """
    name = nfc(name)
    for form in _DATES:
        if found := form.search(name):
            year, month, day = (int(found.groupdict().get(part) or 0) for part in "ymd")
            return NameDate(year + 2000 * (0 < year < 100), month, day)
    return None


def version_in(name: str) -> tuple[int, ...]:
    """
    >>> version_in("도면_v2.1.dwg"), version_in("도면.dwg")
    ((2, 1), ())
    """
    found = _VERSION.search(folded(stem_of(name)))
    return tuple(map(int, found[1].split("."))) if found else ()


def is_marked_final(name: str) -> bool:
    return _FINAL.search(folded(name)) is not None
