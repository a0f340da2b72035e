"""The paper's score for continuous speech: diphones correct, deleted and inserted."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from skope.experiments.diphones.decoding import Spot
from skope.experiments.diphones.segments import Segments
from skope.experiments.diphones.windows import STEP_FRAMES


class Tally(NamedTuple):
    correct: int
    deleted: int
    inserted: int


def tally(spots: Sequence[Spot], said: Segments) -> Tally:
    """A diphone is correct if a spot that overlaps its segment holds it, and else deleted.

    A spotted diphone answers for one that was said at most. All the others are inserted.
    """
    matched: set[int] = set()
    inserted = 0
    for found in spots:
        frames = np.arange(found.start * STEP_FRAMES - 1, found.end * STEP_FRAMES - 1)
        here = [owner for owner in np.unique(said.owners(frames)).tolist() if owner >= 0]
        for diphone in found.counts:
            if same := [i for i in here if said.diphones[i] == diphone and i not in matched]:
                matched.add(same[0])
            else:
                inserted += 1
    return Tally(len(matched), len(said.diphones) - len(matched), inserted)
