"""How a table is laid out, judged from its first lines."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, zip_longest

from dinx.formats.tables.records import cells_of, records_in
from dinx.formats.tables.values import amount_in, date_order, day_in, shows_decimal_comma

LINES_SAMPLED = 200
DECLARED = {".csv": ",;\t|", ".tsv": "\t,;", ".tab": "\t"}
"""The suffixes that declare a table, each with its delimiters, the likeliest first."""

_GUESSED = "\t,:;|"
_MOST_TITLE_ROWS = 10
_NAMED_DELIMITER = re.compile(r'"?sep=(.)"?[,;\t]*')
_TIME_IN_A_LOG = re.compile(r"\b\d\d:\d\d\b.* ")
_TOTAL = re.compile(
    r"(.{1,12}\s)?[\[(<]?(합\s*계|총\s*계|소\s*계|누\s*계|총\s*합\s*계?|총\s*액"
    r"|평\s*균|(grand |sub-?)?totals?)"
    r"[\])>]?:?( ?\(.*\))?|[\[(<]?(계|합|sum|average)[\])>]?:?",
    re.IGNORECASE,
)
TOTAL_HINTS = ("계", "합", "균", "총", "otal", "OTAL", "sum", "Sum", "SUM", "verage", "VERAGE")
"""Text that has none of these has no total row. Finding that out is much quicker."""


@dataclass(frozen=True)
class Layout:
    """`delimiter` is empty for white space. `names` is empty if the table has no header."""

    delimiter: str
    width: int
    names: tuple[str, ...] = ()
    header: str | None = None
    """The header's record, as it was saved."""
    first_line: int = 1
    """Where the data starts, below any title and the header."""
    decimal_commas: frozenset[int] = frozenset()
    """The indices of the columns that write 1.200,5 for 1,200.5."""
    is_table: bool = True
    """False for a log or a list, whose lines are all data, whatever they say."""
    days_first: frozenset[int] = frozenset()
    """The indices of the columns in which 03/11/2026 is in November."""
    unsure_dates: frozenset[int] = frozenset()
    """Those in which no date shows its order. They are read with the month first."""

    def is_total(self, cells: Sequence[str]) -> bool:
        """합계,,1590 is a total. A row in which 합계 is one value among other words is not."""
        words = [cell.strip() for cell in cells if _is_word(cell)]
        return (
            0 < len(words) <= 2
            and any(map(_TOTAL.fullmatch, words))
            and not any(map(day_in, cells))
            and any(_kind(cell.strip()) == "number" or cell[:1] == "=" for cell in cells)
        )


def find_layout(lines: Sequence[str], suffix: str, delimiter: str = "") -> Layout:
    """Give the `delimiter` if it is known.

    >>> layout = find_layout(["12월 지출", "", "항목;금액", "월세;1,200원"], ".csv")
    >>> layout.delimiter, layout.names, layout.first_line
    (';', ('항목', '금액'), 4)
    """
    if delimiter:
        return _below_title(lines, delimiter, True)
    is_declared = suffix in DECLARED
    if lines and (named := _NAMED_DELIMITER.fullmatch(lines[0].rstrip(" "))):
        return _below_title(["", *lines[1:]], named[1], True)
    filled = [line for line in lines if line.strip()]
    # The commas of a list such as 1,200원 and 15,000원 part no cells.
    is_list = all(amount_in(line) for line in filled[1:]) and not (
        is_declared and "," in "".join(filled[:1]) and not amount_in(filled[0])
    )
    if is_list and len(filled) > 1:
        has_header = amount_in(filled[0]) is None
        return (
            _headed(lines, "\t", 1, is_declared) if has_header else Layout("\t", 1, is_table=False)
        )
    shares = {mark: _share_parted(lines, mark) for mark in DECLARED.get(suffix, _GUESSED)}
    if ":" in shares and any(map(_TIME_IN_A_LOG.search, filled)):
        del shares[":"]
    best = max(shares, key=lambda mark: shares[mark])
    if is_declared or shares[best] == 1 or (shares[best] >= 0.7 and best in "\t,;"):
        return _below_title(lines, best, is_declared)
    widths = {len(line.split()) for line in filled}
    rows = [line.split() for line in filled]
    if len(widths) == 1 and len(rows) > 1 and _is_header(rows[0], rows[1:], False):
        return _headed(lines, "", len(rows[0]), True)
    return Layout("", max(widths, default=1), is_table=False)


def _headed(lines: Sequence[str], delimiter: str, width: int, is_table: bool) -> Layout:
    """The layout when the first line that is not blank is the header."""
    number, header = next((n, line) for n, line in enumerate(lines, 1) if line.strip())
    names = tuple(cell.strip() for cell in cells_of(header, delimiter))
    return Layout(delimiter, width, names, header, number + 1, is_table=is_table)


def _share_parted(lines: Sequence[str], delimiter: str) -> float:
    """How many records the delimiter parts into the same number of cells, from 0 to 1."""
    records = [record for _, record in records_in(lines, delimiter) if record.strip()]
    widths = Counter(len(cells_of(record, delimiter)) for record in records)
    return max((n for width, n in widths.items() if width > 1), default=0) / max(len(records), 1)


