"""Ranges of sizes, lengths and moments."""

import math
from typing import NamedTuple


class Range(NamedTuple):
    """Both ends are included.

    >>> above(3).holds(3), Range(low=3).holds(3)
    (False, True)
    """

    low: float = -math.inf
    high: float = math.inf

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high

    def within(self, other: "Range") -> "Range":
        return Range(max(self.low, other.low), min(self.high, other.high))


def above(value: float) -> Range:
    return Range(low=math.nextafter(value, math.inf))


def below(value: float) -> Range:
    return Range(high=math.nextafter(value, -math.inf))
