"""Relative and absolute dates, as ranges of seconds since the epoch."""

import math
import re
from collections.abc import Sequence
from datetime import datetime, timedelta
from functools import reduce
from itertools import pairwise

from dinx.declines import Senseless
from dinx.meaning.amounts import amount, amount_range, number
from dinx.meaning.date_parts import complete_from
from dinx.meaning.phrase import Phrase
from dinx.query.ranges import Range, above, below
from dinx.questions import Impossible

DAY = 86400
RECENT_DAYS = 7
_JUST_NOW_SECONDS = 3600
_FIRST_YEAR = 1970


def common_period(times: Sequence[Phrase], now: datetime) -> Range:
    """When all of several phrases hold: 3월 1일부터, 10일까지."""
    for start, end in pairwise(times):
        complete_from(start, end)
    when = reduce(Range.within, (period(time, now) for time in times))
    if when.low > when.high:
        raise Impossible("backwards", " ".join(time.text for time in times))
    return when


def period(phrase: Phrase, now: datetime) -> Range:
    """When a phrase says that something happened, with its particle: 어제, 어제부터, 30일 넘게."""
    try:
        if phrase.sort == "duration":
            return _of_duration(phrase, now)
        span = (_edges if phrase.case in ("since", "until") else _span)(phrase, now)
    except (ValueError, OverflowError, OSError):
        raise Senseless(phrase) from None
    if phrase.case == "since":
        return Range(low=span.low)
    return Range(high=span.high) if phrase.case == "until" else span


def edges(phrase: Phrase, now: datetime) -> Range:
    """A time that something is earlier or later than."""
    try:
        return _edges(phrase, now)
    except (ValueError, OverflowError, OSError):
        raise Senseless(phrase) from None


def _edges(phrase: Phrase, now: datetime) -> Range:
    """일 년 전에 is thereabouts, but 일 년 전부터 starts at that very moment."""
    span = _span(phrase, now)
    if phrase.head == "clock":
        return Range(span.low, span.low)
    if phrase.head == "ago" and 2 * DAY < span.high - span.low < math.inf:
        middle = (span.low + span.high) / 2
        return Range(middle, middle)
    return span


def aged(ages: Range, now: datetime) -> Range:
    return Range(now.timestamp() - ages.high, now.timestamp() - ages.low)


def _of_duration(phrase: Phrase, now: datetime) -> Range:
    """Any bare duration is the stretch up to now: 일 년 (넘게) 안 바뀐 negates it."""
    ages = amount_range(phrase)
    return aged(Range(high=ages.high if ages.high < math.inf else ages.low), now)


def _days(first: datetime, count: int = 1) -> Range:
    start = first.replace(hour=0, minute=0, second=0, microsecond=0)
    return _until(start, start + timedelta(days=count))


def _until(start: datetime, end: datetime) -> Range:
    return below(end.timestamp())._replace(low=start.timestamp())


def _month(year: int, month: int) -> Range:
    def first(index: int) -> datetime:
        return datetime(year + index // 12, index % 12 + 1, 1)

    return _until(first(month - 1), first(month))


def _year(year: int) -> Range:
    return _until(datetime(year, 1, 1), datetime(year + 1, 1, 1))


def _span(phrase: Phrase, now: datetime) -> Range:
    monday = now - timedelta(days=now.weekday())
    match phrase.head:
        case "day":
            return _days(now + timedelta(days=int(phrase.value)))
        case "week":
            return _days(monday + timedelta(weeks=int(phrase.value)), 7)
        case "months":
            return _month(now.year, now.month + int(phrase.value))
        case "years":
            return _year(now.year + int(phrase.value))
        case "recent":
            return aged(Range(high=RECENT_DAYS * DAY), now)
        case "just-now":
            return aged(Range(high=_JUST_NOW_SECONDS), now)
        case "within":
            return aged(Range(high=amount(phrase.need("span"))), now)
        case "ago":
            return _ago(phrase.need("span"), now)
        case "older":
            return below(now.timestamp() - amount(phrase.need("span")))
        case "before":
            return below(_edges(phrase.need("time"), now).low)
        case "after":
            # 어제 이후 takes in yesterday itself, and 어제보다 뒤 does not.
            time = phrase.need("time")
            span = _edges(time, now)
            return above(span.high) if time.case == "than" else Range(low=span.low)
        case "either":
            return _either(phrase.need("low"), phrase.need("high"), now)
        case "month" if (other := phrase.peek("of")) and "month" in other.head:
            # 10월 11월
            return _either(phrase.need("of"), phrase, now)
        case "between":
            return _between(phrase, now)
    return _calendar(phrase, now)


def _either(one: Phrase, other: Phrase, now: datetime) -> Range:
    complete_from(one, other)
    first, second = sorted((_span(one, now), _span(other, now)))
    if second.low - first.high > 1:
        raise Senseless(other)
    return Range(first.low, max(first.high, second.high))


def _between(phrase: Phrase, now: datetime) -> Range:
    """Ends may come in either order, but 작년 11월부터 2월 사이 is not February to November."""
    start, end = phrase.need("low"), phrase.need("high")
    was_short = complete_from(start, end)
    first, second = _edges(start, now), _edges(end, now)
    if second < first and was_short:
        raise Impossible("backwards", phrase.text)
    return Range(min(first.low, second.low), max(first.high, second.high))


def _ago(duration: Phrase, now: datetime) -> Range:
    if duration.head in ("bound", "between"):
        return aged(amount_range(duration), now)
    unit, seconds = float(duration.value or 1), amount(duration)
    if unit == DAY or (unit % DAY == 0 and not duration.frame.slots and unit < 7 * DAY):
        return _days(now - timedelta(seconds=seconds))
    return aged(Range(seconds - unit / 2, seconds + unit / 2), now)


def _calendar(phrase: Phrase, now: datetime) -> Range:
    """A named part of a larger period. With none given, it is the latest that has begun."""
    larger = phrase.take("of")
    base = datetime.fromtimestamp(_span(larger, now).low) if larger else None
    match phrase.head:
        case "date":
            year, month, day = map(int, re.split(r"\D", phrase.value))
            return _days(datetime(year, month, day))
        case "year" if (year := int(number(phrase.need("number")))) >= _FIRST_YEAR:
            return _year(year)
        case "month" | "named-month":
            month = int(phrase.value or number(phrase.need("number")))
            if 1 <= month <= 12:
                return _month(base.year if base else now.year - (month > now.month), month)
        case "day-of-month" if base and larger and "month" in larger.head:
            return _days(base.replace(day=int(number(phrase.need("number")))))
        case "day-of-month" if base is None:
            day = int(number(phrase.need("number")))
            month_begun = now if day <= now.day else now.replace(day=1) - timedelta(days=1)
            return _days(month_begun.replace(day=day))
        case "weekday":
            weekday = int(phrase.value)
            if base:
                return _days(base + timedelta(days=weekday - base.weekday()))
            return _days(now - timedelta(days=(now.weekday() - weekday) % 7))
        case "hours":
            first, last = map(int, phrase.value.split("-"))
            return _hours(base or now, first, last)
        case "clock":
            hour = int(number(phrase.need("number")))
            hour += 12 * (base is not None and base.hour >= 12 and hour < 12)
            return _hours(base or now, hour, hour + 1)
    raise Senseless(phrase)


def _hours(day: datetime, first: int, last: int) -> Range:
    midnight = datetime.fromtimestamp(_days(day).low)
    return _until(midnight + timedelta(hours=first), midnight + timedelta(hours=last))
