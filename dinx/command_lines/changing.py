"""cp, mv, rm, rmdir, mkdir, touch, ln and chmod."""

import errno
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from dinx.actions.action import Action, Report
from dinx.actions.copy import Copy
from dinx.actions.delete import Delete
from dinx.actions.link import Link
from dinx.actions.make import Make, NewEntry
from dinx.actions.move import Move
from dinx.actions.permit import Permit
from dinx.actions.touch import Touch
from dinx.actions.transfer import Transfer
from dinx.command_lines.flags import Arguments
from dinx.command_lines.operands import existing, failure, matches, path_of
from dinx.command_lines.register import command
from dinx.command_lines.words import NeedsShell, Word
from dinx.files.errors import MissingFolder
from dinx.files.plan.overlay import umask
from dinx.files.printable import quoted
from dinx.problems import Failure, Question
from dinx.query.destinations import Goal, NewName
from dinx.query.files import AtPaths
from dinx.query.result import Result
from dinx.query.world import World
from dinx.questions import NotFound
from dinx.wording import attach, tr

_PARTIES = {"u": 0o700, "g": 0o070, "o": 0o007, "a": 0o777}
_RIGHTS = {"r": 0o444, "w": 0o222, "x": 0o111}
_CLAUSE = re.compile("([ugoa]*)([-+=])([rwx]*)")
_MOST_BYTES_TOUCHED = 16 << 20


@dataclass(frozen=True)
class Nothing(Report):
    """`rm -f` of what is not there, and `mkdir -p` of what is."""

    def plan(self, world: World) -> Result:
        return Result(tr("바꿀 것이 없습니다.", "There is nothing to change."))


def _operands(arguments: Arguments, least: int) -> list[Word]:
    if len(arguments.operands) < least:
        raise Question(tr("명령에 파일 이름이 모자랍니다.", "The command lacks a file's name."))
    return arguments.operands


def _sources(words: Sequence[Word], world: World, takes_folders: bool) -> AtPaths:
    for word in words:
        # `cp -r src/. there` copies what is inside, and `rm -r .` is refused.
        if os.path.basename(word.text.rstrip("/")) in (".", ".."):
            raise NeedsShell(word.text)
    files = existing(words, world)
    for entry in world.at(files.paths):
        if entry.is_folder and not takes_folders:
            name = quoted(entry.path)
            korean = f"{attach(name, '은')} 폴더입니다. 폴더째 하려면 -r을 붙여 주세요."
            raise Failure(tr(korean, f"{name} is a folder. Add -r to take it whole."))
    return files


def _transfer(kind: type[Transfer], arguments: Arguments, world: World) -> Action:
    flags = arguments.flags
    folder = [Word.literal(flags["-t"] + "/")] if flags.get("-t") else []
    *words, last = _operands(arguments, 2 - len(folder)) + folder
    is_deep = kind is Move or "-r" in flags
    files = _sources(words, world, is_deep)
    if len(found := matches(last, world)) > 1:
        raise NeedsShell(last.text)
    target = found[0] if found else path_of(last.text, world)
    is_one_folder = len(files.paths) == 1 and world.is_folder(files.paths[0])
    is_into = len(files.paths) > 1 or (last.text.endswith("/") and not is_one_folder)
    if is_into and world.exists(target) and not world.is_folder(target):
        raise failure(errno.ENOTDIR, target)
    is_into = is_into or world.is_folder(target)
    targets = {path: target / path.name if is_into else target for path in files.paths}
    if "-n" in flags:
        targets = {path: new for path, new in targets.items() if not world.exists(new)}
    for entry in world.at(targets):
        # The real commands merge two folders, and a plain cp copies what a link points at.
        if world.is_folder(targets[entry.path]) or (entry.is_link and not is_deep):
            raise NeedsShell(entry.name)
    files = AtPaths(files.said, tuple(targets))
    goal = Goal(last.text, new=NewName(str(target), is_exact=True), noun="file")
    if is_into:
        goal = goal._replace(noun="folder")
    return kind(files, (goal,)) if targets else Nothing()


_TRANSFERRING = "-f|--force -i|--interactive -n|--no-clobber -v|--verbose -t|--target-directory="


@command("cp", f"-r|-R|-a|--recursive|--archive -p {_TRANSFERRING}", overwrites_with="-f")
def cp(arguments: Arguments, world: World) -> Action:
    return _transfer(Copy, arguments, world)


