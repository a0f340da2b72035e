"""Carries out a selection against the file system."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from dinx.choosing.names import suffix_of
from dinx.choosing.patterns import nfc
from dinx.choosing.selection import Choice, Order, Selection
from dinx.files.disk.entries import Entry
from dinx.questions import Vague
from dinx.scene import Scene
from dinx.wording import tr

_VAGUE_LIMIT = 10
_TYPES = {"file": "-type f", "folder": "-type d", "link": "-type l", "any": ""}
_SORT_FIELDS = {"size": "%s", "time": "%T@", "length": "%f", "extension": "%f", "name": "%p"}


def candidates(selection: Selection, scene: Scene, hidden: bool) -> list[Entry]:
    """All that lies where the selection looks, and is of the sort that its noun names."""
    if selection.among is not None:
        found = [entry for path in selection.among if (entry := scene.draft.entry(Path(path)))]
        if selection.folders:
            prefixes = tuple(f"{str(folder).rstrip('/')}/" for folder in selection.folders)
            found = [entry for entry in found if entry.location.startswith(prefixes)]
    else:
        depth = selection.depth or (None if selection.deep else 1)
        folders = selection.folders or [scene.cwd]
        found = [entry for folder in folders for entry in scene.entries(folder, hidden, depth)]
    match selection.noun:
        case "file":
            return [entry for entry in found if not entry.is_folder]
        case "link":
            return [entry for entry in found if entry.is_link]
        case "folder":
            return [e for e in found if e.is_folder or (e.is_link and scene.is_folder(e.path))]
    return found


def passing(selection: Selection, entries: list[Entry]) -> list[Entry]:
    """Letter case counts, unless then nothing passes."""
    for loose in (False, True):
        kept = entries
        for condition in sorted(selection.conditions, key=lambda condition: condition.slow):
            kept = [entry for entry in kept if condition.test(entry, loose)]
        if kept:
            break
    return kept


def search(selection: Selection, scene: Scene) -> Choice:
    if selection.vague and selection.limit is None and selection.purpose == "change":
        raise Vague(
            tr(
                f"'{selection.vague}'의 기준을 말해 주세요. 예: 10MB 넘는, 30일 지난, 가장 큰 3개",
                f"Give a bound for '{selection.vague}', such as 10MB 넘는 or 30일 지난.",
            )
        )
    if selection.among and selection.position is not None and not _rearranges(selection):
        # A file that has gone since it was listed keeps its number.
        numbered = selection.among[selection.position : selection.position + 1 or None]
        selection = replace(selection, among=numbered, position=None, limit=None)
    entries = passing(selection, candidates(selection, scene, selection.hidden))
    for spared_among in selection.sparing:
        spared = set(spared_among([entry.location for entry in entries]))
        entries = [entry for entry in entries if entry.location not in spared]
    if selection.order or selection.among is None:
        entries = ordered(entries, selection.order, scene)
    limit = selection.limit
    if limit is None and selection.position is None:
        limit = 1 if selection.extreme else _VAGUE_LIMIT if selection.vague else None
    if (position := selection.position) is not None:
        entries = entries[position : position + 1 or None]
    elif limit is not None:
        entries = entries[-limit:] if selection.from_the_end else entries[:limit]
    pointed_at = selection.among is not None and not (
        selection.conditions or selection.order or selection.folders or (selection.limit or 0) > 1
    )
    return Choice(entries, _command(selection, entries, limit, scene), pointed_at)


def _rearranges(selection: Selection) -> bool:
    """Whether a position counts in anything but the listing as it stood."""
    narrows = selection.conditions or selection.folders or selection.noun != "any"
    return bool(narrows or selection.order)


def total_size(entry: Entry, scene: Scene) -> int:
    if not entry.is_folder:
        return entry.size
    return sum(e.size for e in scene.draft.walk(entry.path, hidden=True) if not e.is_folder)


def ordered(entries: list[Entry], order: Order | None, scene: Scene) -> list[Entry]:
    by_name = sorted(entries, key=lambda entry: nfc(entry.location).casefold())
    if order is None or order.key == "name":
        return by_name[::-1] if order and order.descending else by_name
    keys: dict[str, Callable[[Entry], float | str]] = {
        "size": lambda entry: total_size(entry, scene),
        "time": lambda entry: entry.modified,
        "length": lambda entry: len(nfc(entry.name)),
        "extension": lambda entry: suffix_of(entry.name).lower(),
    }
    return sorted(by_name, key=keys[order.key], reverse=order.descending)


def _command(selection: Selection, entries: list[Entry], limit: int | None, scene: Scene) -> str:
    if selection.among is not None or selection.sparing:
        return f"ls -d {scene.words(entry.location for entry in entries)}"
    folders = scene.words(
        folder for folder in selection.folders if selection.folders != [scene.cwd]
    )
    depth = selection.depth or (None if selection.deep else 1)
    order = selection.order
    if depth == 1 and selection.noun == "any" and not selection.conditions:
        flags = "A" * selection.hidden
        if order:
            flags += {"size": "S", "time": "t", "extension": "X"}.get(order.key, "")
            flags += "r" * (order.descending != (order.key in ("size", "time")))
        words = ["ls", f"-{flags}" if flags else "", folders]
    else:
        words = [
            f"find {folders or '.'}",
            "-mindepth 1" if selection.noun in ("any", "folder") else "",
            f"-maxdepth {depth}" if depth else "",
            _TYPES[selection.noun],
            "" if selection.hidden else "! -path '*/.*'",
            *(condition.find for condition in selection.conditions),
        ]
        if order:
            flags = "n" * (order.key in ("size", "time")) + "r" * order.descending
            sort = f"sort -{flags}" if flags else "sort"
            keyed = rf"-printf '{_SORT_FIELDS[order.key]}\t%p\n'"
            if order.key == "size" and selection.noun == "folder":
                keyed = r"-exec du -sb {} \;"
            words.append(f"{keyed} | {sort} | cut -f2-")
    if selection.position is not None:
        at = selection.position
        last = f"| tail -n {-at}" + " | head -n 1" * (at < -1)
        words.append(last if at < 0 else f"| sed -n {at + 1}p")
    elif limit is not None:
        words.append(f"| {'tail' if selection.from_the_end else 'head'} -n {limit}")
    return " ".join(filter(None, words))
