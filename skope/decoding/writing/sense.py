"""The writer does not know which of its texts means something. The application does."""

import math
from collections.abc import Callable, Sequence
from typing import Generic, NamedTuple

from skope.decoding.candidates import R
from skope.decoding.writing.writer import Writing

# Below 1, since people do ask for files that are not there and for what cannot be done.
_OBJECTION_WEIGHT = 0.7
_NO_READING_COST = 10.0
# In nats behind the best. A text that is further off could not make a question.
_BEAM = 3.5
_MOST_READ = 6
# A name of several words meets some objection, which is no reason to take its spaces out.
_SLIGHT_OBJECTION = 3.0


class Sensed(NamedTuple, Generic[R]):
    """`share` is the probability of this writing among all, once their sense has been weighed."""

    reading: R
    text: str
    writing: Writing
    share: float


def by_sense(writings: Sequence[Writing], read: Callable[[str], Sequence[R]]) -> list[Sensed[R]]:
    """Those that have a reading, likeliest first. `writings` must come likeliest first too."""
    found: list[Sensed[R]] = []
    unread = 0.0
    for place, writing in enumerate(writings):
        best = max((each.share for each in found), default=0.0)
        likelihood = math.exp(writing.log_probability)
        if place >= _MOST_READ or likelihood < best * math.exp(-_BEAM):
            break
        if spaced := _best_spacing(writing, read):
            reading, text = spaced
            cost = writing.spacings[text] + _OBJECTION_WEIGHT * _objection(reading)
            found.append(Sensed(reading, text, writing, likelihood * math.exp(-cost)))
        else:
            unread += likelihood * math.exp(-_OBJECTION_WEIGHT * _NO_READING_COST)
    total = unread + sum(each.share for each in found)
    # The application may read 일월 and 1월 as one text.
    pooled: dict[str, Sensed[R]] = {}
    for each in sorted(found, key=lambda each: -each.share):
        first = pooled.get(text := each.reading.reading.text, each._replace(share=0.0))
        pooled[text] = first._replace(share=first.share + each.share / total)
    return sorted(pooled.values(), key=lambda each: -each.share)


def _best_spacing(writing: Writing, read: Callable[[str], Sequence[R]]) -> tuple[R, str] | None:
    best, least = None, math.inf
    for text, behind in writing.spacings.items():
        for reading in read(text)[:1] if behind < least else ():
            cost = behind + _OBJECTION_WEIGHT * max(0.0, _objection(reading) - _SLIGHT_OBJECTION)
            if cost < least:
                best, least = (reading, text), cost
    return best


def _objection(ranked: R) -> float:
    """What the application has against a reading, beyond what its grammar has."""
    return max(0.0, ranked.cost - ranked.reading.cost)
