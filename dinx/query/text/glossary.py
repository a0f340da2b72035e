"""The words that people use for columns, fields and keys, from `lexicon/shell/columns.txt`."""

import re
from collections.abc import Sequence
from functools import cache

from skope.loanwords import sound_matches
from skope.resources import LEXICON

_NO_SYNONYMS = ("row", "ending", "people", "rows", "kinds", "times")
_BRACKETED = re.compile(r"\s*[(\[].*[)\]]$")


def folded(name: str) -> str:
    return re.sub(r"[\s_-]", "", name).casefold()


@cache
def _lines() -> dict[str, tuple[str, ...]]:
    text = (LEXICON / "shell" / "columns.txt").read_text(encoding="utf-8")
    rows = (line.split() for line in text.splitlines() if not line.startswith("#"))
    return {row[0]: tuple(row[1:]) for row in rows if row}


def words_for(kind: str) -> tuple[str, ...]:
    return _lines()[kind]


def kinds_of(word: str) -> list[str]:
    return [kind for kind, words in _lines().items() if _bare(word) in words]


def measured_in(unit: str) -> tuple[str, ...]:
    """The kinds of column whose numbers have this unit."""
    return tuple(kind.removeprefix("in:") for kind in kinds_of(unit) if kind.startswith("in:"))


def spelled_as(said: str, names: Sequence[str]) -> list[int]:
    """The indices of the names that are this very word, apart from a unit in brackets."""
    for form in (str, folded, _bare):
        if found := [index for index, name in enumerate(names) if form(name) == form(said)]:
            return found
    return []


def meant_by(said: str, names: Sequence[str]) -> list[int]:
    """The indices of the names that a word may mean: by spelling, sound or sense, or as a part.

    >>> meant_by("고객", ["날짜", "고객명"]), meant_by("나이", ["name", "age"])
    ([1], [1])
    """
    if found := spelled_as(said, names):
        return found
    if heard := sound_matches(said, names):
        return [index for index, name in enumerate(names) if name == heard[0][0]]
    word, bare = folded(said), [_bare(name) for name in names]
    if len(word) > 1 and (found := [n for n, name in enumerate(bare) if _is_part(word, name)]):
        return found
    alike = {
        w
        for kind in kinds_of(said)
        if kind not in _NO_SYNONYMS and ":" not in kind
        for w in words_for(kind)
    }
    return [index for index, name in enumerate(bare) if name in alike]


def of_kind(kind: str, names: Sequence[str]) -> list[int]:
    """The indices of the names of one kind. 결제 금액 is an amount, as it ends like one."""
    words, bare = words_for(kind), [_bare(name) for name in names]
    found = [index for index, name in enumerate(bare) if name in words]
    endings = tuple(word for word in words if len(word) > 1)
    return found or [index for index, name in enumerate(bare) if name.endswith(endings)]


def _bare(name: str) -> str:
    return folded(_BRACKETED.sub("", name))


def _is_part(word: str, name: str) -> bool:
    # Latin words end in each other by chance, as message does in age.
    return not word.isascii() and (name.startswith(word) or name.endswith(word))
