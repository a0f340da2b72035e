"""A text query and its stages. Each stage takes lines and gives lines, as in a shell pipeline.

The three biggest sales, 매출.csv에서 금액 큰 순으로 세 개:

    said = TextQuery(("/home/a/매출.csv",), (Sort(Column("금액"), descending=True), Span(1, 3)))
    query = fitted(TextQuery(said.paths), said.stages, draft, cwd, {}, False)
    # stages: AsTable(layout), Sort(Column("금액", 5), descending=True, by="number"), Span(1, 3)

After `AsTable` a line is a row's record, which may hold line breaks. The header is then held apart:
no stage sees or counts it, and it comes first in the result.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from dinx.formats.tables.layout import Layout
from dinx.formats.tables.records import joined
from dinx.formats.tables.values import Day
from dinx.query.text.sought import Sought
from dinx.wording import tr

Unit = Literal["line", "word", "character", "page"]
Measure = Literal["sum", "mean", "median", "max", "min", "count", "distinct"]
Period = Literal["", "day", "month", "year"]


@dataclass(frozen=True)
class Column:
    """A column as it was said. Fitting fills in its position, and its name as the file has it.

    With nothing given, it is whichever column the stage plainly needs.
    """

    name: str = ""
    position: int = 0
    """From 1, or from -1 at the right."""
    kinds: tuple[str, ...] = ()
    """What it may hold, likeliest first, as lines of the glossary: 비싼 is about a `price`."""

    @property
    def is_said(self) -> bool:
        return bool(self.name or self.position)

    @property
    def index(self) -> int:
        return self.position - 1 if self.position > 0 else self.position


@dataclass(frozen=True)
class Equals:
    """The whole cell is one of these, so 김철수 is not 김철수산."""

    texts: tuple[str, ...]
    as_word: bool = False
    """One word of the cell will do, as 서울 does in an address."""


@dataclass(frozen=True)
class Between:
    low: float = -math.inf
    high: float = math.inf
    above_low: bool = False
    """The end itself is left out, as with 초과 and 미만."""
    below_high: bool = False


@dataclass(frozen=True)
class During:
    """Both days are included. A year of 0 stands for any year."""

    first: Day
    last: Day


CellTest = Equals | Between | During | Sought


@dataclass(frozen=True)
class Matching:
    """The lines that hold some text, with so many lines of context before and after each."""

    sought: Sought
    inverted: bool = False
    before: int = 0
    after: int = 0


@dataclass(frozen=True)
class Mention:
    """A word said of a file with nothing to mark its part, as in 김철수만 and 금액만.

    Fitting makes it a column, a cell's value, a key, or text to look for.
    """

    sought: Sought
    inverted: bool = False
    is_head: bool = False
    """It is the noun for the rows themselves, as 학생 is in 90점 넘는 학생."""
    is_text: bool = False
    """Lines were asked for, as in port 줄, so it is no key."""
    is_named: bool = False
    """It only stands beside the file's name, so it counts only as a column, a value or a key."""


@dataclass(frozen=True)
class Context:
    """Lines around those that an earlier search found. Fitting puts them into that search."""

    before: int
    after: int


@dataclass(frozen=True)
class Header:
    """Fitting makes it a table with none of its rows, or else the first line."""


@dataclass(frozen=True)
class HowMany:
    """몇 건, 몇 명 or 몇 개. Fitting makes it a count of lines, rows or values, or a sum."""

    of: Literal["rows", "people", "pieces", "kinds", "times", "number", "traded"] = "rows"
    by: Column | None = None
    period: Period = ""
    called: str = ""
    """The count's own name, as 메달수 is. A table may have it as a column."""


@dataclass(frozen=True)
class HowMuch:
    """얼마. Fitting makes it the sum of a column of amounts, or else the column's values."""

    kinds: tuple[str, ...] = ()
    is_total: bool = False
    by: Column | None = None
    period: Period = ""


@dataclass(frozen=True)
class Commonest:
    """제일 많이 팔린 품목: a column's values, by a total of one of `kinds` or by count."""

    kinds: tuple[str, ...] = ()
    largest: bool = True


@dataclass(frozen=True)
class Span:
    """Lines `first` to `last`, counted from 1. With no `last`, to the end."""

    first: int
    last: int | None
    inverted: bool = False


@dataclass(frozen=True)
class At:
    numbers: tuple[int, ...]


@dataclass(frozen=True)
class Tail:
    count: int
    inverted: bool = False


@dataclass(frozen=True)
class Sort:
    """By the whole line if there is no column. Cells that are not of the kind go last."""

    column: Column | None = None
    descending: bool = False
    by: Literal["", "text", "number", "date"] = ""
    """Fitting fills this in from the values, unless the alphabet was asked for."""
    is_plain: bool = True
    """No blank, unit or thousands mark was seen among the values, so sort ranks them alike."""


@dataclass(frozen=True)
class Reverse:
    pass


@dataclass(frozen=True)
class Unique:
    """The first of each set of equal lines."""


@dataclass(frozen=True)
class Repeated:
    """Each line that occurs more than once, once."""


@dataclass(frozen=True)
class Extract:
    """Each occurrence of some text, as a line of its own."""

    sought: Sought