def _below_title(lines: Sequence[str], delimiter: str, is_declared: bool) -> Layout:
    records = [
        (number, record, cells)
        for number, record in records_in(lines, delimiter)
        if any(cells := [cell.strip() for cell in cells_of(record, delimiter)])
    ]
    if not records:
        return Layout(delimiter, 1)
    start = _first_row([cells for _, _, cells in records])
    number, record, first = records[start]
    rows = [cells for _, _, cells in records[start + 1 :]]
    commas = _decimal_commas(rows, delimiter)
    if not _is_header(first, rows, is_declared):
        width = max(map(len, [first, *rows]))
        layout = Layout(delimiter, width, (), None, number, commas, is_declared)
        return _with_date_orders(layout, [first, *rows])
    names = tuple(" ".join(cell.split()) for cell in first)
    below = number + record.count("\n") + 1
    return _with_date_orders(Layout(delimiter, len(first), names, record, below, commas), rows)


def _with_date_orders(layout: Layout, rows: list[list[str]]) -> Layout:
    orders = [set(map(date_order, column)) - {""} for column in zip_longest(*rows, fillvalue="")]
    days_first = {n for n, seen in enumerate(orders) if seen - {"either"} == {"day-first"}}
    unsure = {n for n, seen in enumerate(orders) if seen == {"either"}}
    return replace(layout, days_first=frozenset(days_first), unsure_dates=frozenset(unsure))


def _decimal_commas(rows: list[list[str]], delimiter: str) -> frozenset[int]:
    """One mistyped 1,50 among many like 1,500 does not make a column continental."""
    continental, undecided = set(), set()
    for index, column in enumerate(zip_longest(*rows, fillvalue="")):
        shown = sum(map(shows_decimal_comma, column))
        others = [cell for cell in column if "," in cell and not shows_decimal_comma(cell)]
        if shown > len(others):
            continental.add(index)
        elif not others and all(amount_in(cell, True) for cell in column if "." in cell):
            undecided.add(index)
    # A program that saves with semicolons writes all of its numbers in one way.
    return frozenset(continental | undecided if continental and delimiter == ";" else continental)


def _first_row(rows: list[list[str]]) -> int:
    """The index of the row at which the table starts. Titles and notes fill fewer cells."""
    counts = [sum(map(bool, row)) for row in rows]
    usual = max(Counter(counts).items(), key=lambda pair: (pair[0] > 1, pair[1], pair[0]))[0]
    top = range(min(len(rows), _MOST_TITLE_ROWS + 1))

    def is_title(index: int) -> bool:
        row = rows[index]
        # pandas leaves the corner above its row labels empty.
        lacks_corner = not row[0] and all(row[1:]) and _kind(row[-1]) == "text"
        is_comment = row[0].startswith("# ") and counts[index] != usual
        return is_comment or (2 * counts[index] <= usual and not lacks_corner)

    start = next((index for index in top if not is_title(index)), 0)
    # 작성자,홍길동 above the header is nearly as full, but the header is fuller and all words.
    for index in top[start + 1 :]:
        is_fuller = counts[index] > max(counts[start:index]) and counts[index] >= usual
        if is_fuller and _heads_figures(rows[index], rows[index + 1 :]):
            return index
    return start


def _is_header(first: Sequence[str], rows: Sequence[Sequence[str]], is_declared: bool) -> bool:
    if _heads_figures(first, rows):
        return True
    figures = [cell for cell in first if _kind(cell) in ("number", "date")]
    if not figures:
        # Words above words: nothing tells but the suffix, and that a value may come again.
        recurs = any(
            cell and cell == own for row in rows for cell, own in zip(row, first, strict=False)
        )
        is_repeated = any(list(row) == list(first) for row in rows)
        return is_declared and (is_repeated or not recurs)
    # 품목,2024,2025 and 이름,1회,2회: numbers that count up are names too.
    numbers = [amount.number for cell in figures if (amount := amount_in(cell))]
    counts_up = len(numbers) > 1 and all(b - a == 1 for a, b in pairwise(numbers))
    are_labels = not figures[0].isdigit() or 1900 < int(figures[0][:5]) < 2100
    are_days = (
        len(figures) > 1 and all(map(day_in, figures)) and not any(day_in(row[-1]) for row in rows)
    )
    return (counts_up and are_labels) or (bool(rows) and are_days)


def _heads_figures(first: Sequence[str], rows: Sequence[Sequence[str]]) -> bool:
    """Whether the row has words above more columns of numbers or dates than it has figures."""
    words = figures = 0
    for index, cell in enumerate(first):
        below = Counter(_kind(row[index]) for row in rows if index < len(row))
        is_figures = below["number"] + below["date"] > below["text"]
        words += is_figures and _kind(cell) == "text"
        figures += _kind(cell) in ("number", "date")
    return words > figures


def _kind(cell: str) -> str:
    if not cell or cell.upper() in ("-", "N/A", "#N/A", "NULL", "NAN"):
        return "empty"
    if day_in(cell):
        return "date"
    return "number" if amount_in(cell) or amount_in(cell, True) else "text"


def _is_word(cell: str) -> bool:
    return _kind(cell.strip()) == "text" and cell[:1] != "="
