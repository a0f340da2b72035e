"""Which larger period a month, a day or an hour is a part of."""

from collections.abc import Collection

from dinx.declines import Senseless
from dinx.meaning.phrase import Phrase
from skope.engine import Reading

_YEARS = ("year", "years")
_NAMED_MONTHS = ("month", "named-month")
_DAYS = ("day", "date", "day-of-month", "weekday")
_LARGER = {
    "month": _YEARS,
    "named-month": _YEARS,
    "day-of-month": (*_NAMED_MONTHS, "months"),
    "weekday": ("week",),
    "hours": _DAYS,
    "clock": (*_DAYS, "hours"),
}
_UNIT_OF_DURATION = "seconds"
_ANY_TIME = {*_LARGER, *_YEARS, *_DAYS, "months", "week", _UNIT_OF_DURATION}
_NEVER_APART_FROM: dict[str, Collection[str]] = {
    **{part: {*larger, _UNIT_OF_DURATION} for part, larger in _LARGER.items()},
    # In 6월 3일 이전, 3일 is no duration and 이전 is not the previous folder.
    _UNIT_OF_DURATION: _NAMED_MONTHS,
    "previous": _ANY_TIME,
}


def require_whole_dates(reading: Reading) -> None:
    """Cut in two, 2024년 6월 이전 would be all of 2024 and all before this year's June."""
    for frame in reading.frame.walk():
        if frame.head in _NEVER_APART_FROM and not frame.get("of"):
            before = (morph.morpheme.sense for morph in reversed(reading.morphs[: frame.span[0]]))
            if next((s for s in before if s != "at"), None) in _NEVER_APART_FROM[frame.head]:
                raise Senseless(Phrase.of(reading, frame))


def complete_from(start: Phrase, end: Phrase) -> bool:
    """Give the end of 작년 3월 1일부터 10일까지 the month and year that it leaves out, if any."""
    while inner := end.peek("of") or end.peek("time"):
        end = inner
    larger = (start.peek("time") or start).peek("of")
    while larger and larger.head not in _LARGER.get(end.head, ()):
        larger = larger.peek("of")
    if larger:
        end.put("of", larger.copy())
    return larger is not None
