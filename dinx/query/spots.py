"""Folders that have a word rather than a name: 여기, 거기, 상위 폴더, 홈."""

from pathlib import Path
from typing import assert_never

import platformdirs

from dinx.declines import Senseless, Unsupported
from dinx.query.files import Spot
from dinx.query.lookup import match_name
from dinx.query.world import World
from dinx.questions import Impossible, Missing, WhichOne

_PROJECT_MARKERS = (".git", "pyproject.toml", "package.json", "Cargo.toml", "Makefile", "README.md")


def folder_at(spot: Spot, start: Path, world: World) -> Path:
    """`start` is the folder whose parent is meant."""
    match spot.which:
        case "here" | "same":
            return world.cwd
        case "there":
            return _there(world)
        case "home":
            return Path.home()
        case "root":
            return Path("/")
        case "parent":
            return [start, *start.parents][min(spot.levels, len(start.parents))]
        case "previous":
            if world.discourse.previous_folder is None:
                raise Impossible("no-previous-folder")
            return world.discourse.previous_folder
        case "project":
            return _project(spot, world)
        case "project-root":
            return _project_root(spot, world)
        case "trash":
            raise Unsupported("trash")
        case _:
            assert_never(spot.which)


def standard_folder(key: str) -> Path | None:
    """The desktop's folder for `downloads` and the like. One that is the home itself is unset."""
    folder = Path(getattr(platformdirs, f"user_{key}_dir")())
    return None if folder == Path.home() else folder


def _there(world: World) -> Path:
    focus = world.discourse.focus
    if len(focus) == 1 and world.is_folder(Path(focus[0])):
        return Path(focus[0])
    if world.discourse.place is None:
        raise Missing("destination")
    return world.discourse.place


def _project(spot: Spot, world: World) -> Path:
    """A folder here that is called 프로젝트, or sounds so, comes before the project around it."""
    if spot.said in world.answers:
        return Path(world.answers[spot.said][0])
    folders = [entry for entry in world.entries(world.cwd) if entry.is_folder]
    if len(called := match_name(spot.said, folders)) > 1:
        raise WhichOne(spot.said, [entry.path for entry in called], world.cwd)
    return called[0].path if called else _project_root(spot, world)


def _project_root(spot: Spot, world: World) -> Path:
    for marker in _PROJECT_MARKERS:
        for folder in (world.cwd, *world.cwd.parents):
            if folder == Path.home():
                break
            if world.exists(folder / marker):
                return folder
    raise Senseless(spot)
