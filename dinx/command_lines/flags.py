"""Tells a command's flags from its operands. A flag that is not listed is never passed over."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from dinx.command_lines.words import NeedsShell, Word

COUNT = "-N"
"""In a list of flags, this stands for a dash and a number, as in `head -20`."""


class Arguments(NamedTuple):
    """`flags` are in the order given, each under its first spelling, with its value or ''."""

    flags: dict[str, str]
    operands: list[Word]


class _Flag(NamedTuple):
    name: str
    takes_value: bool
    may_take_value: bool


def read_flags(words: Sequence[Word], known: str) -> Arguments:
    """`known` lists the flags, with `|` between spellings of one.

    One that ends in `=` takes a value, and one that ends in `=?` may have one after an `=`.

    >>> from dinx.command_lines.words import split
    >>> read_flags(split("-qn3 a.txt"), "-n|--lines|-N= -q").flags
    {'-q': '', '-n': '3'}
    """
    spellings = {
        spelling: _Flag(entry.rstrip("=?").split("|")[0], entry[-1] == "=", entry[-1] == "?")
        for entry in known.split()
        for spelling in entry.rstrip("=?").split("|")
    }
    arguments, rest = Arguments({}, []), iter(words)
    for word in rest:
        if word.text == "--":
            arguments.operands.extend(rest)
        elif word.text.startswith("-") and word.text != "-":
            for name, value in _flags_in(word.text, rest, spellings):
                arguments.flags.pop(name, None)
                arguments.flags[name] = value
        else:
            arguments.operands.append(word)
    return arguments


def _flags_in(
    text: str, rest: Iterator[Word], spellings: dict[str, _Flag]
) -> Iterator[tuple[str, str]]:
    def value_after(spelling: str) -> str:
        if (word := next(rest, None)) is None:
            raise NeedsShell(spelling)
        return word.text

    spelling, equals, value = text.partition("=")
    if text[1:].isdecimal() and COUNT in spellings:
        yield spellings[COUNT].name, text[1:]
    elif len(spelling) > 2 and (flag := spellings.get(spelling)):
        if equals and not (flag.takes_value or flag.may_take_value):
            raise NeedsShell(text)
        yield flag.name, value_after(text) if flag.takes_value and not equals else value
    elif text.startswith("--"):
        raise NeedsShell(spelling)
    else:
        for end, letter in enumerate(text[1:], 2):
            if f"-{letter}" == COUNT or (flag := spellings.get(f"-{letter}")) is None:
                raise NeedsShell(f"-{letter}")
            if flag.takes_value:
                yield flag.name, text[end:] or value_after(f"-{letter}")
                return
            yield flag.name, ""
