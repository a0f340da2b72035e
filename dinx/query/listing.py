"""What a folder holds, read once for all the readings of an utterance."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache

from dinx.files.disk.entries import Entry
from dinx.names.haystack import Haystack
from dinx.names.terms import LATIN_WORD, searchable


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
        return [
            entry
            for entry in self.entries
            if not entry.is_file and (entry.is_folder or entry.is_link)
        ]

    @cached_property
    def latin_words(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(map(str.casefold, LATIN_WORD.findall(self._names))))

    def holding(self, needles: Iterable[str]) -> list[Entry]:
        """The entries whose `searchable` names hold any of the texts."""
        return [self.entries[place] for place in _keys(self._names).holding(needles)]

    @cached_property
    def names(self) -> list[str]:
        return [entry.name for entry in self.entries]

    @cached_property
    def _names(self) -> str:
        return "/".join(self.names)


@lru_cache(8)
def _keys(names: str) -> Haystack:
    """The next request most often looks through the same names."""
    return Haystack(searchable(names).split("/"))
