"""Artificial phoneme lattices, made from a text by the recogniser's confusion matrix."""

import math
import random
from pathlib import Path

from skope.acoustic.scores import UNITS
from skope.hangul.letters import to_phonemes
from skope.lattice import NOTHING
from skope.pronunciation import pronounce
from tests.dinx.scratch import rows

ALTERNATIVES = 2.3
MATRIX = Path(__file__).with_name("confusion.tsv")
GAP = "-"
Positions = list[dict[str, float]]

# A count that every cell gets, as the measured speech is too short to show each rare confusion.
_SMOOTHING = 0.02
_SLIP_WEIGHT = 1.4


def spoken_units(text: str) -> str:
    return to_phonemes(pronounce(text).text).replace("ㅐ", "ㅔ")


class Mutator:
    def __init__(self, seed: int, matrix: Path = MATRIX) -> None:
        self._random = random.Random(seed)
        self._counts = {
            row["said"]: {heard: int(row[heard]) + _SMOOTHING for heard in UNITS + GAP}
            for row in rows(matrix)
        }
        self._said = sum(sum(self._counts[unit].values()) for unit in UNITS)

    def mutated(self, units: str, alternatives: float = ALTERNATIVES) -> Positions:
        """Each phoneme among others that it is taken for, so many on average, itself included.

        All cost the same, so nothing gives the right one away.
        """
        offered = [{unit} for unit in units]
        rivals = [(i, other) for i, unit in enumerate(units) for other in UNITS if other != unit]
        weights = [self._chance(units[index], other) for index, other in rivals]
        for _ in range(round(len(units) * (alternatives - 1))):
            (drawn,) = self._random.choices(range(len(rivals)), weights)
            weights[drawn] = 0.0
            offered[rivals[drawn][0]].add(rivals[drawn][1])
        return [_heard(dict.fromkeys(sorted(each), 0.0)) for each in offered]

    def slipped(self, units: str) -> str:
        """The phonemes with some deleted and others inserted, as often as the recogniser does."""
        inserted = [self._counts[GAP][unit] for unit in UNITS]
        kept = []
        for unit in units:
            if self._random.random() >= self._chance(unit, GAP):
                kept.append(unit)
            if self._random.random() < sum(inserted) / self._said:
                kept += self._random.choices(UNITS, inserted)
        return "".join(kept)

    def tolerant(self, positions: Positions) -> Positions:
        """What a front end that knows only its error rates can offer, at every place alike.

        Any position may be a stray one, and any phoneme may be missing between two.
        """
        stray = -_SLIP_WEIGHT * math.log(sum(self._counts[GAP].values()) / self._said)
        missing = _heard(
            {unit: -_SLIP_WEIGHT * math.log(self._chance(unit, GAP)) for unit in UNITS}
        )
        gap = missing | {NOTHING: 0.0}
        return [gap, *(each for held in positions for each in (held | {NOTHING: stray}, gap))]

    def _chance(self, said: str, heard: str) -> float:
        return self._counts[said][heard] / sum(self._counts[said].values())


def _heard(costs: dict[str, float]) -> dict[str, float]:
    """The recogniser has one unit for ㅔ and ㅐ."""
    return costs | {"ㅐ": costs["ㅔ"]} if "ㅔ" in costs else costs
