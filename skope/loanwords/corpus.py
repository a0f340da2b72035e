"""The official spellings of loanwords, as examples for training and for measuring."""

import re
import unicodedata
import zlib
from pathlib import Path
from typing import NamedTuple

from skope.errors import SourceError
from skope.loanwords.notation import is_sayable, to_sounds
from skope.resources import read_table

_LATIN = re.compile("[a-z]{2,}([ -][a-z]{2,})*")
_HANGUL = re.compile("[가-힣]+")
_ACCENTS = re.compile("[\u0300-\u036f]")
_ONE_HELD_OUT_IN = 5


class Entry(NamedTuple):
    """A loanword. Proper names are capitalised in the source, and many are not English."""

    words: tuple[str, ...]
    hangul: str
    proper: bool


def read_entries(path: Path) -> list[Entry]:
    """The entries of a table of Latin and Hangul spellings that are plain words in both."""
    entries = []
    for row in read_table(path):
        latin = _ACCENTS.sub("", unicodedata.normalize("NFD", row.cells[0]))
        hangul = row.cells[-1].replace(" ", "")
        plain = _LATIN.fullmatch(latin.lower()) and _HANGUL.fullmatch(hangul)
        if plain and not latin.isupper() and is_sayable(to_sounds(hangul)):
            entries.append(Entry(tuple(re.split("[ -]", latin.lower())), hangul, latin[0] < "a"))
    if not entries:
        raise SourceError(path, 1, "has no line of a Latin word, a tab and its Hangul")
    return entries


def is_held_out(word: str) -> bool:
    """Whether a word is in the fixed fifth that a model for measuring never sees."""
    return zlib.crc32(word.encode()) % _ONE_HELD_OUT_IN == 0
