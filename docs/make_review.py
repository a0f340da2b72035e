"""Rebuilds review.svg: types a request into the real shell, and draws the terminal's cells.

usage: python docs/make_review.py
"""

import os
import sys
import tempfile
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from itertools import groupby
from pathlib import Path
from xml.sax.saxutils import escape

import pexpect
import pyte
from platformdirs import user_cache_path

REQUEST = "어제 수정한 파일을 보관 폴더로 복사해 줘"
FILES = {"memo.txt": (1, 420), "report.txt": (1, 5300), "보고서.hwp": (1, 40_000), "a.py": (9, 80)}
"""Each name, with its age in days and its size."""

COLUMNS, ROWS = 78, 40
CELL_WIDTH, CELL_HEIGHT, PADDING = 9, 22, 20
FONTS = "'DejaVu Sans Mono', Menlo, Consolas, 'NanumGothicCoding', 'Noto Sans KR', monospace"
BACKGROUND = "#1b1e24"
COLOURS = {
    "default": "#dde1e8",
    "brightblack": "#868e9c",
    "red": "#ef7a85",
    "green": "#98d182",
    "blue": "#74b2f5",
    "magenta": "#d699ee",
    "cyan": "#62cbd6",
}
# Where each box-drawing character has a stroke, in cells: fonts leave gaps between the rows.
STROKES = {
    "│": [(0.5, 0, 0.5, 1)],
    "─": [(0, 0.5, 1, 0.5)],
    "├": [(0.5, 0, 0.5, 1), (0.5, 0.5, 1, 0.5)],
    "└": [(0.5, 0, 0.5, 0.5), (0.5, 0.5, 1, 0.5)],
}
_FAINT, _GREY = 2, 90


class Screen(pyte.Screen):
    """pyte has no faint text, so it becomes grey."""

    def select_graphic_rendition(self, *codes: int, private: bool = False) -> None:
        super().select_graphic_rendition(*(_GREY if code == _FAINT else code for code in codes))


def make_folder(home: Path) -> Path:
    folder = home / "문서"
    (folder / "보관").mkdir(parents=True)
    for minutes, (name, (days, size)) in enumerate(FILES.items()):
        (folder / name).write_bytes(b"x" * size)
        noon = datetime.combine(datetime.now() - timedelta(days=days), time(12))
        stamp = (noon + timedelta(minutes=97 * minutes)).timestamp()
        os.utime(folder / name, (stamp, stamp))
    return folder


def photograph(home: Path) -> Screen:
    environment = {
        "HOME": str(home),
        "XDG_CACHE_HOME": str(user_cache_path()),
        "LANG": "C.UTF-8",
        "TERM": "xterm",
    }
    shell = pexpect.spawn(
        sys.executable,
        ["-m", "dinx"],
        cwd=make_folder(home),
        env=environment | {k: v for k, v in os.environ.items() if k.startswith("PULSE_")},
        dimensions=(ROWS, COLUMNS),
        encoding="utf-8",
    )
    screen = Screen(COLUMNS, ROWS)
    stream = pyte.Stream(screen)

    def wait_for(*texts: str) -> None:
        while not all(text in "".join(screen.display) for text in texts):
            stream.feed(shell.read_nonblocking(1 << 16, timeout=60))

    wait_for("❯")
    shell.send(f"\x0c{REQUEST}\r")  # Ctrl-L clears the greeting away.
    wait_for("실행할까요?", "파일 빼기", "끝내기")
    shell.close(force=True)
    return screen


def elements(screen: pyte.Screen, row: int) -> Iterator[str]:
    """Each character is placed on its own cell, so that any font lines up."""
    top = PADDING + row * CELL_HEIGHT
    line = screen.buffer[row]
    cells = [
        (column, line[column]) for column in range(screen.columns) if line[column].data.strip()
    ]
    for (colour, bold), run in groupby(cells, lambda cell: (cell[1].fg, cell[1].bold)):
        glyphs = []
        for column, cell in run:
            left = PADDING + column * CELL_WIDTH
            for x1, y1, x2, y2 in STROKES.get(cell.data, ()):
                start = f"{left + x1 * CELL_WIDTH:g} {top + y1 * CELL_HEIGHT:g}"
                end = f"{left + x2 * CELL_WIDTH:g} {top + y2 * CELL_HEIGHT:g}"
                yield f'<path d="M{start}L{end}" stroke="{COLOURS[colour]}"/>'
            if cell.data not in STROKES:
                is_wide = not line[column + 1].data
                middle = left + CELL_WIDTH * (1 if is_wide else 0.5)
                size = ' font-size="17"' if is_wide else ""
                glyphs.append(f'<tspan x="{middle:g}"{size}>{escape(cell.data)}</tspan>')
        weight = ' font-weight="bold"' if bold else ""
        if glyphs:
            yield f'<text y="{top + 16}" fill="{COLOURS[colour]}"{weight}>{"".join(glyphs)}</text>'


def as_svg(screen: pyte.Screen) -> str:
    rows = max(row for row, line in enumerate(screen.display) if line.strip()) + 1
    width, height = screen.columns * CELL_WIDTH + 2 * PADDING, rows * CELL_HEIGHT + 2 * PADDING
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" font-family="{FONTS}" font-size="15" '
            'text-anchor="middle">',
            f"<title>DINX reviews the request {REQUEST}</title>",
            f'<rect width="100%" height="100%" rx="10" fill="{BACKGROUND}"/>',
            *(element for row in range(rows) for element in elements(screen, row)),
            "</svg>\n",
        ]
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        picture = as_svg(photograph(Path(scratch).resolve()))
    Path(__file__).with_name("review.svg").write_text(picture, encoding="utf-8")
