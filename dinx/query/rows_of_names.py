"""Several names in a row with nothing between them: 이력서 가온 나래, 러그 쿠션 화병."""

from collections.abc import Callable, Iterator, Sequence

from dinx.files.disk.entries import Entry
from dinx.names.terms import folded, words_of

Find = Callable[[str], Sequence[Entry]]


def as_a_list(said: str, find: Find) -> list[Entry]:
    """The files of all the members, if each has files of its own. Else none.

    The members may share their first or their last word, as in 가온 나래 이력서.
    """
    for members in _ways_to_part(said.split()):
        groups = [find(member) for member in members]
        entries = [entry for group in groups for entry in group]
        if all(groups) and len(set(entries)) == len(entries):
            # Two words that fit no file together are most often one name, of a file that is gone.
            is_a_pair = len(said.split()) == 2
            return entries if not is_a_pair or _begin_alike(entries) else []
    return []


def _ways_to_part(words: list[str]) -> Iterator[list[str]]:
    if len(words) > 2:
        yield [f"{words[0]} {word}" for word in words[1:]]
        yield [f"{word} {words[-1]}" for word in words[:-1]]
    if len(words) > 1:
        yield words


def _begin_alike(entries: Sequence[Entry]) -> bool:
    return len({tuple(words_of(folded(entry.name))[:1]) for entry in entries}) == 1
