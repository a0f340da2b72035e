"""The table of everyday kinds, clipped forms and standard folders: lexicon/shell/names.txt."""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

from dinx.names.terms import folded, run_together
from skope.resources import LEXICON, read_table


class Everyday(NamedTuple):
    """For each sort of line, what each word stands for."""

    kind: dict[str, list[str]]
    same: dict[str, list[str]]
    like: dict[str, list[str]]
    idle: dict[str, list[str]]
    title: dict[str, list[str]]
    folder: dict[str, list[str]]


@cache
def everyday_names() -> Everyday:
    sorts: dict[str, dict[str, list[str]]] = {sort: defaultdict(list) for sort in Everyday._fields}
    for row in read_table(LEXICON / "shell" / "names.txt"):
        sort, said, meant = row.columns(2, 3)
        if sort not in sorts:
            raise row.error(f"'{sort}' is none of {', '.join(sorts)}")
        for word in said.split():
            sorts[sort][word] += meant.split()
    return Everyday(*map(dict, sorts.values()))


def standard_folder_called(said: str) -> str:
    """`downloads` and the like, or nothing."""
    return everyday_names().folder.get(run_together(folded(said)), [""])[0]


def is_only_a_place(said: str) -> bool:
    """바탕화면 and 다운로드. The other standard folders are called as kinds of file are."""
    return standard_folder_called(said) in ("desktop", "downloads")
