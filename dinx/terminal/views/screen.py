"""Lays labelled rows out for the width of the terminal, and pages what is too long for it.

Colours come from the terminal's own palette, so they suit light and dark themes alike.
"""

import unicodedata
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, TextIO

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from dinx.files.printable import printable
from dinx.problems import Status
from dinx.terminal.views.pager import shown_in_pager
from dinx.wording import tr

MARGIN = "  "
_NARROWEST = 12
_MARKS: dict[Status, tuple[str, str]] = {
    "done": ("✓", "green"),
    "planned": ("·", "dim"),
    "question": ("?", "magenta"),
    "not_understood": ("?", "magenta"),
    "refused": ("✗", "red"),
    "failed": ("✗", "red"),
}

Drawing = Callable[[int], Iterable[Text]]
"""Lines drawn for a given width. One that is too long is cropped, unless it may overflow."""


class Row(NamedTuple):
    """Text under a label. With no label at all, it starts at the margin."""

    label: str | None
    body: Text | Drawing
    is_parse: bool = False
    """Whether the setting that folds the parse away hides it."""


BLANK = Row(None, Text())


def plain(text: str, style: str = "") -> Text:
    """Any text, a name's too, with nothing in it that a terminal would obey."""
    return Text(unicodedata.normalize("NFC", printable(text)), style)


def sentence(text: str, style: str = "") -> Row:
    return Row(None, plain(text, style))


def outcome(status: Status, message: str) -> Row:
    mark, style = _MARKS[status]
    return Row(None, Text.assemble((mark, f"bold {style}"), " ", plain(message)))


def padded(text: Text, width: int) -> Text:
    fitted = text.copy()
    fitted.expand_tabs()
    fitted.truncate(width, overflow="ellipsis", pad=True)
    return fitted


def columns(rows: Iterable[Iterable[Text]]) -> list[Text]:
    """Each row as one line, with its cells under those of the others."""
    table = [list(row) for row in rows]
    widths = [max(cell.cell_len for cell in column) for column in zip(*table, strict=True)]
    return [Text("  ").join(map(padded, row, widths)) for row in table]


class Screen:
    def __init__(self, stream: TextIO, folds_parse: bool = False) -> None:
        self._stream, self._folds_parse = stream, folds_parse
        self._console = Console(file=stream, highlight=False, soft_wrap=True)
        self.is_terminal = stream.isatty()

    def show(self, rows: Iterable[Row]) -> None:
        self._write(self.render(rows))

    def echo(self, question: str, line: str, spoken: bool = False) -> None:
        """The prompt as it was answered, since the live one erases itself."""
        mark = ("● ", "red") if spoken else ("❯ ", "bold green")
        self._console.print(Text.assemble((question and f"{question} ", "bold"), mark, plain(line)))

    def page(self, rows: Iterable[Row]) -> None:
        self.page_text(self.render(rows))

    def page_text(self, text: str, is_numbered: bool = False) -> None:
        """The text must be printable already."""
        is_long = self.is_terminal and text.count("\n") >= self._console.height
        if not (is_long and shown_in_pager(text, default="less")):
            self._write(text)

    def render(self, rows: Iterable[Row]) -> str:
        shown = (row for row in rows if not (row.is_parse and self._folds_parse))
        lines = [line for row in shown for line in self._lines(row)]
        for line in lines:
            line.rstrip()
        with self._console.capture() as captured:
            for line in lines:
                self._console.print(line)
        return captured.get()

    def _write(self, text: str) -> None:
        self._stream.write(text)
        self._stream.flush()

    def _lines(self, row: Row) -> Iterator[Text]:
        label_width = cell_len(tr("되돌리기", "Morphemes")) + 2
        lead = Text() if row.label is None else padded(Text(row.label, "dim"), label_width)
        width = max(self._console.width - len(MARGIN) - lead.cell_len - 1, _NARROWEST)
        if isinstance(row.body, Text):
            body: Iterable[Text] = row.body.wrap(self._console, width)
        else:
            body = (_cropped(line, width) for line in row.body(width))
        for line in body:
            yield Text.assemble(MARGIN, lead, line)
            lead = Text(" " * lead.cell_len)


def _cropped(line: Text, width: int) -> Text:
    line.rstrip()
    return padded(line, width) if line.cell_len > width and line.overflow != "ignore" else line
