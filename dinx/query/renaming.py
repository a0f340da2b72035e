"""The rules by which many files are renamed at once."""

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from dinx.filenames import nfc, stem_of, suffix_of
from dinx.files.disk.entries import Entry
from dinx.query.taken import taken

_SEPARATORS = " _-"
_NUMBER = re.compile("([0-9]+)")


class Rule(ABC):
    @abstractmethod
    def names(self, entries: Sequence[Entry]) -> list[str]:
        """The new name of each entry in turn."""

    def evens_out(self, entry: Entry) -> bool:
        """Whether it is about the entry even if that keeps its name, as padding is about 10회."""
        return False


class _OfOneName(Rule):
    def names(self, entries: Sequence[Entry]) -> list[str]:
        return [self.applied(*parts_of(entry)) for entry in entries]

    @abstractmethod
    def applied(self, stem: str, suffix: str) -> str: ...


def parts_of(entry: Entry) -> tuple[str, str]:
    """The stem and the extension. A folder has no extension, whatever dots are in its name."""
    name = nfc(entry.name)
    return (name, "") if entry.is_folder else (stem_of(name), suffix_of(name))


@dataclass(frozen=True)
class Affixed(_OfOneName):
    """At the `end`, the text goes before the extension, unless it is an extension itself."""

    text: str
    at: Literal["start", "end"]

    def applied(self, stem: str, suffix: str) -> str:
        if self.at == "start":
            return self.text + stem + suffix
        return stem + suffix + self.text if self.text.startswith(".") else stem + self.text + suffix


@dataclass(frozen=True)
class Replaced(_OfOneName):
    """`old` is a regular expression. The extension changes only if it is spelled with its dot.

    What is removed takes along the separator that it would leave dangling.

    >>> [Replaced("최종", "").applied(stem, ".hwp") for stem in ("안_최종", "최종 안", "안_최종_2")]
    ['안.hwp', '안.hwp', '안_2.hwp']
    """

    old: str
    new: str

    def applied(self, stem: str, suffix: str) -> str:
        if r"\." in self.old and not re.search(self.old, stem):
            stem, suffix = stem + suffix, ""
        first, *others = re.split(self.old, stem)
        if self.new or not others:
            return self.new.join([first, *others]) + suffix
        for piece in others:
            is_doubled = not first or first[-1] in _SEPARATORS
            first += piece.lstrip(_SEPARATORS) if is_doubled else piece
        left = first if others[-1] else first.rstrip(_SEPARATORS)
        # A name that would be nothing but its extension stays as it is.
        return (left or stem) + suffix


@dataclass(frozen=True)
class Cased(_OfOneName):
    lower: bool
    extension_only: bool = False

    def applied(self, stem: str, suffix: str) -> str:
        changed = str.lower if self.lower else str.upper
        return (stem if self.extension_only else changed(stem)) + changed(suffix)

    def evens_out(self, entry: Entry) -> bool:
        return not entry.is_folder


@dataclass(frozen=True)
class WithExtension(_OfOneName):
    """If there are `old` extensions, only those change."""

    extension: str
    old: tuple[str, ...] = ()

    def applied(self, stem: str, suffix: str) -> str:
        stays = self.old and suffix[1:].lower() not in self.old
        return stem + suffix if stays else f"{stem}.{self.extension}"


@dataclass(frozen=True)
class Hidden(_OfOneName):
    def applied(self, stem: str, suffix: str) -> str:
        return f".{stem.removeprefix('.')}{suffix}"


@dataclass(frozen=True)
class Padded(Rule):
    """Zeros go before the number that stands between `before` and `after`.

    Where a name has several such numbers, it is those in which like names differ. With no `width`,
    they become as wide as the widest.
    """

    width: int = 0
    before: str = ""
    after: str = ""

    def names(self, entries: Sequence[Entry]) -> list[str]:
        split = [_NUMBER.split(parts_of(entry)[0]) for entry in entries]
        alike: dict[tuple[str, ...], list[list[str]]] = {}
        for pieces in split:
            alike.setdefault(tuple(pieces[::2]), []).append(pieces)
        places = [(p, at) for same in alike.values() for at in self._places(same) for p in same]
        width = self.width or max([2, *(len(pieces[at].lstrip("0")) for pieces, at in places)])
        for pieces, at in places:
            pieces[at] = pieces[at].zfill(width)
        return ["".join(p) + parts_of(e)[1] for p, e in zip(split, entries, strict=True)]

    def evens_out(self, entry: Entry) -> bool:
        return bool(self._places([_NUMBER.split(parts_of(entry)[0])]))

    def _places(self, same: Sequence[list[str]]) -> list[int]:
        model = same[0]
        places = [
            at
            for at in range(1, len(model), 2)
            if model[at - 1].endswith(self.before) and model[at + 1].startswith(self.after)
        ]
        # A date or a serial number of four digits or more is not what is being counted.
        places = [at for at in places if self.width > 3 or all(len(p[at]) < 4 for p in same)]
        return [at for at in places if len({p[at] for p in same}) > 1] or places[:1]


@dataclass(frozen=True)
class Patterned(Rule):
    """`pattern` is a format string of the old `name`, a `number` and a `date`, with no extension.

    The numbers count from `first`, and are as wide as the last unless the pattern says otherwise.
    A name that would come out twice gets _2, _3 and so on.
    """

    pattern: str
    first: int = 1
    as_modified: bool = False

    @property
    def goes_by_taking(self) -> bool:
        return "{date" in self.pattern and not self.as_modified

    def names(self, entries: Sequence[Entry]) -> list[str]:
        width, names = max(2, len(str(self.first + len(entries) - 1))), []
        times: dict[tuple[str, str], int] = {}
        for number, entry in enumerate(entries, self.first):
            stem, suffix = parts_of(entry)
            date = datetime.fromtimestamp(
                taken(entry).at if self.goes_by_taking else entry.modified
            )
            stem = self.pattern.format(name=stem, number=number, width=width, date=date)
            key = entry.location.rpartition("/")[0], (stem + suffix).casefold()
            times[key] = times.get(key, 0) + 1
            names.append(f"{stem}_{times[key]}{suffix}" if times[key] > 1 else stem + suffix)
        return names


def escaped(text: str) -> str:
    """Text as it must stand in a pattern."""
    return text.replace("{", "{{").replace("}", "}}")
