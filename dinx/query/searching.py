"""What lies where a search looks, and in what order."""

from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from typing import Any

from dinx.filenames import nfc, suffix_of
from dinx.files.disk.entries import Entry
from dinx.names.terms import is_marked_final, version_in
from dinx.problems import Failure
from dinx.query.choice import Search
from dinx.query.files import Order, Rank
from dinx.query.listing import Listing
from dinx.query.taken import taken
from dinx.query.world import World

_SHOWN_WITHOUT_A_BOUND = 10


def candidates(search: Search, world: World) -> list[Entry]:
    """All that lies where it looks, and is of the sort that its noun names."""
    if search.among is not None:
        return of_the_noun(world.at(search.among), search, world)
    found: list[Entry] = []
    for listing in listings(search, world):
        if search.noun == "file":
            found += listing.files
        else:
            sort = listing.entries if search.noun == "any" else listing.folders
            found += of_the_noun(sort, search, world)
    return found


def holding(needles: Collection[str] | None, search: Search, world: World) -> list[Entry]:
    """At least those `candidates` whose `searchable` names hold one of the texts, if given."""
    if needles is None or search.among is not None:
        return candidates(search, world)
    found = [entry for listing in listings(search, world) for entry in listing.holding(needles)]
    return of_the_noun(found, search, world)


def listings(search: Search, world: World) -> list[Listing]:
    how = search.hidden, search.depth, search.passes_over
    return [world.listing(folder, *how) for folder in search.folders]


def of_the_noun(found: list[Entry], search: Search, world: World) -> list[Entry]:
    match search.noun:
        case "file":
            return [entry for entry in found if not entry.is_folder]
        case "link":
            return [entry for entry in found if entry.is_link]
        case "folder":
            return [e for e in found if e.is_folder or (e.is_link and world.is_folder(e.path))]
    return found


def unreadable_folders(search: Search, world: World) -> list[str]:
    read = listings(search, world) if search.among is None else []
    return [path for listing in read for path in listing.unreadable]


def total_size(entry: Entry, world: World) -> int:
    if not entry.is_folder:
        return entry.size
    return sum(e.size for e in world.draft.walk(entry.path, hidden=True) if not e.is_folder)


def _line_count(entry: Entry, world: World) -> int:
    with suppress(Failure):
        if entry.is_file:
            with world.draft.open(entry.path) as stream:
                return sum(chunk.count(b"\n") for chunk in iter(lambda: stream.read(1 << 20), b""))
    return 0


def ordered(entries: Sequence[Entry], order: Order | None, world: World) -> list[Entry]:
    by_name = sorted(entries, key=lambda entry: nfc(entry.location).casefold())
    return reordered(by_name, order, world)


def reordered(by_name: list[Entry], order: Order | None, world: World) -> list[Entry]:
    """The entries come in order of name, which settles ties."""
    if order is None or order.key == "name":
        return by_name[::-1] if order and order.descending else by_name
    # A version number counts only against another. A later copy may have dropped its number.
    are_numbered = order.key in ("version", "final") and all(version_in(e.name) for e in by_name)

    def version(entry: Entry) -> tuple[int, ...]:
        return version_in(entry.name) if are_numbered else ()

    keys: dict[str, Callable[[Entry], Any]] = {
        "size": lambda entry: total_size(entry, world),
        "time": lambda entry: entry.modified,
        "final": lambda entry: (is_marked_final(entry.name), version(entry), entry.modified),
        "version": lambda entry: (version(entry), entry.modified),
        "taken": lambda entry: taken(entry).at,
        "lines": lambda entry: _line_count(entry, world),
        "length": lambda entry: len(nfc(entry.name)),
        "extension": lambda entry: suffix_of(entry.name).lower(),
    }
    return sorted(by_name, key=keys[order.key], reverse=order.descending)


def most_taken(rank: Rank) -> int | None:
    if rank.count or rank.position is not None:
        return rank.count
    return 1 if rank.superlative else _SHOWN_WITHOUT_A_BOUND if rank.vague else None


def picked(entries: Sequence[Entry], rank: Rank) -> Sequence[Entry]:
    """Those that a rank takes from entries that stand in its order."""
    if rank.position is not None:
        return entries[rank.position : rank.position + 1 or None]
    if (most := most_taken(rank)) is None:
        return entries
    return entries[-most:] if rank.from_the_end else entries[:most]
