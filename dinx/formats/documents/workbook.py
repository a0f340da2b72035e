"""Workbooks, through calamine. A cell gives the value that was saved with it, never its formula."""

import re
from datetime import datetime
from pathlib import Path
from typing import BinaryIO

from dinx.formats.documents.document import MOST_CELLS, Document, Part
from dinx.formats.tables.records import joined
from dinx.formats.unreadable import Unreadable
from dinx.wording import tr

_COLUMN = re.compile(rb'<(?:\w+:)?c r="([A-Z]+)\d+"[^>]*(?<!/)>')
_ROW = re.compile(rb'<(?:\w+:)?c r="[A-Z]+(\d+)"[^>]*(?<!/)>')
_DIGITS_THAT_EXCEL_KEEPS = 15


def read_workbook(stream: BinaryIO, path: Path) -> Document:
    from python_calamine import CalamineWorkbook, PasswordError

    stream.seek(0)
    try:
        book = CalamineWorkbook.from_filelike(stream)
    except PasswordError as error:
        raise Unreadable(path, "locked") from error
    sheets = []
    for name in book.sheet_names:
        rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        sheets.append(Part("sheet", name, [joined(map(_spelled, row), ",") for row in rows]))
    return Document(sheets)


def require_few_cells(sheet: bytes, path: Path) -> None:
    """One far-off cell would have calamine allocate every cell up to it, and abort the process."""
    columns = set(_COLUMN.findall(sheet))
    if not columns:
        return
    width = 0
    for letter in max(columns, key=lambda letters: (len(letters), letters)):
        width = width * 26 + letter - ord("A") + 1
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
