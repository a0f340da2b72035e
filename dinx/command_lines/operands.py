"""The files that a command's operands name: by their exact paths, and by nothing looser."""

import errno
import os
from collections.abc import Sequence
from fnmatch import fnmatchcase
from pathlib import Path

from dinx.command_lines.words import NeedsShell, Word
from dinx.filenames import is_glob, nfc
from dinx.files.errors import explain, os_error
from dinx.problems import Failure
from dinx.query.files import AtPaths
from dinx.query.world import World
from dinx.questions import NoneFit, NotFound


def path_of(text: str, world: World) -> Path:
    """As the kernel reads it, where `link/..` is above what the link points at."""
    if not text:
        raise NotFound(text, world.cwd)
    path = Path(os.sep) if text.startswith(os.sep) else world.cwd
    for part in Path(text.lstrip(os.sep)).parts:
        path = Path(os.path.realpath(path)).parent if part == ".." else _child(path, part, world)
    return path


def _child(folder: Path, name: str, world: World) -> Path:
    """Hangul is typed in whole syllables, even for a name that a Mac wrote in letters."""
    if name.isascii() or world.exists(folder / name) or not world.is_folder(folder):
        return folder / name
    same = (entry.path for entry in world.entries(folder) if nfc(entry.name) == nfc(name))
    return next(same, folder / name)


def matches(word: Word, world: World) -> list[Path]:
    """What exists at the word. As in bash, a glob that fits nothing stands for itself."""
    if word.text in world.answers:
        return [Path(path) for path in world.answers[word.text]]
    found = _globbed(word.pattern, world) if word.is_glob else []
    found = found or [path for path in [path_of(word.text, world)] if world.exists(path)]
    return [path for path in found if not word.text.endswith("/") or world.is_folder(path)]


def _globbed(pattern: str, world: World) -> list[Path]:
    if "[^" in pattern or "[[:" in pattern or "**" in pattern:
        raise NeedsShell(pattern)
    found = [Path(os.sep) if pattern.startswith(os.sep) else world.cwd]
    for part in Path(pattern.lstrip(os.sep)).parts:
        folders = list(filter(world.is_folder, found))
        if is_glob(part):
            inside = (e for folder in folders for e in world.entries(folder, part[0] == "."))
            found = sorted(e.path for e in inside if fnmatchcase(nfc(e.name), nfc(part)))
        else:
            found = [path_of(str(folder / part), world) for folder in folders]
    return list(filter(world.exists, found))


def existing(words: Sequence[Word], world: World) -> AtPaths:
    """Every word must name something."""
    paths: list[Path] = []
    for word in words:
        if not (found := matches(word, world)):
            raise NoneFit(word.text) if word.is_glob else NotFound(word.text, world.cwd)
        paths += found
    return AtPaths(" ".join(word.text for word in words), tuple(dict.fromkeys(paths)))


def expanded(words: Sequence[Word], world: World) -> list[str]:
    """The arguments that a shell would hand to a program."""
    arguments = []
    for word in words:
        found = matches(word, world) if word.is_glob else []
        lead = "./" * word.text.startswith("./")
        for path in found:
            name = str(path) if word.text[0] == os.sep else os.path.relpath(path, world.cwd)
            # A file that is called -delete must not become a flag.
            arguments.append(("./" if name[0] == "-" else lead) + name)
        arguments += [word.text] * (not found)
    return arguments


def failure(code: int, path: Path) -> Failure:
    return Failure(explain(os_error(code, str(path))))


def require_no_folder(files: AtPaths, world: World) -> None:
    for entry in world.at(files.paths):
        if entry.is_folder:
            raise failure(errno.EISDIR, entry.path)
