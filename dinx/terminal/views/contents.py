"""What files hold, for the eye: a table in aligned columns, and a diff in colour."""

from collections.abc import Iterator, Sequence

from rich.text import Text

from dinx.formats.tables.layout import Layout
from dinx.formats.tables.records import cells_of
from dinx.formats.tables.values import amount_in
from dinx.terminal.views.screen import Row, plain
from dinx.wording import tr

MOST_ROWS_ALIGNED = 2000
_MOST_DIFF_LINES = 40
_DIFF_STYLES = {"+": "green", "-": "red", "@": "cyan"}


def table_row(records: Sequence[str], layout: Layout) -> Row:
    """Numbers stand to the right. Nothing is cropped, since a cut figure would mislead."""
    rows = [cells_of(record, layout.delimiter) for record in records]
    width = max(map(len, rows), default=0)
    cells = [[plain(cell.strip()) for cell in row + [""] * (width - len(row))] for row in rows]
    has_header = layout.header is not None
    widths = [max(cell.cell_len for cell in column) for column in zip(*cells, strict=True)]
    for column, room in zip(zip(*cells, strict=True), widths, strict=True):
        values = [cell.plain for cell in column[has_header:] if cell.plain]
        is_numeric = 2 * sum(amount_in(value) is not None for value in values) > len(values)
        for cell in column:
            cell.align("right" if is_numeric else "left", room)
    lines = [Text("  ", overflow="ignore").join(row) for row in cells]
    if has_header and lines:
        lines[0].stylize("bold")
        lines.insert(1, Text("  ".join("─" * room for room in widths), "dim", overflow="ignore"))
    return Row(None, lambda _: lines)


def coloured(line: str) -> Text:
    is_a_name = line.startswith(("+++ ", "--- "))
    return plain(line, "bold" if is_a_name else _DIFF_STYLES.get(line[:1], ""))


def diff_rows(diff: Sequence[str]) -> Iterator[Row]:
    for index, line in enumerate(diff[:_MOST_DIFF_LINES]):
        yield Row("" if index else tr("바뀌는 줄", "Changes"), coloured(line))
    if len(diff) > _MOST_DIFF_LINES:
        yield Row("", Text(tr("… 이하 생략", "… and more"), "dim"))
