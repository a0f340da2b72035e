"""Sorting and reversing in bounded memory. What does not fit waits in a temporary file."""

import heapq
import marshal
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from itertools import islice
from tempfile import TemporaryFile
from typing import IO, Any

from dinx.files.errors import explained
from dinx.formats.tables.layout import Layout
from dinx.formats.tables.records import cells_of
from dinx.formats.tables.values import amount_in, day_in, time_in
from dinx.query.text.line_stages import Batches, lines_of
from dinx.query.text.sources import made
from dinx.query.text.stages import Sort

MOST_HELD = 32 << 20
"""Characters held at once, counting `_LINE_OVERHEAD` more for each line."""
_LINE_OVERHEAD = 200
_LINES_IN_A_PIECE = 1000

Rank = Callable[[str], Any]


def sorted_batches(
    batches: Batches, stage: Sort, layout: Layout | None, limit: int | None
) -> Batches:
    """Rows that rank alike keep their order. With a `limit`, only so many are ever held."""
    rank = _rank(stage, layout)
    if limit is not None and limit * _LINE_OVERHEAD < MOST_HELD:
        best = heapq.nlargest if stage.descending else heapq.nsmallest
        yield made(best(limit, lines_of(batches), key=rank))
        return
    with explained(), ExitStack() as cleanup:
        runs: list[Iterator[str]] = []
        for lines, is_last in _loads(batches):
            lines.sort(key=rank, reverse=stage.descending)
            runs.append(iter(lines) if is_last else _set_aside(lines, cleanup))
        merged = heapq.merge(*runs, key=rank, reverse=stage.descending)
        while piece := list(islice(merged, _LINES_IN_A_PIECE)):
            yield made(piece)


def reversed_batches(batches: Batches) -> Batches:
    with explained(), ExitStack() as cleanup:
        runs = [
            reversed(lines) if is_last else _set_aside(lines[::-1], cleanup)
            for lines, is_last in _loads(batches)
        ]
        for run in reversed(runs):
            while piece := list(islice(run, _LINES_IN_A_PIECE)):
                yield made(piece)


def _loads(batches: Batches) -> Iterator[tuple[list[str], bool]]:
    """As many lines as may be held, each time, and whether they are the last."""
    lines: list[str] = []
    size = 0
    for batch in batches:
        lines += batch.lines
        size += sum(map(len, batch.lines)) + _LINE_OVERHEAD * len(batch.lines)
        if size > MOST_HELD:
            yield lines, False
            lines, size = [], 0
    yield lines, True


def _set_aside(lines: list[str], cleanup: ExitStack) -> Iterator[str]:
    file = cleanup.enter_context(TemporaryFile())  # noqa: SIM115
    starts = range(0, len(lines), _LINES_IN_A_PIECE)
    sizes = [file.write(marshal.dumps(lines[n : n + _LINES_IN_A_PIECE])) for n in starts]
    file.seek(0)
    return _read_back(file, sizes)


def _read_back(file: IO[bytes], sizes: list[int]) -> Iterator[str]:
    for size in sizes:
        yield from marshal.loads(file.read(size))


def _rank(stage: Sort, layout: Layout | None) -> Rank | None:
    column = stage.column
    if column is None and stage.by in ("", "text"):
        return None
    decimal_comma = bool(layout and column and column.index in layout.decimal_commas)
    day_first = bool(layout and column and column.index in layout.days_first)
    last = -1 if stage.descending else 1

    def rank(line: str) -> tuple[int, Any]:
        cell = line
        if layout and column:
            cells = cells_of(line, layout.delimiter)
            cell = cells[column.index].strip() if -len(cells) <= column.index < len(cells) else ""
        if stage.by == "number":
            if cell.isdecimal() and len(cell) < 40:
                return 0, int(cell)
            return (0, amount.number) if (amount := amount_in(cell, decimal_comma)) else (last, 0)
        if stage.by == "date":
            return (0, (day, time_in(cell))) if (day := day_in(cell, day_first)) else (last, 0)
        return (0, cell) if cell else (last, 0)

    return rank
