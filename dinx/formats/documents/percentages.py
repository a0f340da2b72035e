"""Which cells of an xlsx show 0.15 as 15%. calamine gives a cell's value but not its format."""

import re

from dinx.formats.documents.markup import attributes_of

Cells = set[tuple[int, int]]
"""Rows and columns, counted from 0."""

_BUILT_IN = ("9", "10")
# A percent sign in quotes or after a backslash is only printed, and multiplies nothing.
_LITERAL = re.compile(r'"[^"]*"|[\\_*].')
_CELL_STYLES = re.compile(rb"<((?:\w+:)?cellXfs)\b.*</\1>", re.DOTALL)


def percent_styles(styles: bytes) -> set[str]:
    """The numbers by which cells name the styles that show a percentage."""
    is_percent = dict.fromkeys(_BUILT_IN, True)
    # Conditional formatting, further down, reuses the numbers.
    for form in attributes_of(styles, "numFmt")[::-1]:
        is_percent[form["numFmtId"]] = "%" in _LITERAL.sub("", form["formatCode"])
    listed = _CELL_STYLES.search(styles)
    found = attributes_of(listed[0], "xf") if listed else []
    return {str(n) for n, style in enumerate(found) if is_percent.get(style.get("numFmtId", ""))}


def cells_in_styles(sheet: bytes, styles: set[str]) -> Cells:
    numbers = "|".join(styles).encode()
    cell = re.compile(rb'<(?:\w+:)?c(?=[^>]* s="(?:%s)")[^>]* r="([A-Z]+)(\d+)"' % numbers)
    return {(int(row) - 1, column_number(letters) - 1) for letters, row in cell.findall(sheet)}


def column_number(letters: bytes) -> int:
    """
    >>> column_number(b"A"), column_number(b"AB")
    (1, 28)
    """
    number = 0
    for letter in letters:
        number = number * 26 + letter - ord("A") + 1
    return number
