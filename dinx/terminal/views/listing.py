"""Files as numbered rows of name, size and time. The number names the file in the next request."""

import os
import stat
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

from rich.cells import chop_cells
from rich.text import Text

from dinx.summaries import human_size, short_name
from dinx.terminal.views.screen import MARGIN, Drawing, padded, plain

_FACTS_WIDTH = len("  1023.9 KB  2024-01-31 12:00")
_LEAST_NAME_WIDTH = 16


def file_rows(paths: Sequence[str], cwd: Path, first_number: int = 1) -> Drawing:
    def draw(width: int) -> list[Text]:
        digits = len(str(first_number + len(paths) - 1))
        indent = " " * (digits + 2)
        width -= len(indent)
        files = [_described(path, cwd) for path in paths]
        room = max(width - _FACTS_WIDTH, _LEAST_NAME_WIDTH)
        column = max((name.cell_len for name, _ in files if name.cell_len <= room), default=0)
        lines = []
        for number, (name, facts) in enumerate(files, first_number):
            lead = Text(f"{number:>{digits}}  ", "cyan")
            if name.cell_len <= column:
                lines.append(Text.assemble(lead, padded(name, column), (facts, "dim")))
                continue
            # A name is never cut short, as its end may be all that tells it from the next.
            for piece in chop_cells(name.plain, width):
                lines.append(Text.assemble(lead, Text(piece, name.style)))
                lead = Text(indent)
        return lines

    return draw


def renaming_rows(names: Sequence[tuple[str, str]], first_number: int = 1) -> Drawing:
    """Old and new names side by side, or one under the other where they would not fit."""

    def draw(width: int) -> list[Text]:
        digits = len(str(first_number + len(names) - 1))
        pairs = [(plain(old), plain(f"→ {new}", "green")) for old, new in names]
        column = max((old.cell_len for old, _ in pairs), default=0) + 2
        lines = []
        for number, (old, new) in enumerate(pairs, first_number):
            lead = Text(f"{number:>{digits}}  ", "cyan")
            if lead.cell_len + column + new.cell_len <= width:
                lines.append(Text.assemble(lead, padded(old, column), new))
                continue
            for name in (old, new):
                for piece in chop_cells(name.plain, width - lead.cell_len):
                    lines.append(Text.assemble(lead, Text(piece, name.style)))
                    lead = Text(" " * lead.cell_len)
        return lines

    return draw


def numbered_names(paths: Sequence[str], cwd: Path) -> str:
    """For more files than could be looked up and laid out without a wait."""
    digits = len(str(len(paths)))
    names = (short_name(path, cwd) for path in paths)
    return "".join(f"{MARGIN}{n:>{digits}}  {name}\n" for n, name in enumerate(names, 1))


def _described(path: str, cwd: Path) -> tuple[Text, str]:
    name = short_name(path, cwd)
    try:
        status = os.lstat(path)
        modified = f"{datetime.fromtimestamp(status.st_mtime):%Y-%m-%d %H:%M}"
    except (OSError, ValueError, OverflowError):
        return plain(name), ""
    if stat.S_ISDIR(status.st_mode):
        return plain(f"{name.rstrip('/')}/", "bold"), f"  {'':>9}  {modified}"
    style = "italic" if stat.S_ISLNK(status.st_mode) else ""
    return plain(name, style), f"  {human_size(status.st_size):>9}  {modified}"
