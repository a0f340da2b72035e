"""From the diphone named at each 30 ms step to a lattice, by counting."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from skope.experiments.diphones.units import Diphone, Type
from skope.lattice import NOTHING

# A coda is brief, so its diphones may fill a single step.
_LEAST_COUNTS: dict[Type, int] = {"V": 2, "CV": 2, "VC": 1, "CC": 1}
_LEAST_SHARE_OF_BEST = 0.5
# No diphone lasts longer, so two of one type that together do are successive, not rivals.
_LONGEST_STEPS = 6
_ROLES: dict[Type, tuple[str, ...]] = {
    "V": ("vowel",),
    "CV": ("onset", "vowel"),
    "VC": ("vowel", "coda"),
    "CC": ("coda", "onset"),
}


@dataclass(slots=True)
class Spot:
    """Rival diphones of one type in the steps from `start` up to `end`, and their counts."""

    type: Type
    start: int
    end: int
    counts: Counter[Diphone]


def pruned(spots: Iterable[Spot]) -> list[Spot]:
    """Delete the diphones with low counts: too brief for their type, or far behind a rival."""
    kept = []
    for found in spots:
        least = max(_LEAST_COUNTS[found.type], _LEAST_SHARE_OF_BEST * max(found.counts.values()))
        if counts := Counter({d: n for d, n in found.counts.items() if n >= least}):
            kept.append(replace(found, counts=counts))
    return kept


def grouped(named: Sequence[Diphone | None]) -> Iterator[Spot]:
    """Gather neighbouring steps that name diphones of one type, and count each diphone."""
    current: Spot | None = None
    end = 0
    for diphone, run in groupby(named):
        start, end = end, end + len(list(run))
        if current and not (diphone and _is_rival(diphone, end, current)):
            yield current
            current = None
        if diphone:
            current = current or Spot(diphone.type, start, end, Counter())
            current.counts[diphone] += end - start
            current.end = end
    if current:
        yield current


def _is_rival(diphone: Diphone, end: int, found: Spot) -> bool:
    is_near = end - found.start <= _LONGEST_STEPS or diphone in found.counts
    return diphone.type == found.type and is_near


def positions(spots: Sequence[Spot]) -> list[dict[str, float]]:
    """Split diphones into phonemes, and merge the one that two neighbours share.

    A phoneme's cost is the negative logarithm of its share of the counts in its position.
    """
    slots: list[tuple[str, Counter[str]]] = []
    for before, found in zip([None, *spots], spots, strict=False):
        for index, role in enumerate(_ROLES[found.type]):
            heard: Counter[str] = Counter()
            for diphone, count in found.counts.items():
                heard[diphone.parts[index]] += count
            if before and not index and slots[-1][0] == role and _runs_on(before, found):
                slots[-1][1].update(heard)
            else:
                slots.append((role, heard))
    return [position for _, heard in slots for position in _costs(heard)]


def _runs_on(before: Spot, found: Spot) -> bool:
    """Whether the spot begins with the sound that the last one ends in."""
    if found.start - before.end > _LONGEST_STEPS // 2:
        return False
    # A vowel alone opens a new syllable, unless it only draws the last vowel out.
    ends = {diphone.parts[-1][-1] for diphone in before.counts}
    return found.type != "V" or any(diphone.parts[0] in ends for diphone in found.counts)


def _costs(heard: Counter[str]) -> Iterator[dict[str, float]]:
    """The position of a consonant or vowel, after that of its glide if it may have one."""
    glides: Counter[str] = Counter()
    phonemes: Counter[str] = Counter()
    for part, count in heard.items():
        glides[part[:-1] or NOTHING] += count
        phonemes[part[-1]] += count
    if "ㅔ" in phonemes:
        phonemes["ㅐ"] = phonemes["ㅔ"]
    for counts in (glides, phonemes):
        if set(counts) != {NOTHING}:
            yield {phoneme: math.log(heard.total() / count) for phoneme, count in counts.items()}
