"""Long output, a screenful at a time. The prompt stays open between pages."""

from rich.text import Text


class Pages:
    """`lines` are ready for the terminal, and may hold its codes for colour."""

    def __init__(self, lines: list[str]) -> None:
        self._lines = lines
        self._starts: list[int] = []
        """Where each page up to the one on screen began."""
        self._end = 0

    @property
    def lines_left(self) -> int:
        return len(self._lines) - self._end

    @property
    def number(self) -> int:
        """Of the page on screen, from 1."""
        return len(self._starts)

    def forward(self, width: int, height: int) -> list[str]:
        """The next lines that fit, where a long one takes several rows. There is at least one."""
        start, rows = self._end, 0
        while self.lines_left:
            line = Text.from_ansi(self._lines[self._end][: 8 * width * height])
            line.expand_tabs(8)
            rows += max(1, -(-line.cell_len // width))
            if rows > height and self._end > start:
                break
            self._end += 1
        self._starts.append(start)
        return self._lines[start : self._end]

    def back(self, width: int, height: int) -> list[str]:
        self._starts.pop()
        self._end = self._starts.pop()
        return self.forward(width, height)
