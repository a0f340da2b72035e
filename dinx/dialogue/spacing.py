"""Nobody can hear whether 졸업작품 has a space, so a new name is written as the person writes."""

import re
from itertools import islice

from dinx.filenames import nfc
from dinx.names.index import home_index
from dinx.query.world import World

_GAP = re.compile("(?<=[가-힣]) (?=[가-힣])")
_COMPOUND = re.compile("[가-힣]{4}")
_MOST_NAMES = 1000
_FEWEST_FOR_A_HABIT = 10
_SELDOM = 0.4
_LONGEST_COMPOUND = 6


def spacings(name: str, world: World) -> list[str]:
    """How a name that was spelled with spaces may be meant. More than one way needs a question."""
    if (joined := _GAP.sub("", name)) == name:
        return [name]
    nearest = home_index().names(world.now.timestamp()).nearest_first(str(world.cwd))
    names = list(map(nfc, islice(nearest, _MOST_NAMES)))
    spaced = sum(_GAP.search(own) is not None for own in names)
    run_together = sum(" " not in own and _COMPOUND.search(own) is not None for own in names)
    if run_together < _FEWEST_FOR_A_HABIT:
        return [name]
    is_short = not re.search(f"[가-힣]{{{_LONGEST_COMPOUND + 1}}}", joined)
    return [joined] if is_short and spaced < _SELDOM * (spaced + run_together) else [name, joined]
