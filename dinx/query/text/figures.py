"""Sums, means and counts, of a whole column or for each group of rows."""

import statistics
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from dinx.formats.tables.layout import Layout
from dinx.formats.tables.records import joined
from dinx.formats.tables.values import Amount, Day, Number, spelled
from dinx.query.text.cells import Numbers, cells_in, days_in
from dinx.query.text.line_stages import Batches
from dinx.query.text.report import Report
from dinx.query.text.sources import made
from dinx.query.text.stages import Figure, Measure, Period
from dinx.wording import tr


@dataclass
class _Group:
    """Only a median and a count of distinct values need the values themselves."""

    measure: Measure
    count: int = 0
    so_far: Number | None = None
    values: Counter[Any] = field(default_factory=Counter)

    def add(self, values: Sequence[Any]) -> None:
        if None in values:
            values = [value for value in values if value is not None]
        self.count += len(values)
        if self.measure in ("median", "distinct"):
            self.values.update(values)
        elif values and self.measure != "count":
            earlier = [] if self.so_far is None else [self.so_far]
            combine: Any = {"max": max, "min": min}.get(self.measure, sum)
            self.so_far = combine([*earlier, combine(values)])

    def result(self) -> Number | None:
        """None if there was nothing to measure."""
        if self.measure in ("count", "distinct"):
            return self.count if self.measure == "count" else len(self.values)
        if not self.count:
            return 0 if self.measure == "sum" else None
        if self.measure == "median":
            return statistics.median(map(Decimal, self.values.elements()))
        if self.measure == "mean" and self.so_far is not None:
            return _rounded(Decimal(self.so_far) / self.count)
        return self.so_far


def figured(batches: Batches, stage: Figure, layout: Layout, report: Report) -> Batches:
    is_numeric = stage.measure not in ("count", "distinct")
    reader = Numbers(stage.column, layout, report) if stage.column and is_numeric else None
    groups: defaultdict[str, _Group] = defaultdict(lambda: _Group(stage.measure))
    for batch in batches:
        cells = cells_in(batch, layout, *filter(None, (stage.column, stage.by)))
        values: Sequence[Any] = batch.lines
        if stage.column:
            values = (
                reader.read(cells[0], batch) if reader else [c.strip() or None for c in cells[0]]
            )
        if stage.by is None:
            groups[""].add(values)
            continue
        keys: Sequence[str | None] = cells[-1]
        if stage.period:
            days = days_in(cells[-1], stage.by, batch, layout, report)
            keys = [day and _period_of(day, stage.period) for day in days]
        parted = defaultdict(list)
        for key, value in zip(keys, values, strict=True):
            parted[key].append(value)
        for key, members in parted.items():
            if key is not None:
                groups[key.strip()].add(members)
    report.rows_counted = sum(group.count for group in groups.values())
    if stage.by is None:
        if (number := groups[""].result()) is not None:
            report.figure = Amount(number, reader.unit if reader else "")
            yield made([spelled(number)])
        return
    results = [(key, group.result()) for key, group in groups.items()]
    if stage.period:
        results.sort(key=lambda pair: pair[0])
    elif stage.measure == "count":
        results.sort(key=lambda pair: (-(pair[1] or 0), pair[0]))
    blank = tr("(빈칸)", "(blank)")
    rows = ((key or blank, "" if number is None else spelled(number)) for key, number in results)
    yield made([joined(row, layout.delimiter or "\t") for row in rows])


def _period_of(day: Day, period: Period) -> str:
    parts = day[: ("year", "month", "day").index(period) + 1]
    return "-".join(f"{part:02}" for part in parts if part)


def _rounded(mean: Decimal) -> Decimal:
    """To two places, or to four digits if it is less than 1."""
    places = 2 if abs(mean) >= 1 or not mean else 3 - mean.adjusted()
    return (
        mean.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP) if mean.adjusted() < 20 else mean
    )
