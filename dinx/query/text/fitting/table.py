"""Which column of a table a request means, judged by its header and a sample of its rows."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from dinx.files.printable import printable
from dinx.formats.tables.layout import Layout
from dinx.formats.tables.records import cells_of
from dinx.formats.tables.values import amount_in, day_in
from dinx.query.text.glossary import kinds_of, meant_by, of_kind, spelled_as
from dinx.query.text.problems import NotInText, WhichPart
from dinx.query.text.stages import Column
from dinx.wording import attach, tr

Answers = Mapping[str, Sequence[str]]

LOG_FIELDS = {
    "ip": r"[0-9]{1,3}\.[0-9]{1,3}\.[0-9]{1,3}\.[0-9]{1,3}",
    "status": r"[1-5][0-9][0-9]",
    "url": r"/[^ ]*",
    "level": r"\[?(TRACE|DEBUG|INFO|NOTICE|WARN|WARNING|ERROR|CRITICAL|FATAL)\]?:?",
    "method": r'"?(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)',
}
MONEY = ("amount", "fee", "pay", "price")
PLAIN_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")
_NO_VALUE = ("", "-", "N/A", "#N/A", "NULL", "NAN")
_SHARE_OF_A_FIELD = 0.9
_SERIAL = re.compile(r"(.*[ _])?(id|no\.?)|.*(번호|순번|연번|학번|사번|코드)", re.IGNORECASE)
_CALLED_BY = re.compile("번호|내선|전화|연락처|[학사]번")


@dataclass(frozen=True)
class Table:
    layout: Layout
    rows: list[list[str]]
    answers: Answers

    @classmethod
    def of(cls, layout: Layout, records: Sequence[str], answers: Answers) -> "Table":
        rows = [[cell.strip() for cell in cells_of(r, layout.delimiter)] for r in records]
        return cls(layout, rows, answers)

    @property
    def columns(self) -> list[Column]:
        return list(map(self.at, range(self.layout.width)))

    def at(self, index: int) -> Column:
        names = self.layout.names
        return Column(names[index] if index < len(names) else "", index + 1)

    def cells(self, column: Column) -> list[str]:
        at = column.index
        cells = (row[at] for row in self.rows if -len(row) <= at < len(row))
        return [cell for cell in cells if cell.upper() not in _NO_VALUE]

    def is_numeric(self, column: Column) -> bool:
        decimal_comma = column.index in self.layout.decimal_commas
        return self._mostly(column, lambda cell: amount_in(cell, decimal_comma), 0.5)

    def is_dates(self, column: Column) -> bool:
        return self._mostly(column, day_in, 0.5)

    def is_plain_in(self, column: Column, as_numbers: bool) -> bool:
        cells = self.cells(column)
        are_bare = not as_numbers or all(map(PLAIN_NUMBER.fullmatch, cells))
        return are_bare and len(cells) == len(self.rows)

    def is_of(self, column: Column, kind: str) -> bool:
        return column.index in of_kind(kind, self.layout.names)

    def numbering(self) -> list[Column]:
        """The columns that hold a number by which something is called."""
        return self._those(lambda column: _CALLED_BY.search(column.name) is not None)

    def field(self, kind: str) -> Column | None:
        """The column of a log whose values look like an address, a status code and so on."""
        looks = re.compile(LOG_FIELDS[kind]).fullmatch
        found = self._those(lambda column: self._mostly(column, looks, _SHARE_OF_A_FIELD))
        enough = (c for c in found if 2 * len(self.cells(c)) > len(self.rows))
        return next(enough, None)

    def named(self, said: str, exactly: bool = False) -> Column | None:
        """None if no column is called so. It asks if several are."""
        names = self.layout.names
        if not names:
            fields = (self.field(kind) for kind in kinds_of(said) if kind in LOG_FIELDS)
            field = None if exactly else next(filter(None, fields), None)
            return field and Column(said, field.position)
        found = (spelled_as if exactly else meant_by)(said, names)
        if not found and not exactly and " " in said:
            # 수학 점수 is the column 수학: the last word only says what it holds.
            first, last = said.rsplit(" ", 1)
            found = spelled_as(first, names) if kinds_of(last) or last == "값" else []
        return self.one_of([self.at(index) for index in found], said) if found else None

    def find(self, column: Column, needs: str = "") -> Column:
        """With no name or place, it is the column of numbers, or of dates if it `needs` a date."""
        if column.position:
            if abs(column.position) <= self.layout.width or not self.layout.is_table:
                is_ragged = column.position < 0 and not self.layout.names
                return (
                    column
                    if is_ragged
                    else self.at(column.index % max(self.layout.width, column.position))
                )
            return self._ask_for(tr(f"{column.position}번째", f"number {column.position}"))
        if column.name:
            return self.named(column.name) or self._ask_for(column.name)
        if needs == "date":
            return self.one_of(self._those(self.is_dates))
        numeric = self._those(self.is_numeric)
        for kind in column.kinds:
            if of_that_kind := [c for c in numeric if self.is_of(c, kind)]:
                return self.one_of(of_that_kind)
        if not self.layout.names and not numeric:
            raise NotInText(tr("숫자", "numbers"))
        return self.one_of([c for c in numeric if not _SERIAL.fullmatch(c.name)] or numeric)

    def _those(self, test: Callable[[Column], bool]) -> list[Column]:
        return list(filter(test, self.columns))

    def _mostly(self, column: Column, test: Callable[[str], object], share: float) -> bool:
        cells = self.cells(column)[:200]
        return sum(1 for cell in cells if test(cell)) > share * len(cells)

    def one_of(self, columns: list[Column], said: str = "") -> Column:
        if len(columns) == 1:
            return columns[0]
        question = tr("어느 열을 말씀하시나요?", "Which column do you mean?")
        return self._chosen(columns or self.columns, said or tr("열", "column"), question)

    def _ask_for(self, said: str) -> Column:
        if not self.layout.names:
            raise NotInText(said)
        shown = f"'{printable(said)}'"
        question = tr(
            f"{attach(shown, '이라는')} 열이 없습니다. 어느 열을 말씀하시나요?",
            f"There is no column {shown}. Which do you mean?",
        )
        return self._chosen(self.columns, said, question)

    def _chosen(self, columns: list[Column], said: str, question: str) -> Column:
        names = [column.name for column in columns]
        labels = [
            c.name if c.name and names.count(c.name) == 1 else f"{c.name} #{c.position}".strip()
            for c in columns
        ]
        return columns[labels.index(answered(said, labels, question, self.answers))]


def answered(said: str, choices: Sequence[str], question: str, answers: Answers) -> str:
    """The choice that the person has made. If there is none yet, it asks."""
    for answer in answers.get(said, ()):
        if answer in choices:
            return answer
    raise WhichPart(said, choices, question)
