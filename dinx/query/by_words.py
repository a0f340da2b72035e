"""The entries that account for the words of a phrase, from a listing or from the index."""

from typing import NamedTuple

from dinx.files.disk.entries import Entry
from dinx.names.index import Names, names_around
from dinx.names.terms import searchable
from dinx.names.wording import is_whole_name, wording_of
from dinx.query.choice import Search
from dinx.query.listing import Listing
from dinx.query.searching import candidates, holding, listings, of_the_noun
from dinx.query.world import World

# Each costs a comparison by sound.
_MOST_LATIN_WORDS = 2000


class Accounted(NamedTuple):
    entries: list[Entry]
    is_kind: bool


def accounting_for(
    said: str,
    search: Search,
    world: World,
    loose: bool = False,
    is_exact: bool = False,
    by_folder: bool = False,
) -> Accounted:
    """With `is_exact`, the words must be the whole name."""
    names = _index_for(search, world)
    wording = wording_of(said, loose, _latin_words(names, search, world) if loose else ())
    hides = not (search.hidden or said[0] == ".")

    def fits(path: str) -> bool:
        name = path.rpartition("/")[2]
        if hides and name[0] == ".":
            return False
        is_whole = is_exact and is_whole_name(said, name)
        return is_whole or (
            not is_exact and wording.accounts_for(world.telling_part(path), by_folder)
        )

    if names:
        paths = filter(fits, names.paths(wording.needles(), str(search.folders[0])))
        entries = of_the_noun(world.at(paths), search, world)
    else:
        needles = {searchable(said)} if is_exact else None if by_folder else wording.own_needles
        pool = holding(needles, search, world)
        entries = [entry for entry in pool if fits(entry.location)]
    if said.endswith("파일") and not is_exact:
        # 자막파일 is no folder 자막.
        entries = [e for e in entries if not e.is_folder or is_whole_name(said, e.name)]
    return Accounted(entries, wording.is_kind and not is_exact)


def _index_for(search: Search, world: World) -> Names | None:
    """The index has neither what hidden folders hold, nor what an earlier clause will make."""
    is_indexed = search.passes_over and search.among is None and not search.hidden
    if not is_indexed or len(search.folders) > 1 or world.draft.has_steps:
        return None
    return names_around(search.folders[0], world.now.timestamp())


def _latin_words(names: Names | None, search: Search, world: World) -> tuple[str, ...]:
    if names:
        return names.latin_words(str(search.folders[0]), _MOST_LATIN_WORDS)
    if search.among is None and search.noun in ("any", "file") and len(search.folders) == 1:
        listing = listings(search, world)[0]
    else:
        listing = Listing(candidates(search, world), [])
    return listing.latin_words[:_MOST_LATIN_WORDS]
