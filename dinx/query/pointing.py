"""The files that 그거, 사본 and 나머지 point at."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from dinx.filenames import stem_of
from dinx.names.terms import folded, words_of
from dinx.query.choice import Finding
from dinx.query.files import Noun, Pointed
from dinx.query.world import World
from dinx.questions import Missing, WhichOne


@dataclass(frozen=True)
class Referents(Finding):
    """Some may be gone by now. They are kept, since each holds its number in a listing."""

    paths: Sequence[str]


def referents(pointed: Pointed, world: World, noun: Noun = "any") -> Referents:
    discourse, carried = world.discourse, world.carried
    if carried and pointed.at == "carried":
        return Referents([*carried.paths, *carried.already_so], takes_carried=carried.is_listing)
    if carried and carried.is_listing and pointed.at in ("focus", "listing"):
        return Referents(carried.paths, takes_carried=True)
    shown = discourse.just_shown
    paths = {
        "made": discourse.made,
        "originals": discourse.originals or discourse.focus,
        "listing": discourse.focus if carried else discourse.listed.paths or discourse.focus,
        "rest": discourse.listed.rest if discourse.listed.has_rest else (),
        "shown": shown.paths if shown else (),
    }.get(pointed.at, discourse.focus)
    if not paths and pointed.at != "shown":
        raise Missing("files", "nothing-pointed-at")
    if pointed.at == "versions" and len(paths) == 1:
        file = Path(paths[0])
        family = words_of(stem_of(folded(file.name)))[:1]
        beside = (entry for entry in world.entries(file.parent) if not entry.is_folder)
        paths = [e.location for e in beside if words_of(stem_of(folded(e.name)))[:1] == family]
    if pointed.at == "one" and noun == "folder":
        paths = [path for path in paths if world.is_folder(Path(path))] or paths
    if pointed.at != "one" or len(paths) == 1:
        return Referents(paths)
    if pointed.said not in world.answers:
        raise WhichOne(pointed.said, paths, world.cwd)
    return Referents(world.answers[pointed.said])
