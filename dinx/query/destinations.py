"""Where a copy, a move or a new file is to go: as it was said, and as it is looked up."""

import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from dinx.declines import Senseless
from dinx.filenames import has_an_extension, is_path, spelled_path, suffix_of
from dinx.files.errors import MissingFolder
from dinx.query.choice import Finding
from dinx.query.evaluate import choose, one_folder
from dinx.query.files import FileQuery, Files, Noun
from dinx.query.lookup import follow_path
from dinx.query.world import World
from dinx.questions import Missing, NoneFit, NotFound

_PHRASE_AS_NAME_DOUBT = 2.5


class NewName(NamedTuple):
    """`word` is the word of the request that spells it, which may yet be spelled otherwise."""

    text: str
    word: str = ""
    is_phrase: bool = False
    """It is a run of unknown words, which is seldom a name."""
    is_marked: bool = False
    """Quotes or 라는 show where it begins and ends."""
    is_exact: bool = False
    """It was typed in a command line, so no extension is added to it."""

    def finding(self) -> Finding:
        return Finding(
            doubt=_PHRASE_AS_NAME_DOUBT * self.is_phrase,
            new_names=[self.word] if self.word else [],
        )


class Goal(NamedTuple):
    """The `existing` folder if there is one, and else a `new` name `within` a folder.

    `noun` is what the new name was said to be. With `is_new`, a folder is made without asking.
    """

    said: str
    existing: Files | None = None
    new: NewName | None = None
    within: Files | None = None
    noun: Noun = "any"
    is_new: bool = False


class Target(NamedTuple):
    """A file to write to. A plain word `must_exist`, as it is too little to name a new file."""

    said: str
    existing: Files | None
    new: NewName | None
    within: Files | None = None
    must_exist: bool = False


@dataclass(frozen=True)
class Destination(Finding):
    """A folder, and perhaps a new name within it. The folder may not exist yet."""

    folder: Path
    name: str = ""
    may_be_folder: bool = False
    """The name has no extension, so it may be a folder that does not exist."""
    may_create: bool = False
    is_exact: bool = False

    @property
    def path(self) -> Path:
        return self.folder / self.name


def destination(goal: Goal, world: World) -> Destination:
    if goal.existing:
        try:
            found = one_folder(goal.existing, world)
            return Destination(found.entries[0].path, **found.learned())
        except NotFound as absent:
            if goal.new is None:
                raise MissingFolder(spelled_path(absent.said, absent.folder)) from None
        except NoneFit:
            # 보고서 점 집 is a new name, though something here has that stem.
            if goal.new is None or "." not in goal.new.text:
                raise
        except Missing:
            raise Missing("destination") from None
    assert goal.new is not None
    path, learned = new_path(goal.new.text, _base(goal.within, world), world), goal.new.finding()
    if goal.noun == "folder":
        if " " in goal.new.text and not (goal.is_new or goal.new.is_marked):
            # Its first words may be those of the files.
            learned = replace(learned, doubt=_PHRASE_AS_NAME_DOUBT)
        return Destination(path, may_create=goal.is_new, **learned.learned())
    is_slashed = goal.new.text.endswith("/")
    may_be_folder = is_slashed or (goal.noun == "any" and not has_an_extension(path.name))
    name = path.name + "/" * is_slashed
    return Destination(
        path.parent, name, may_be_folder, goal.is_new, goal.new.is_exact, **learned.learned()
    )


def file_to_write(target: Target, world: World, adds: bool = False) -> Destination:
    """Only a file that is added to is looked for by a part of its name, or in other folders."""
    existing = target.existing
    if isinstance(existing, FileQuery) and target.new and not adds:
        existing = replace(existing, is_literal=True)
    base = _base(target.within, world)
    if (
        target.new
        and target.said.startswith(target.new.text)
        and world.is_folder(base / target.new.text)
    ):
        # `backup` is that folder, and not backup.sh.
        raise Senseless(target)
    try:
        found = choose(existing, world, "change") if existing else None
    except NotFound:
        if target.must_exist or target.new is None:
            raise
        found = None
    if found and found.named and len(found.entries) == 1:
        path = found.entries[0].path
        return Destination(path.parent, path.name, **found.learned())
    if target.new is None:
        raise Senseless(target)
    path = new_path(target.new.text, base, world)
    return Destination(path.parent, path.name, **target.new.finding().learned())


def _base(within: Files | None, world: World) -> Path:
    return one_folder(within, world).entries[0].path if within else world.cwd


def new_path(name: str, folder: Path, world: World) -> Path:
    """The folders on the way may be spelled in another letter case or Unicode form."""
    path = spelled_path(name, folder)
    parents = follow_path(str(path.parent), folder, world) if is_path(name) else []
    is_found = len(parents) == 1 and world.is_folder(parents[0].path)
    return parents[0].path / path.name if is_found else path


def with_suffix_of(name: str, original: Path, world: World) -> str:
    """보고서.hwp renamed to 최종 is 최종.hwp."""
    own = os.path.basename(name)
    says_it = has_an_extension(own) or ("." in own and suffix_of(own) == suffix_of(original.name))
    keeps = not (says_it or world.is_folder(original))
    return name + suffix_of(original.name) if keeps and not name.endswith("/") else name
