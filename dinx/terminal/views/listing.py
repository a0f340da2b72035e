"""Files as rows of name, size and time."""

import os
import stat
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

from rich.cells import chop_cells
from rich.text import Text

from dinx.questions import near
from dinx.summaries import human_size
from dinx.terminal.views.screen import Drawing, padded, plain

_FACTS_WIDTH = len("  1023.9 KB  2024-01-31 12:00")
_LEAST_NAME_WIDTH = 16


def file_rows(paths: Sequence[str], cwd: Path) -> Drawing:
    def draw(width: int) -> list[Text]:
        files = [_described(path, cwd) for path in paths]
        room = max(width - _FACTS_WIDTH, _LEAST_NAME_WIDTH)
        column = max((name.cell_len for name, _ in files if name.cell_len <= room), default=0)
        lines = []
        for name, facts in files:
            if name.cell_len <= column:
                lines.append(Text.assemble(padded(name, column), (facts, "dim")))
            else:
                # A name is never cut short, as its end may be all that tells it from the next.
                lines += [Text(piece, name.style) for piece in chop_cells(name.plain, width)]
        return lines

    return draw


def _described(path: str, cwd: Path) -> tuple[Text, str]:
    name = near(path, cwd)
    try:
        status = os.lstat(path)
        modified = f"{datetime.fromtimestamp(status.st_mtime):%Y-%m-%d %H:%M}"
    except (OSError, ValueError, OverflowError):
        return plain(name), ""
    if stat.S_ISDIR(status.st_mode):
        return plain(f"{name.rstrip('/')}/", "bold"), f"  {'':>9}  {modified}"
    style = "italic" if stat.S_ISLNK(status.st_mode) else ""
    return plain(name, style), f"  {human_size(status.st_size):>9}  {modified}"
