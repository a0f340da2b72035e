"""Counts, sizes and durations, and ranges of them."""

from dinx.declines import Senseless
from dinx.meaning.phrase import Phrase
from dinx.query.ranges import Range, above, below
from skope.meaning.numbers import value_of

_LARGEST_NUMBER = 1e18
GREATER = {"big": True, "many": True, "long": True, "small": False, "few": False, "short": False}
"""The adjectives of degree, and whether each points up."""


def number(phrase: Phrase) -> float:
    if phrase.head not in ("digits", "numeral", "spelled", "point"):
        raise Senseless(phrase)
    if (value := value_of(phrase.whole())) > _LARGEST_NUMBER:
        raise Senseless(phrase)
    return value


def amount(phrase: Phrase) -> float:
    """In pieces, bytes or seconds."""
    if phrase.head in ("bound", "between"):
        raise Senseless(phrase)
    if phrase.head not in ("pieces", "letters", "bytes", "seconds", "levels", "ordinal", "several"):
        return number(phrase)
    times = phrase.take("number")
    return float(phrase.value or 1) * (amount(times) if times else 1)


def count(phrase: Phrase) -> int:
    # 처음 세 개 is what 세 개 means anyway.
    phrase.take_if("edge", "edge", "first")
    value = amount(phrase)
    if not value.is_integer() or value < 1:
        raise Senseless(phrase)
    return int(value)


def amount_range(phrase: Phrase) -> Range:
    if stretch := phrase.take("stretch"):
        unit = float(phrase.value)
        return Range(unit * amount(stretch.need("low")), unit * amount(stretch.need("high")))
    if phrase.head == "between":
        return Range(amount(phrase.need("low")), amount(phrase.need("high")))
    if phrase.head != "bound":
        return Range(exact := amount(phrase), exact)
    limit = amount(phrase.need("amount"))
    own = {
        "at-least": Range(low=limit),
        "at-most": Range(high=limit),
        "over": above(limit),
        "under": below(limit),
    }[phrase.value]
    other = phrase.take("other")
    return own.within(amount_range(other)) if other else own
