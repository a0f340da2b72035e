"""Workbooks, through calamine. A cell gives the value that was saved with it, never its formula."""

import re
from collections.abc import Iterable, Mapping
from datetime import datetime
from pathlib import Path
from typing import Any, BinaryIO

from dinx.formats.documents.document import MOST_CELLS, Document, Part
from dinx.formats.documents.percentages import Cells, column_number
from dinx.formats.tables.records import joined
from dinx.formats.tables.values import amount_in
from dinx.formats.unreadable import Unreadable
from dinx.wording import tr

_COLUMN = re.compile(rb'<(?:\w+:)?c r="([A-Z]+)\d+"[^>]*(?<!/)>')
_ROW = re.compile(rb'<(?:\w+:)?c r="[A-Z]+(\d+)"[^>]*(?<!/)>')
_DIGITS_THAT_EXCEL_KEEPS = 15

_Place = tuple[int, int]


def read_workbook(
    stream: BinaryIO, path: Path, percentages: Mapping[str, Cells] | None = None
) -> Document:
    """`percentages` are by the name of their sheet."""
    from python_calamine import CalamineWorkbook, PasswordError

    stream.seek(0)
    try:
        book = CalamineWorkbook.from_filelike(stream)
    except PasswordError as error:
        raise Unreadable(path, "locked") from error
    sheets = []
    for name in book.sheet_names:
        sheet = book.get_sheet_by_name(name)
        rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
        _show_percentages(rows, (percentages or {}).get(name, ()))
        _fill_down(rows, sheet.merged_cell_ranges or ())
        sheets.append(Part("sheet", name, [joined(map(_spelled, row), ",") for row in rows]))
    return Document(sheets)


def _show_percentages(rows: list[list[Any]], cells: Iterable[_Place]) -> None:
    for row, column in cells:
        if row < len(rows) and column < len(rows[row]) and type(rows[row][column]) in (int, float):
            rows[row][column] = f"{_spelled(100.0 * rows[row][column])}%"


def _fill_down(rows: list[list[Any]], merged: Iterable[tuple[_Place, _Place]]) -> None:
    """A label merged over several rows belongs to each. A figure is there once, or it would add up.

    A title that spans the columns too is no label.
    """
    for (top, left), (bottom, right) in merged:
        if left == right and top < len(rows) and left < len(rows[top]):
            label = rows[top][left]
            if not amount_in(_spelled(label)):
                for row in rows[top + 1 : bottom + 1]:
                    row[left] = label


def require_few_cells(sheet: bytes, path: Path) -> None:
    """One far-off cell would have calamine allocate every cell up to it, and abort the process."""
    columns = set(_COLUMN.findall(sheet))
    if not columns:
        return
    width = max(map(column_number, columns))
    if width * max(map(int, _ROW.findall(sheet))) > MOST_CELLS:
        why = tr(
            f"한도인 {MOST_CELLS:,}칸을 넘는 시트", f"a sheet spans more than {MOST_CELLS:,} cells"
        )
        raise Unreadable(path, "oversized", why)


def _spelled(value: object) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return f"{value:.{_DIGITS_THAT_EXCEL_KEEPS}g}"
    if isinstance(value, datetime):
        return value.isoformat(" ", "seconds").removesuffix(" 00:00:00")
    return str(value)
