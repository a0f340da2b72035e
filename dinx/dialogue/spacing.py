"""Nobody can hear whether 졸업작품 has a space, so DINX goes by the person's other names."""

import re
from collections.abc import Iterable
from itertools import islice

from dinx.dialogue.compounds import written_apart
from dinx.filenames import nfc
from dinx.names.index import home_index
from dinx.query.world import World

_GAP = re.compile("(?<=[가-힣]) (?=[가-힣])")
_BEFORE_A_COUNT = re.compile("(?<=[가-힣]{2})(?=[0-9]+[가-힣])")
_COMPOUND = re.compile("[가-힣]{4,}")
_KNOWN_COMPOUND = re.compile("[가-힣]{3,}")
_MOST_NAMES = 1000
_FEWEST_FOR_A_HABIT = 10
_LONGEST_COMPOUND = 5


def with_known_spacing(text: str, known: Iterable[str]) -> str:
    """Words are run together again where they spell a known compound.

    >>> with_known_spacing("대출 횟수가 많은 것", ["대출횟수"])
    '대출횟수가 많은 것'
    """
    said = text.replace(" ", "")
    for word in known:
        if word in said and word not in text and _KNOWN_COMPOUND.fullmatch(word):
            text = re.sub(r"(?<!\S)" + " ?".join(word), word, text)
    return text


def spacings(name: str, world: World) -> list[str]:
    """How a name that was spelled may be meant. More than one way needs a question."""
    joined, apart = name.replace(" ", ""), with_nouns_apart(name)
    if joined == apart:
        return [name]
    nearest = home_index().names(world.now.timestamp()).nearest_first(str(world.cwd))
    names = list(map(nfc, islice(nearest, _MOST_NAMES)))
    if len(used := [way for way in (apart, joined) if any(way in own for own in names)]) == 1:
        return used
    spaced = sum(_GAP.search(own) is not None for own in names)
    compounds = spaced + sum(" " not in own and with_nouns_apart(own) != own for own in names)
    if compounds < _FEWEST_FOR_A_HABIT:
        return [name]
    # A habit is wrong for one new name in five, so it only says which way to offer first.
    is_seldom = 2 * spaced < compounds and not is_too_long_for_a_word(joined)
    return [joined, apart] if is_seldom else [apart, joined]


def with_nouns_apart(text: str) -> str:
    return _COMPOUND.sub(lambda run: written_apart(run[0]), _BEFORE_A_COUNT.sub(" ", text))


def is_too_long_for_a_word(name: str) -> bool:
    return any(len(run) > _LONGEST_COMPOUND for run in _COMPOUND.findall(name))