@dataclass(frozen=True)
class Tally:
    """Each distinct line after how often it occurs, commonest first."""


@dataclass(frozen=True)
class Numbered:
    """Lines keep the numbers that they had in their file, unless they have been rearranged."""


@dataclass(frozen=True)
class Replace:
    sought: Sought
    new: str


@dataclass(frozen=True)
class Count:
    units: tuple[Unit, ...] = ("line",)


@dataclass(frozen=True)
class InPart:
    """Only this page, slide or sheet of a document. It comes first."""

    name: str


@dataclass(frozen=True)
class Key:
    """The value of a key in json, yaml, toml, ini or .env. It comes first."""

    name: str


@dataclass(frozen=True)
class Pretty:
    """JSON, indented. It comes first."""


@dataclass(frozen=True)
class AsTable:
    """Fitting puts this before the first stage that needs columns."""

    layout: Layout
    is_plain: bool = False
    """No title, total, quote or unit was seen, so cut, sort and awk read it rightly too."""


@dataclass(frozen=True)
class Pick:
    columns: tuple[Column, ...]
    inverted: bool = False


@dataclass(frozen=True)
class Where:
    """A cell that is no number is neither in a range nor outside it, and its row is left out."""

    column: Column
    test: CellTest
    inverted: bool = False


@dataclass(frozen=True)
class Extreme:
    """Every row that has the largest or the smallest value."""

    column: Column
    largest: bool = True


@dataclass(frozen=True)
class Figure:
    """One number for a column, or with `by`, a table with one for each value of that column."""

    measure: Measure
    column: Column | None = None
    by: Column | None = None
    period: Period = ""
    """Dates in `by` are grouped by this."""


Unfitted = Mention | Context | Header | HowMany | HowMuch | Commonest
Stage = (
    Matching | Unfitted | Span | At | Tail | Sort | Reverse | Unique | Repeated | Extract | Tally
    | Numbered | Replace | Count | InPart | Key | Pretty | AsTable | Pick | Where | Extreme | Figure
)  # fmt: skip

KEEPING_PLACES = (Matching, Span, At, Tail, Numbered, InPart)
"""After these stages, a line is still a line of some file, with its number there."""

WORDS = Extract(Sought(r"\S+", exact=True))


class Given(NamedTuple):
    """Lines that another action made, such as a list of processes, and its command."""

    lines: Callable[[], Iterable[str]]
    command: str


@dataclass(frozen=True)
class TextQuery:
    """Paths are absolute. With no stages, it is all the text of the files."""

    paths: tuple[str, ...]
    stages: tuple[Stage, ...] = ()
    is_sweep: bool = False
    """The paths are what a search found among more, so even one is named beside its lines."""
    given: Given | None = None
    """The lines to start from, in place of files."""

    def then(self, *stages: Stage) -> "TextQuery":
        return replace(self, stages=(*self.stages, *stages))

    @property
    def layout(self) -> Layout | None:
        """How the result is laid out, if it has columns."""
        layout = None
        for stage in self.stages:
            layout = layout_after(stage, layout)
        return layout

    @property
    def keeps_places(self) -> bool:
        return all(isinstance(stage, KEEPING_PLACES) for stage in self.stages)

    @property
    def is_search(self) -> bool:
        """Whether the result is passages that were found, each shown with where it is."""
        return self.keeps_places and any(isinstance(stage, Matching) for stage in self.stages)

    @property
    def is_several(self) -> bool:
        return self.is_sweep or len(self.paths) > 1


def layout_after(stage: Stage, layout: Layout | None) -> Layout | None:
    if isinstance(stage, AsTable):
        return stage.layout
    if layout is None or isinstance(stage, Extract | Tally | Count | Numbered):
        return None
    if isinstance(stage, Pick):
        indices = [column.index for column in stage.columns]
        names = tuple(layout.names[index] for index in indices) if layout.names else ()
        commas = {n for n, index in enumerate(indices) if index in layout.decimal_commas}
        header = joined(names, layout.delimiter) if layout.header is not None else None
        return Layout(
            layout.delimiter, len(indices), names, header, 1, frozenset(commas), layout.is_table
        )
    if isinstance(stage, Figure):
        if stage.by is None:
            return None
        delimiter = layout.delimiter or "\t"
        names = (column_name(stage.by), figure_name(stage))
        return Layout(delimiter, 2, names, joined(names, delimiter) if layout.names else None)
    return layout


def column_name(column: Column) -> str:
    if column.name:
        return column.name
    if column.position < 0:
        return tr("마지막 열", "the last column")
    return tr(f"{column.position}번째 열", f"column {column.position}")


def figure_name(figure: Figure) -> str:
    """금액 합계: the heading of a figure's column."""
    korean, english = {
        "sum": ("합계", "sum"),
        "mean": ("평균", "mean"),
        "median": ("중앙값", "median"),
        "max": ("최댓값", "maximum"),
        "min": ("최솟값", "minimum"),
        "count": ("건수", "count"),
        "distinct": ("가짓수", "number of values"),
    }[figure.measure]
    if figure.column is None or (not figure.column.name and figure.column.position == 1):
        return tr(korean, english)
    name = column_name(figure.column)
    return tr(f"{name} {korean}", f"{english} of {name}")
