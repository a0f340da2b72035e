"""cd, pwd, ls, cat, head and tail, and the commands that are about the shell itself."""

import errno
import os
from pathlib import Path

from dinx.actions.action import Action
from dinx.actions.follow import Follow
from dinx.actions.go import Go
from dinx.actions.help import ShowHelp
from dinx.actions.history import ShowHistory
from dinx.actions.read import Read
from dinx.actions.show import Show
from dinx.actions.show_machine import ShowMachine
from dinx.command_lines.flags import Arguments
from dinx.command_lines.operands import existing, failure, require_no_folder
from dinx.command_lines.register import command
from dinx.command_lines.words import NeedsShell, Word
from dinx.controls import Controlling
from dinx.query.files import AtPaths, FileQuery, Order, Spot
from dinx.query.searching import ordered
from dinx.query.text import stages
from dinx.query.text.said import Text
from dinx.query.world import World

_ORDERS = {
    "-t": Order("time", descending=True),
    "-S": Order("size", descending=True),
    "-X": Order("extension"),
}
_LINES_BY_DEFAULT = "10"


def _require_no_operands(arguments: Arguments) -> None:
    for word in arguments.operands:
        raise NeedsShell(word.text)


@command("cd")
def cd(arguments: Arguments, world: World) -> Action:
    words = arguments.operands
    if not words or words[0].text == "-":
        return Go(Spot("previous" if words else "home"))
    # cd 새 폴더 can only mean one folder.
    word = words[0] if len(words) == 1 else Word.literal(" ".join(word.text for word in words))
    if ".." in Path(word.text).parts and not word.is_glob:
        # Unlike any other command, cd goes back the way that it came through a link.
        word = Word.literal(os.path.normpath(world.cwd / word.text))
    found = existing([word], world)
    if not (folders := tuple(filter(world.is_folder, found.paths))):
        raise failure(errno.ENOTDIR, found.paths[0])
    return Go(AtPaths(word.text, folders))


@command("pwd", "-L")
def pwd(arguments: Arguments, world: World) -> Action:
    return ShowMachine("location")


@command(
    "ls dir",
    "-l -a|-A|--all|--almost-all -h|--human-readable -t -S -X -r|--reverse -R|--recursive "
    "-d|--directory -1 -F|-p --color=?",
)
def ls(arguments: Arguments, world: World) -> Action:
    """Every listing has one name to a line, marks folders and has readable sizes."""
    flags = arguments.flags
    named = existing(arguments.operands or [Word.literal(".")], world)
    order = next((_ORDERS[flag] for flag in reversed(flags) if flag in _ORDERS), None)
    entries = []
    for entry in world.at(named.paths):
        if world.is_folder(entry.path) and "-d" not in flags:
            entries += world.entries(entry.path, "-a" in flags, None if "-R" in flags else 1)
        else:
            entries.append(entry)
    paths = [entry.path for entry in ordered(entries, order, world)]
    listed = AtPaths(named.said, tuple(paths[::-1] if "-r" in flags else paths))
    return Show(listed, FileQuery(), "find", "never", detailed="-l" in flags)


def _text(
    arguments: Arguments, world: World, *steps: stages.Stage, takes_several: bool = True
) -> Text:
    if not arguments.operands or any(word.text == "-" for word in arguments.operands):
        raise NeedsShell("-")
    files = existing(arguments.operands, world)
    require_no_folder(files, world)
    if len(files.paths) > 1 and not takes_several:
        raise NeedsShell(files.said)
    return Text(files.said, files, steps)


@command("cat less more", "-n|--number")
def cat(arguments: Arguments, world: World) -> Action:
    if "-n" in arguments.flags:
        return Read(_text(arguments, world, stages.Numbered(), takes_several=False))
    return Read(_text(arguments, world))


def _count(text: str) -> int:
    if not (text.isdecimal() and len(text) < 10 and int(text)):
        raise NeedsShell(text)
    return int(text)


@command("head", "-n|--lines|-N=")
def head(arguments: Arguments, world: World) -> Action:
    count = _count(arguments.flags.get("-n", _LINES_BY_DEFAULT))
    return Read(_text(arguments, world, stages.Span(1, count)))


@command("tail", "-n|--lines|-N= -f|-F|--follow")
def tail(arguments: Arguments, world: World) -> Action:
    lines = arguments.flags.get("-n", _LINES_BY_DEFAULT)
    if "-f" in arguments.flags:
        if lines.startswith("+"):
            raise NeedsShell(lines)
        return Follow(_text(arguments, world, stages.Tail(_count(lines)), takes_several=False))
    if lines.startswith("+"):
        rest = stages.Span(_count(lines[1:]), None)
        return Read(_text(arguments, world, rest, takes_several=False))
    return Read(_text(arguments, world, stages.Tail(_count(lines))))


@command("history")
def history(arguments: Arguments, world: World) -> Action:
    _require_no_operands(arguments)
    return ShowHistory()


@command("help")
def help_(arguments: Arguments, world: World) -> Action:
    _require_no_operands(arguments)
    return ShowHelp()


@command("clear cls")
def clear(arguments: Arguments, world: World) -> Action:
    _require_no_operands(arguments)
    raise Controlling("clear")


@command("exit quit logout")
def exit_(arguments: Arguments, world: World) -> Action:
    raise Controlling("quit")
