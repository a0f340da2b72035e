"""Ranges of sizes, lengths and moments."""

import calendar
import math
from datetime import datetime
from typing import NamedTuple


class Range(NamedTuple):
    """Both ends are included.

    >>> above(3).holds(3), Range(low=3).holds(3)
    (False, True)
    """

    low: float = -math.inf
    high: float = math.inf

    def years_earlier(self, years: int) -> "Range":
        """Of moments, in seconds since the epoch."""

        def shifted(moment: float) -> float:
            date = datetime.fromtimestamp(math.floor(moment))
            year = date.year - years
            day = min(date.day, calendar.monthrange(year, date.month)[1])
            return date.replace(year=year, day=day).timestamp() + moment % 1

        return Range(*(shifted(edge) if math.isfinite(edge) else edge for edge in self))

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high

    def within(self, other: "Range") -> "Range":
        return Range(max(self.low, other.low), min(self.high, other.high))


def above(value: float) -> Range:
    return Range(low=math.nextafter(value, math.inf))


def below(value: float) -> Range:
    return Range(high=math.nextafter(value, -math.inf))
