"""What a folder holds, read once for all the readings of an utterance."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import accumulate, count
from operator import add

from dinx.files.disk.entries import Entry
from dinx.names.terms import LATIN_WORD, searchable

# The next request most often looks through the same names.
_searchable = lru_cache(8)(searchable)


@dataclass(frozen=True)
class Listing:
    entries: list[Entry]
    unreadable: list[str]
    """The folders among them that could not be looked into."""

    @cached_property
    def files(self) -> list[Entry]:
        return [entry for entry in self.entries if not entry.is_folder]

    @cached_property
    def folders(self) -> list[Entry]:
        """With the links, which may lead to folders."""
        return [entry for entry in self.entries if entry.is_folder or entry.is_link]

    @cached_property
    def latin_words(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(map(str.casefold, LATIN_WORD.findall(self._names))))

    def holding(self, needles: Iterable[str]) -> list[Entry]:
        """The entries whose `searchable` names hold any of the texts."""
        numbers = set()
        for needle in needles:
            start = 0
            while (at := self._keys.find(needle, start)) >= 0 and start < len(self._keys):
                numbers.add(number := bisect_right(self._ends, at))
                start = self._ends[number]
        return [self.entries[number] for number in sorted(numbers)]

    @cached_property
    def _names(self) -> str:
        return "/".join([entry.name for entry in self.entries])

    @cached_property
    def _keys(self) -> str:
        """One pass over all the names together is many times faster than one for each."""
        return _searchable(self._names)

    @cached_property
    def _ends(self) -> list[int]:
        return list(map(add, accumulate(map(len, self._keys.split("/"))), count(1)))
