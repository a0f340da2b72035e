"""Which entries a name means: exactly, else by stem in any case and Unicode form, else by sound."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from dinx.filenames import fits_glob, is_glob, nfc, spelled_path, stem_of
from dinx.files.disk.entries import Entry
from dinx.names.terms import searchable
from dinx.query.listing import Listing
from dinx.query.world import World
from skope.hangul.letters import is_syllable
from skope.loanwords import CLOSE_MARGIN, sound_matches

_SEPARATORS = re.compile(r"[\s_-]+")
_FEW = 8


def _folded(name: str) -> str:
    return nfc(name).casefold()


def _run_together(name: str) -> str:
    return _SEPARATORS.sub("", _folded(name))


def match_name(said: str, entries: Sequence[Entry], by_sound: bool = True) -> list[Entry]:
    """The equally good best matches, in order of path."""
    found = next(filter(None, _tiers(said, entries)), [])
    return sounding_like(said, entries) if by_sound and not found else _in_order(found)


def _in_order(entries: list[Entry]) -> list[Entry]:
    return sorted(entries, key=lambda entry: entry.location)


def _tiers(said: str, entries: Sequence[Entry]) -> Iterator[list[Entry]]:
    likely = entries
    if len(entries) > _FEW:
        # One search through all the names spares most of a large folder.
        likely = Listing(list(entries), []).holding([searchable(said)])
    yield [entry for entry in likely if entry.name == said]
    for spelling in (nfc, _folded):
        yield [entry for entry in likely if spelling(entry.name) == spelling(said)]
    for spelling in (_folded, _run_together):
        wanted = spelling(said)
        shown = (entry for entry in likely if entry.name[0] != ".")
        yield [e for e in shown if wanted in (spelling(stem_of(e.name)), spelling(e.name))]
    # People leave the dot off gitignore and bashrc.
    yield [entry for entry in likely if entry.name == f".{said}" and not entry.is_folder]


def sounding_near(said: str, entries: Sequence[Entry]) -> list[Entry]:
    """The entries that a slip of the tongue or the pen may have meant, to be asked about."""
    from skope.loanwords.nearness import near_matches

    spellings = _by_spelling(said, entries)
    near = near_matches(said, spellings) if any(map(is_syllable, said)) else []
    return list(dict.fromkeys(entry for spelling in near for entry in spellings[spelling]))


def _by_spelling(said: str, entries: Sequence[Entry]) -> dict[str, list[Entry]]:
    spellings: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        if entry.name[0] != "." or said.startswith("."):
            name = nfc(entry.name)
            for spelling in {name, stem_of(name)}:
                spellings[spelling].append(entry)
    return spellings


def sounding_like(said: str, entries: Sequence[Entry]) -> list[Entry]:
    """The equally good best matches by sound, in order of path."""
    if not (entries and any(map(is_syllable, said))):
        return []
    spellings = _by_spelling(said, entries)
    matches = sound_matches(said.replace(".", "점"), spellings)
    close = [spelling for spelling, cost in matches if cost <= matches[0][1] + CLOSE_MARGIN]
    found = list(dict.fromkeys(entry for spelling in close for entry in spellings[spelling]))
    # As in writing, 백업 is `backup` before it is `backup.sh`.
    whole = [entry for entry in found if nfc(entry.name) == close[0]] * (len(close) == 1)
    return _in_order(whole or found)


def follow_path(said: str, folder: Path, world: World) -> list[Entry]:
    """The entries at a path whose parts may be globs, or differ in case or Unicode form."""
    target = spelled_path(said, folder)
    if entry := world.draft.entry(target):
        return [entry]
    if target == target.parent:
        return []
    parents = follow_path(str(target.parent), folder, world)
    inside = [e for p in parents if world.is_folder(p.path) for e in world.entries(p.path)]
    if is_glob(target.name):
        return sorted(
            (e for e in inside if fits_glob(e.name, target.name)), key=lambda e: e.location
        )
    return match_name(target.name, inside)
