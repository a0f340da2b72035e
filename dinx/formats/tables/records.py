"""A record is the text of one row as it was saved. A quoted cell may make it several lines long.

An empty delimiter stands for any white space, as in a log. Quotes then mean nothing.
"""

import csv
import re
from collections.abc import Iterable, Sequence
from functools import cache

LONGEST_RECORD = 1 << 20

csv.field_size_limit(max(csv.field_size_limit(), 2 * LONGEST_RECORD))


def cells_of(record: str, delimiter: str) -> list[str]:
    """
    >>> cells_of('가온, "서울, 종로",900', ",")
    ['가온', '서울, 종로', '900']
    """
    if not delimiter or '"' not in record:
        return record.split(delimiter or None)
    try:
        return next(csv.reader([record], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return record.split(delimiter)


def columns_of(
    records: Sequence[str], delimiter: str, indices: Sequence[int], width: int
) -> list[list[str]]:
    """For each index, that cell of each record. A record that is too short gives an empty one."""
    if delimiter and records and all(0 <= index < width for index in indices):
        # Plain records are all split at once. A line break between them shows where each ends.
        text = f"{delimiter}\n{delimiter}".join(records)
        cells = text.split(delimiter) if '"' not in text else []
        step = width + 1
        ends = cells[width::step]
        if len(cells) == step * len(records) - 1 and ends.count("\n") == len(ends):
            return [cells[index::step] for index in indices]
    rows = [cells_of(record, delimiter) for record in records]
    return [[row[at] if -len(row) <= at < len(row) else "" for row in rows] for at in indices]


def joined(cells: Iterable[str], delimiter: str) -> str:
    """
    >>> joined(["가온", "1,200"], ",")
    '가온,"1,200"'
    """
    if not delimiter:
        return " ".join(cells)
    return delimiter.join(
        '"' + cell.replace('"', '""') + '"'
        if delimiter in cell or '"' in cell or "\n" in cell or "\r" in cell
        else cell
        for cell in cells
    )


def is_unfinished(text: str, delimiter: str) -> bool:
    """Whether the text ends inside a quoted cell, so that the next line belongs to it."""
    return '"' in text and bool(delimiter) and _open_quote(delimiter).fullmatch(text) is not None


@cache
def _open_quote(delimiter: str) -> re.Pattern[str]:
    # A quote opens a cell only at its start: 5" and 가"나 are plain text.
    mark, inside = re.escape(delimiter), '(?:[^"]++|"")*+'
    cell = f'(?: *"{inside}"|(?! *"))[^{mark}]*+'
    return re.compile(f'(?:{cell}{mark})*+ *"{inside}')


def records_in(lines: Iterable[str], delimiter: str) -> list[tuple[int, str]]:
    """Each record of a sample, with the number of its first line."""
    records: list[tuple[int, str]] = []
    for number, line in enumerate(lines, 1):
        if records and is_unfinished(records[-1][1], delimiter):
            records[-1] = records[-1][0], f"{records[-1][1]}\n{line}"
        else:
            records.append((number, line))
    return records
