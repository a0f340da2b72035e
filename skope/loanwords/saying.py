"""From a name to the likeliest ways to say it."""

from functools import lru_cache
from operator import itemgetter

from skope.loanwords.model import LetterModel, shipped_model
from skope.loanwords.notation import to_plain_phonemes, to_syllables
from skope.loanwords.parts import Either, Part, Typed, Unusual, Word, take_apart

_CEILING = 5.5
_MOST_SAYINGS = 100


def sayings(name: str, limit: int = 4) -> list[tuple[str, float]]:
    """The likeliest ways to say a name, in Hangul syllables, each with its nats above the best.

    A name with nothing to say, or in a script other than Latin and Hangul, has none.

    >>> sayings("보고서2")
    [('보고서이', 0.0), ('보고서투', 0.7)]
    """
    return list(sayings_by(shipped_model(), name, limit))


@lru_cache(maxsize=4000)
def sayings_by(model: LetterModel, name: str, limit: int) -> tuple[tuple[str, float], ...]:
    limit = max(0, min(limit, _MOST_SAYINGS))
    # One more than asked for, since the cheapest may be silence.
    found = _cheapest(take_apart(name), model, limit + 1, _CEILING)
    spoken = [(text, cost) for text, cost in found.items() if text][:limit]
    return tuple((text, round(cost - spoken[0][1], 2)) for text, cost in spoken)


def _cheapest(part: Part, model: LetterModel, count: int, ceiling: float) -> dict[str, float]:
    """Up to `count` sayings of a part, cheapest first."""
    found: list[tuple[str, float]] = []
    match part:
        case str():
            return {part: 0.0}
        case Typed() | Unusual():
            return {}
        case Word(letters):
            readings = model.read(letters).cheapest(count, ceiling)
            return {
                to_syllables(sounds): cost
                for sounds, cost in readings.items()
                if cost <= model.allowance(letters, to_plain_phonemes(sounds))
            }
        case Either(options):
            for cost, option in sorted(options, key=itemgetter(0)):
                if cost > ceiling:
                    break
                ways = _cheapest(option, model, count, ceiling - cost)
                found = _best([*found, *((text, cost + c) for text, c in ways.items())], count)
                if len(found) == count:
                    ceiling = min(ceiling, found[-1][1])
        case tuple():
            found = [("", 0.0)]
            for item in part:
                ways = _cheapest(item, model, count, ceiling)
                found = _best([(a + b, x + y) for a, x in found for b, y in ways.items()], count)
    return {text: cost for text, cost in found if cost <= ceiling}


def _best(found: list[tuple[str, float]], count: int) -> list[tuple[str, float]]:
    distinct: dict[str, float] = {}
    for text, cost in sorted(found, key=itemgetter(1)):
        distinct.setdefault(text, cost)
    return list(distinct.items())[:count]
