"""Names that differ only in a number: IMG_4001부터 IMG_4005까지."""

import re

from dinx.filenames import stem_of

_NUMBERED = re.compile(r"(.*?)([0-9]{1,15})(\D*)")
_MOST_NUMBERS = 2000


def numbered_between(low: str, high: str) -> str | None:
    """A regular expression for the names from one to the other. The second may be its number alone.

    >>> numbered_between("IMG_08", "10"), numbered_between("1강", "3주")
    ('IMG_(?<![0-9])0*(8|9|10)(?![0-9])', None)
    """
    first, last = (_NUMBERED.fullmatch(_without_extension(name)) for name in (low, high))
    if not (first and last and last[1] in ("", first[1]) and first[3] in ("", last[3])):
        return None
    if not 0 < int(last[2]) - int(first[2]) < _MOST_NUMBERS:
        return None
    numbers = "|".join(map(str, range(int(first[2]), int(last[2]) + 1)))
    # 번 only says that these are numbers.
    after = re.escape(last[3].removesuffix("번"))
    before = "[ _.-]?".join(map(re.escape, first[1].split(" ")))
    return f"{before}(?<![0-9])0*({numbers})(?![0-9]){after}"


def are_of_a_row(one: str, other: str) -> bool:
    """v1 and v2, or 1강 and 2강."""
    shapes = {re.sub("[0-9]+", "0", name) for name in (one, other)}
    return one != other and len(shapes) == 1 and not one.isdecimal()


def _without_extension(name: str) -> str:
    return stem_of(name) if name[-3:-1].isalpha() else name