@command("mv", _TRANSFERRING, overwrites_with="-f")
def mv(arguments: Arguments, world: World) -> Action:
    return _transfer(Move, arguments, world)


@command("rm", "-r|-R|--recursive -f|--force -i|-I|--interactive -v|--verbose")
def rm(arguments: Arguments, world: World) -> Action:
    words = _operands(arguments, 1)
    if "-f" in arguments.flags:
        # If none is there, a slip of the finger is likelier than a wish for nothing.
        words = [word for word in words if matches(word, world)] or words
    return Delete(_sources(words, world, "-r" in arguments.flags))


@command("rmdir", "-v|--verbose")
def rmdir(arguments: Arguments, world: World) -> Action:
    folders = _sources(_operands(arguments, 1), world, takes_folders=True)
    for entry in world.at(folders.paths):
        if not entry.is_folder or world.entries(entry.path):
            raise failure(errno.ENOTEMPTY if entry.is_folder else errno.ENOTDIR, entry.path)
    return Delete(folders)


@command("mkdir", "-p|--parents -v|--verbose")
def mkdir(arguments: Arguments, world: World) -> Action:
    paths = [path_of(word.text, world) for word in _operands(arguments, 1)]
    if "-p" in arguments.flags:
        paths = [path for path in paths if not world.is_folder(path)]
    elif "create" not in world.granted:
        for path in paths:
            if path.parent not in paths and not world.exists(path.parent):
                raise MissingFolder(path.parent)
    return (
        Make(tuple(NewEntry(NewName(str(path), is_exact=True), None) for path in paths))
        if paths
        else Nothing()
    )


@command("touch")
def touch(arguments: Arguments, world: World) -> Action:
    words = _operands(arguments, 1)
    paths = [path for w in words for path in matches(w, world) or [path_of(w.text, world)]]
    for entry in world.at(paths):
        if not entry.is_file or entry.size > _MOST_BYTES_TOUCHED:
            raise NeedsShell(entry.name)
    return Touch(tuple(dict.fromkeys(paths)))


@command("ln", "-s|--symbolic -f|--force -n|--no-dereference -v|--verbose", overwrites_with="-f")
def ln(arguments: Arguments, world: World) -> Action:
    first, *rest = _operands(arguments, 1)
    if len(rest) > 1 or any(word.is_glob for word in arguments.operands):
        raise NeedsShell(arguments.operands[-1].text)
    path = path_of(rest[0].text if rest else ".", world)
    is_replaced = "-n" in arguments.flags and any(entry.is_link for entry in world.at([path]))
    if world.is_folder(path) and not is_replaced:
        path /= Path(first.text).name
    goal, name = Goal("", new=NewName(str(path.parent)), noun="folder"), NewName(path.name)
    if "-s" not in arguments.flags:
        return Link(existing([first], world), goal, name, hard=True)
    # What a symbolic link holds is read from its own folder, which people often forget.
    original = path_of(os.path.join(path.parent, first.text), world)
    if not world.exists(original):
        raise NotFound(first.text, path.parent)
    return Link(AtPaths(first.text, (original,)), goal, name, holds=Path(first.text))


@command("chmod", "-R|--recursive -v|--verbose -x -w -r")
def chmod(arguments: Arguments, world: World) -> Action:
    taken_away = "".join(right for right in _RIGHTS if f"-{right}" in arguments.flags)
    said = [Word.literal(f"-{taken_away}")] if taken_away else []
    mode, *words = said + _operands(arguments, 2 - len(said))
    return Permit(existing(words, world), *_bits(mode.text), deep="-R" in arguments.flags)


def _bits(mode: str) -> tuple[int, int]:
    """The bits to add and to clear.

    >>> [oct(bits) for bits in _bits("u+x,go=r")]
    ['0o144', '0o77']
    """
    if re.fullmatch("[0-7]{3,4}", mode):
        return int(mode, 8), 0o7777
    added = removed = 0
    for clause in mode.split(","):
        if not (found := _CLAUSE.fullmatch(clause)):
            raise NeedsShell(clause)
        parties, sign, rights = found.groups()
        who = 0o777 if "a" in parties else sum(_PARTIES[party] for party in set(parties))
        bits = sum(_RIGHTS[right] for right in set(rights)) & (who or 0o777 & ~umask())
        cleared = {"+": 0, "-": bits, "=": who or 0o777}[sign]
        added, removed = added & ~cleared | bits * (sign != "-"), removed | cleared
    return added, removed
