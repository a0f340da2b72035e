"""Gathers a document's text into lines, keeping the cells of a table's row on one line."""


class Paragraphs:
    """Tables may nest. An inner table becomes part of the outer one's cell."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self._open_rows: list[list[list[str]]] = []

    def add(self, paragraph: str) -> None:
        lines = [line for line in paragraph.split("\n") if line.strip()]
        row = self._open_rows[-1] if self._open_rows else None
        (row[-1] if row else self.lines).extend(lines)

    def start_row(self) -> None:
        self._open_rows.append([])

    def start_cell(self) -> None:
        if self._open_rows:
            self._open_rows[-1].append([])

    def end_row(self) -> None:
        self.add("\t".join(" ".join(cell) for cell in self._open_rows.pop()).rstrip("\t"))
