"""What a reader makes of a document, and the limits that all readers keep to."""

from dataclasses import dataclass
from typing import Literal

LARGEST_FILE = 512 << 20
MOST_UNPACKED = 256 << 20
"""Of the XML or records that hold the text. Pictures are never unpacked."""
DEEPEST_NESTING = 256
MOST_CELLS = 10_000_000

PartKind = Literal["body", "page", "slide", "sheet"]


@dataclass(frozen=True)
class Part:
    """A page, a slide, a sheet, or the whole of a document that stores no pages.

    A line is a paragraph, or a row of a table with tabs between its cells. The lines of a sheet
    are its rows from the first on, written as CSV.
    """

    kind: PartKind
    name: str
    lines: list[str]


@dataclass(frozen=True)
class Document:
    parts: list[Part]
    scanned_pages: int = 0
    """Pages with pictures and no text. What they say is unknown."""
