"""Reads `commands.txt` and `questions.txt`, which explain their own columns."""

import shlex
from functools import cache
from pathlib import Path
from typing import NamedTuple

from skope.resources import read_table


class Command(NamedTuple):
    takes_operands: bool
    flags: str


class Answer(NamedTuple):
    command: tuple[str, ...]
    korean: str
    english: str


@cache
def commands() -> dict[tuple[str, ...], Command]:
    """By their first word or two: `("wc",)`, `("git", "log")`."""
    table: dict[tuple[str, ...], Command] = {}
    for row in read_table(Path(__file__).with_name("commands.txt")):
        name, operands, flags = row.columns(2, 3)
        if earlier := table.get(key := tuple(name.split())):
            flags = f"{earlier.flags} {flags}"
        table[key] = Command(operands == "any", flags)
    return table


@cache
def answers() -> dict[str, Answer]:
    rows = (row.columns(4, 4) for row in read_table(Path(__file__).with_name("questions.txt")))
    return {key: Answer(tuple(shlex.split(line)), ko, en) for key, line, ko, en in rows}
