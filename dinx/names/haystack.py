"""Many short texts, searched as one long one, which is many times faster than one by one."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import accumulate, count
from operator import add


class Haystack:
    """No needle may hold a slash, as no name does.

    >>> Haystack(["보고서", "메모", "주간보고"]).holding(["보고"])
    [0, 2]
    """

    def __init__(self, texts: Sequence[str]) -> None:
        self._texts = texts
        self.text = "/".join(texts)
        self._found: dict[str, list[int]] = {}

    def holding(self, needles: Iterable[str]) -> list[int]:
        """The places of the texts that hold any of the needles, in order."""
        return sorted({place for needle in needles for place in self._places(needle)})

    def _places(self, needle: str) -> list[int]:
        if needle not in self._found:
            places, start = [], 0
            while start < len(self.text) and (at := self.text.find(needle, start)) >= 0:
                places.append(bisect_right(self._ends, at))
                start = self._ends[places[-1]]
            self._found[needle] = places
        return self._found[needle]

    @cached_property
    def _ends(self) -> list[int]:
        return list(map(add, accumulate(map(len, self._texts)), count(1)))
