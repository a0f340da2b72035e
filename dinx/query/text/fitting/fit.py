"""A query while it is being fitted, and the sample of its rows that each stage is judged by."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path

from dinx.formats.tables.layout import LINES_SAMPLED, Layout, find_layout
from dinx.formats.tables.values import amount_in
from dinx.formats.text import Files
from dinx.query.text import stages
from dinx.query.text.evaluate import Evaluation
from dinx.query.text.fitting.table import LOG_FIELDS, PLAIN_NUMBER, Answers, Table
from dinx.query.text.line_stages import lines_of
from dinx.query.text.rows import layout_of
from dinx.query.text.sought import Sought
from dinx.query.text.sources import Hint, is_table_file, read_batches, sample_lines
from dinx.query.text.stages import Column, Stage, TextQuery

ROWS_SAMPLED = 1000
ADDRESSES = stages.Extract(Sought(LOG_FIELDS["ip"], exact=True))

_KEEP_ROWS = (*stages.KEEPING_PLACES, stages.Unique, stages.Repeated, stages.Reverse)
_RESHAPE = (stages.AsTable, stages.Pick, stages.Figure)


@dataclass
class Fit:
    query: TextQuery
    files: Files
    cwd: Path
    answers: Answers
    is_strict: bool
    """A wrong row would not be seen, as in a sum, so part of a cell is not taken for the cell."""
    waiting: list[Column] = field(default_factory=list)
    """Columns that were only mentioned. A later stage may take one, as in 금액 합계."""
    head: Column | None = None
    """The column that the noun for the rows names, as in 제일 많이 산 고객."""
    wants_addresses: bool = False
    """IP was mentioned of a log that has them in no one column."""
    _samples: dict[TextQuery, list[str]] = field(default_factory=dict)
    _tabled: dict[TextQuery, TextQuery] = field(default_factory=dict)

    @property
    def last(self) -> Stage | None:
        return self.query.stages[-1] if self.query.stages else None

    @property
    def has_header(self) -> bool:
        query = self.query
        if query.is_sweep or not query.paths:
            return False
        if query.layout is None and not is_table_file(Path(query.paths[0]), surely=False):
            return False
        layout = self._with_columns().layout
        return bool(layout and layout.names)

    @property
    def is_one_row(self) -> bool:
        is_chosen = isinstance(self.last, stages.Where | stages.Matching)
        return is_chosen and len(self._sample(self.query)) == 1

    def add(self, *more: Stage) -> None:
        self.query = self.query.then(*more)

    def add_to_table(self, *more: Stage) -> None:
        self.query = self._with_columns().then(*more)

    def pick(self, stage: stages.Pick) -> None:
        table = self.table()
        columns = [table.find(column) for column in stage.columns]
        if stage.inverted:
            unwanted = {column.index % table.layout.width for column in columns}
            columns = [column for column in table.columns if column.index not in unwanted]
        self.add_to_table()
        self.waiting += columns

    def show_waiting(self) -> None:
        """What no stage has taken is to be shown."""
        if self.wants_addresses:
            self.add(ADDRESSES)
        elif self.waiting:
            self.add(stages.Pick(tuple(dict.fromkeys(self.waiting))))
        self.waiting, self.wants_addresses = [], False

    def table(self, holding: str = "") -> Table:
        """Its first rows, and the first of those that hold some text."""
        query = self._with_columns()
        assert query.layout is not None
        reshaped = [n for n, stage in enumerate(query.stages) if isinstance(stage, _RESHAPE)]
        rows = self._sample(replace(query, stages=query.stages[: reshaped[-1] + 1]))
        if holding and len(rows) == ROWS_SAMPLED and len(reshaped) == 1:
            for sought in (Sought.of(holding).as_a_word(), Sought.of(holding)):
                if any(map(sought.finder(), rows)):
                    break
                rows = rows + self._sample(TextQuery(query.paths, (stages.Matching(sought),)))
        return Table.of(query.layout, rows, self.answers)

    def _sample(self, query: TextQuery) -> list[str]:
        if query not in self._samples:
            lines = lines_of(Evaluation(query, self.files, self.cwd).batches())
            self._samples[query] = list(islice(lines, ROWS_SAMPLED))
        return self._samples[query]

    def _with_columns(self) -> TextQuery:
        """The query so far, with its lines read as rows."""
        if self.query not in self._tabled:
            self._tabled[self.query] = self.query if self.query.layout else self._as_table()
        return self._tabled[self.query]

    def _as_table(self) -> TextQuery:
        query = self.query
        if not query.paths or not all(isinstance(stage, _KEEP_ROWS) for stage in query.stages):
            layout = find_layout(self._sample(query)[:LINES_SAMPLED], "")
            bare = Layout(layout.delimiter, layout.width, is_table=False)
            return query.then(stages.AsTable(layout if query.given and not query.stages else bare))
        parts = [stage for stage in query.stages if isinstance(stage, stages.InPart)]
        hint = Hint(part=parts[0].name if parts else "")
        layout, _ = layout_of(read_batches(self.files, query.paths[0], hint))
        is_plain = _is_plain(layout, list(sample_lines(self.files, query.paths, ROWS_SAMPLED)))
        if not layout.is_table:
            return query.then(stages.AsTable(layout, is_plain))
        layout, rest = _below_the_header(layout, query.stages[len(parts) :])
        return replace(query, stages=(*parts, stages.AsTable(layout, is_plain), *rest))


def _is_plain(layout: Layout, lines: Sequence[str]) -> bool:
    """Whether cut and awk would see the same cells, and the same numbers in them."""
    if not all(map(str.strip, lines)) or layout.first_line > 1 + bool(layout.names):
        return False
    if not layout.delimiter:
        return True
    rows = [line.split(layout.delimiter) for line in lines]
    cells = {cell for row in rows[:LINES_SAMPLED] for cell in row}
    return all(len(row) == layout.width for row in rows) and all(map(_is_plain_cell, cells))


def _is_plain_cell(cell: str) -> bool:
    if '"' in cell or cell != cell.strip():
        return False
    return bool(PLAIN_NUMBER.fullmatch(cell) or not (amount_in(cell) or amount_in(cell, True)))


def _below_the_header(layout: Layout, steps: Sequence[Stage]) -> tuple[Layout, list[Stage]]:
    """Stages that were about a file's lines, as stages about its rows. 첫 줄 is the header."""
    first, above = next(iter(steps), None), layout.first_line - 1
    headless = replace(layout, header=None)
    if isinstance(first, stages.Span) and layout.header is not None:
        last = None if first.last is None else max(first.last - above, 0)
        shifted = stages.Span(max(first.first - above, 1), last, first.inverted)
        has_header = (first.first <= above) != first.inverted
        return layout if has_header else headless, [shifted, *steps[1:]]
    is_picked = isinstance(first, stages.Tail | stages.Matching) and not first.inverted
    return headless if is_picked else layout, list(steps)
