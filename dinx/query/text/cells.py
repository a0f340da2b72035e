"""The stages that choose rows and columns by their cells."""

import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import cache, lru_cache
from itertools import repeat

from dinx.formats.tables.layout import Layout
from dinx.formats.tables.records import columns_of, joined
from dinx.formats.tables.values import Day, Number, amount_in, date_order, day_in
from dinx.query.text.line_stages import Batches
from dinx.query.text.problems import Misread
from dinx.query.text.report import Report
from dinx.query.text.sought import Sought
from dinx.query.text.sources import Batch
from dinx.query.text.stages import (
    Between,
    Column,
    During,
    Equals,
    Extreme,
    Pick,
    Where,
    column_name,
)

_amount_in = lru_cache(maxsize=1 << 16)(amount_in)


class Numbers:
    """Reads one column as numbers, batch after batch, and reports the cells that are none."""

    def __init__(self, column: Column, layout: Layout, report: Report) -> None:
        self._column, self._report = column, report
        self._decimal_comma = column.index in layout.decimal_commas
        self.unit = ""

    def read(self, cells: Sequence[str], batch: Batch) -> Sequence[Number | None]:
        try:
            return list(map(int, cells))
        except ValueError:
            return [self._one(*cell, batch.path) for cell in zip(cells, batch.numbers, strict=True)]

    def _one(self, cell: str, line: int, path: str) -> Number | None:
        if (amount := _amount_in(cell, self._decimal_comma)) is None:
            self._report.leave_out("not-number", path, line, cell)
            return None
        if amount.unit and self.unit and amount.unit.lower() != self.unit.lower():
            name, units = column_name(self._column), f"{self.unit}, {amount.unit}"
            raise Misread(
                path,
                line,
                f"{name}에 단위가 섞여 있습니다({units}).",
                f"{name} mixes units ({units}).",
            )
        self.unit = amount.unit or self.unit
        return amount.number


def cells_in(batch: Batch, layout: Layout, *columns: Column) -> list[list[str]]:
    return columns_of(batch.lines, layout.delimiter, [c.index for c in columns], layout.width)


def picked(batches: Batches, stage: Pick, layout: Layout) -> Batches:
    for batch in batches:
        rows = zip(*cells_in(batch, layout, *stage.columns), strict=True)
        yield batch._replace(lines=[joined(row, layout.delimiter) for row in rows])


def where(batches: Batches, stage: Where, layout: Layout, report: Report) -> Batches:
    numbers = Numbers(stage.column, layout, report)
    for batch in batches:
        (cells,) = cells_in(batch, layout, stage.column)
        passes: Sequence[bool | None]
        match stage.test:
            case Equals(texts, as_word=True):
                wanted = set(map(plain, texts))
                passes = [not wanted.isdisjoint(words_in(cell)) for cell in cells]
            case Equals(texts):
                wanted = set(map(plain, texts))
                passes = [plain(cell) in wanted for cell in cells]
            case Sought() as sought:
                passes = list(map(bool, map(sought.finder(), cells)))
            case Between() as bounds:
                holds = _within(bounds)
                passes = [None if n is None else holds(n) for n in numbers.read(cells, batch)]
            case During() as days:
                dates = days_in(cells, stage.column, batch, layout, report)
                passes = [day and _is_during(day, days) for day in dates]
        yield batch.kept(passed is not None and passed != stage.inverted for passed in passes)


@lru_cache(maxsize=1 << 16)
def plain(cell: str) -> str:
    """A cell as it is compared: in any letter case, and however it is spaced."""
    return "".join(cell.split()).casefold()


def words_in(cell: str) -> list[str]:
    return [plain(cell), *map(plain, re.findall(r"[^\s,/()\[\]]+", cell))]


def days_in(
    cells: Sequence[str], column: Column, batch: Batch, layout: Layout, report: Report
) -> list[Day | None]:
    days = list(map(cache(day_in), cells, repeat(column.index in layout.days_first)))
    is_unsure = column.index in layout.unsure_dates
    report.guesses_date_order |= is_unsure
    for day, cell, line in zip(days, cells, batch.numbers, strict=True):
        if day is None:
            report.leave_out("not-date", batch.path, line, cell)
        elif is_unsure and date_order(cell) == "day-first":
            raise Misread(
                batch.path,
                line,
                f"{cell}에서는 일이 월보다 먼저인데 위의 날짜들은 월/일/연으로 읽었습니다. "
                "날짜를 2026-11-03처럼 적어 주세요.",
                f"{cell} has its day first, but the dates above were read as month/day/year. "
                "Write them like 2026-11-03.",
            )
    return days


def _within(bounds: Between) -> Callable[[Number], bool]:
    low, high = Decimal(repr(bounds.low)), Decimal(repr(bounds.high))
    return lambda number: (
        (low < number if bounds.above_low else low <= number)
        and (number < high if bounds.below_high else number <= high)
    )


def _is_during(day: Day, days: During) -> bool:
    # A cell that gives only its month stands for the first day of it.
    day = day._replace(day=day.day or 1)
    if day.year and days.first.year:
        return days.first <= day <= days.last
    first, last = days.first[1:], days.last[1:]
    return first <= day[1:] <= last if first <= last else not last < day[1:] < first


def extreme(batches: Batches, stage: Extreme, layout: Layout, report: Report) -> Batches:
    reader, choose = Numbers(stage.column, layout, report), max if stage.largest else min
    best: Number | None = None
    found: list[Batch] = []
    for batch in batches:
        numbers = reader.read(cells_in(batch, layout, stage.column)[0], batch)
        top = choose((n for n in (best, *numbers) if n is not None), default=None)
        if top != best:
            best, found = top, []
        if best is not None and best in numbers:
            found.append(batch.kept(number == best for number in numbers))
    yield from found
