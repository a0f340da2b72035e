"""The readings that are listed and not learned: names of characters, and conventions."""

from collections.abc import Iterator
from functools import cache
from math import inf
from pathlib import Path

from skope.hangul.letters import is_syllable
from skope.resources import LEXICON, Row, read_table

FOLDER = LEXICON / "loanwords"
SPELLED_OUT = "*"

_SILENCE = "-"
_NATS_A_RANK = 0.7

Listed = dict[str, dict[str, float]]
"""By a lower-case spelling, the cost of each of its readings."""


@cache
def character_names() -> Listed:
    return read_readings(FOLDER / "characters.txt")


@cache
def conventions() -> Listed:
    return read_readings(FOLDER / "conventions.txt")


@cache
def plain_readings() -> dict[str, list[str]]:
    """By some Latin letters, their phonemes where they are not read as English."""
    rows = (row.columns(2, 2) for row in read_table(FOLDER / "plain.txt"))
    return {letters: phonemes.split() for letters, phonemes in rows}


def read_readings(path: Path) -> Listed:
    listed: Listed = {}
    for row in read_table(path):
        spelling, readings = row.columns(2, 2)
        # The backslash keeps `#` from starting a comment.
        spelling = spelling.removeprefix("\\").lower()
        if spelling in listed:
            raise row.error(f"'{spelling}' already has a row")
        listed[spelling] = dict(_readings(row, readings))
    return listed


def read_cost(row: Row, text: str) -> float:
    try:
        cost = float(text)
    except ValueError:
        cost = inf
    if not 0 <= cost < inf:
        raise row.error(f"'{text}' is not a cost in nats")
    return cost


def _readings(row: Row, cell: str) -> Iterator[tuple[str, float]]:
    for rank, item in enumerate(cell.split()):
        reading, colon, cost = item.partition(":")
        if reading not in (SPELLED_OUT, _SILENCE) and not all(map(is_syllable, reading)):
            raise row.error(f"'{reading}' is not Hangul syllables")
        yield reading.strip(_SILENCE), read_cost(row, cost) if colon else rank * _NATS_A_RANK
