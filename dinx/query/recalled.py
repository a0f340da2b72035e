"""Picks among names that are in no folder: those in the trash, in an archive or in the journal."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from dinx.filenames import fits_glob, is_glob, nfc, stem_of
from dinx.query.files import Name, Noun
from skope.loanwords import sound_matches

_SEPARATORS = re.compile(r"[\s_-]")
_LATIN_WORD = re.compile("[A-Za-z]{2,}")


class Item(NamedTuple):
    path: str
    is_folder: bool = False

    @property
    def name(self) -> str:
        return nfc(self.path.rpartition("/")[2])


@dataclass(frozen=True)
class Recalled:
    """The items that account for all the words of any one of `phrases`, less those `without`.

    A word is part of an item's name or of its folders' names, or is its kind.
    """

    said: str = ""
    phrases: tuple[tuple[Name, ...], ...] = ()
    noun: Noun = "any"
    without: tuple["Recalled", ...] = ()
    every: bool = False

    @property
    def is_described(self) -> bool:
        return bool(self.phrases or self.without) or self.noun == "folder"

    @property
    def means_one(self) -> bool:
        """A kind, a glob, 다 and an exception each mean all that fit."""
        if self.every or self.without or len(self.phrases) != 1:
            return False
        return not all(word.kind or is_glob(word.said) for word in self.phrases[0])

    def among(self, items: Sequence[Item]) -> list[Item]:
        pool = [item for item in items if item.is_folder or self.noun != "folder"]
        found = {item for words in self.phrases for item in self._best(words, pool)}
        spared = {item for unwanted in self.without for item in unwanted.among(items)}
        return [item for item in pool if (item in found or not self.phrases) and item not in spared]

    def unmatched(self, items: Sequence[Item]) -> list[str]:
        """The words of each member of a list, and of each exception, that fit nothing."""
        absent = [" ".join(w.said for w in ws) for ws in self.phrases if not self._best(ws, items)]
        return absent + [unwanted.said for unwanted in self.without if not unwanted.among(items)]

    def _best(self, words: Sequence[Name], items: Sequence[Item]) -> list[Item]:
        fitting = [item for item in items if _accounts_for(item, words)]
        whole = _plain("".join(word.said for word in words))
        exact = [item for item in fitting if whole in map(_plain, (item.name, stem_of(item.name)))]
        return fitting if self.every else exact or fitting


def _plain(text: str) -> str:
    return _SEPARATORS.sub("", nfc(text)).casefold()


def _accounts_for(item: Item, words: Sequence[Name]) -> bool:
    """Some word is about the item itself. The others may say which folder it was in."""
    folders = [Item(name, True) for name in item.path.split("/")[:-1]]
    if len(words) == 1 and _fits(words[0], item):
        return True
    single = [
        word._replace(said=part)
        for word in words
        for part in ([word.said] if word.is_quoted or word.kind else word.said.split())
    ]
    is_own = any(_fits(word, item) for word in single)
    return is_own and all(any(_fits(word, each) for each in (item, *folders)) for word in single)


def _fits(word: Name, item: Item) -> bool:
    said, name = _plain(word.said), _plain(item.name)
    if "/" in said:
        return f"/{_plain(item.path)}".endswith(f"/{said.strip('/')}")
    if said == name or (is_glob(said) and name and fits_glob(name, said)):
        return True
    if "." in said[1:] or word.is_quoted:
        return said == stem_of(name)
    if not item.is_folder and name.endswith(tuple(f".{ending}" for ending in word.kind)):
        return True
    if any(not part.isdecimal() for part in said):
        parts = word.said.split()
        if all(_plain(part) in name for part in parts):
            return True
        return not said.isascii() and bool(sound_matches(word.said, _LATIN_WORD.findall(item.name)))
    return said in re.findall(r"\d+", item.name)
