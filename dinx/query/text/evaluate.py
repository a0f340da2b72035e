"""The one evaluator of text queries. It streams, so a result can be read before it is complete."""

from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import assert_never

from dinx.filenames import near
from dinx.formats.tables.layout import Layout
from dinx.formats.text import Files
from dinx.formats.unreadable import Unreadable
from dinx.query.text import cells, line_stages, stages
from dinx.query.text.figures import figured
from dinx.query.text.keyed import pretty_lines, value_lines
from dinx.query.text.line_stages import GAP, Batches, lines_of
from dinx.query.text.report import Report
from dinx.query.text.rows import table_rows
from dinx.query.text.sorting import reversed_batches, sorted_batches
from dinx.query.text.sources import Batch, Hint, PartlyScanned, is_one_workbook, made, read_batches
from dinx.query.text.stages import Stage, TextQuery, layout_after
from dinx.wording import tr


class Evaluation:
    """One run of a fitted query. `report` is complete once the lines have all been read.

    Among several files, one that cannot be read is skipped and reported. A file that was asked
    about alone raises Unreadable.
    """

    def __init__(self, query: TextQuery, files: Files, cwd: Path) -> None:
        self.query, self._files, self._cwd = query, files, cwd
        self.report = Report()

    def lines(self) -> Iterator[str]:
        """The result as it is shown: with its header, or with where each passage was found."""
        query = self.query
        if len(query.paths) > 1 and len(query.stages) == 1:
            match query.stages[0]:
                case stages.Count() as count:
                    return self._counts_of_each(count)
                case stages.Span(1, int(), False) | stages.Tail(_, False):
                    return self._ends_of_each()
        if query.is_search or (query.keeps_places and stages.Numbered() in query.stages):
            return chain.from_iterable(map(self._with_places, self.batches()))
        if not query.stages and is_one_workbook(query.paths):
            return _under_their_sheets(list(self.batches()))
        header = query.layout.header if query.layout else None
        return chain([] if header is None else [header], lines_of(self.batches()), self._footer())

    def batches(self, wants_numbers: bool = False) -> Batches:
        """The bare lines, each with its file. Their numbers are right only if they are wanted."""
        steps = self.query.stages
        batches = self._source(wants_numbers or stages.Numbered() in steps)
        layout: Layout | None = None
        for index, stage in enumerate(steps):
            batches = self._through(batches, stage, layout, index)
            layout = layout_after(stage, layout)
        return batches

    def _source(self, wants_numbers: bool) -> Batches:
        hint = Hint(wants_numbers=wants_numbers)
        first = next(iter(self.query.stages), None)
        match first:
            case stages.Matching(sought, False, 0, 0):
                hint = hint._replace(holding=sought)
            case stages.Tail(count, False):
                hint = hint._replace(last=count)
            case stages.InPart(name):
                hint = hint._replace(part=name)
        if self.query.given:
            yield made(list(self.query.given.lines()))
        for path in self.query.paths:
            try:
                if isinstance(first, stages.Key):
                    prefix = f"{near(path, self._cwd)}:" * self.query.is_several
                    yield made([prefix + v for v in value_lines(self._files, path, first.name)])
                elif isinstance(first, stages.Pretty):
                    yield made(pretty_lines(self._files, path))
                else:
                    yield from self._noting_garble(read_batches(self._files, path, hint))
            except Unreadable as problem:
                if not (self.query.is_several or isinstance(problem, PartlyScanned)):
                    raise
                self.report.skipped.append(problem)

    def _noting_garble(self, batches: Batches) -> Batches:
        is_noted = False
        for batch in batches:
            if batch.is_garbled and not is_noted:
                self.report.skipped.append(Unreadable(batch.path, "encoding"))
                is_noted = True
            yield batch

    def _through(
        self, batches: Batches, stage: Stage, layout: Layout | None, index: int
    ) -> Batches:
        match stage:
            case stages.InPart() | stages.Key() | stages.Pretty():
                return batches
            case stages.Matching() if stage.before or stage.after:
                return line_stages.in_context(batches, stage)
            case stages.Matching():
                return line_stages.matching(batches, stage)
            case stages.Span():
                return line_stages.span(batches, stage)
            case stages.At():
                return line_stages.at(batches, stage)
            case stages.Tail():
                return line_stages.tail(batches, stage)
            case stages.Sort():
                if layout and stage.column and stage.column.index in layout.unsure_dates:
                    self.report.guesses_date_order = True
                return sorted_batches(batches, stage, layout, self._most_needed(index))
            case stages.Reverse():
                return reversed_batches(batches)
            case stages.Unique():
                return line_stages.unique(batches)
            case stages.Repeated():
                return line_stages.repeated(batches)
            case stages.Extract():
                return line_stages.extracted(batches, stage)
            case stages.Tally():
                return line_stages.tally(batches)
            case stages.Replace():
                return line_stages.replaced(batches, stage)
            case stages.Count():
                return _counted(batches, stage)
            case stages.Numbered():
                return batches if self.query.keeps_places else _renumbered(batches)
            case stages.AsTable():
                return table_rows(batches, stage.layout, self.report)
        if layout is None or isinstance(stage, stages.Unfitted):
            raise ValueError("the query has not been fitted to its files")
        match stage:
            case stages.Pick():
                return cells.picked(batches, stage, layout)
            case stages.Where():
                return cells.where(batches, stage, layout, self.report)
            case stages.Extreme():
                return cells.extreme(batches, stage, layout, self.report)
            case stages.Figure():
                return figured(batches, stage, layout, self.report)
        assert_never(stage)

    def _most_needed(self, index: int) -> int | None:
        """How many lines of a stage's result the later ones will read, if not all."""
        for stage in self.query.stages[index + 1 :]:
            if isinstance(stage, stages.Span) and not stage.inverted:
                return stage.last
            if not isinstance(stage, stages.Pick):
                break
        return None

    def _footer(self) -> Iterator[str]:
        """A table that is only sorted, or cut to some columns, keeps its totals and notes below."""
        steps = [stage for stage in self.query.stages if not isinstance(stage, stages.InPart)]
        if not (steps and isinstance(steps[0], stages.AsTable)) or len(self.query.paths) > 1:
            return
        if not all(isinstance(stage, stages.Sort | stages.Pick) for stage in steps[1:]):
            return
        left_out = self.report.left_out
        if len(left_out) < self.report.times_left_out.total():
            return
        batches: Batches = iter([made([row.text for row in left_out])])
        layout: Layout | None = steps[0].layout
        for stage in steps[1:]:
            if layout and isinstance(stage, stages.Pick):
                batches, layout = cells.picked(batches, stage, layout), layout_after(stage, layout)
        yield from filter(None, lines_of(batches))
        left_out.clear()
        self.report.times_left_out.clear()

    def _with_places(self, batch: Batch) -> list[str]:
        """As grep shows passages, and with no search as cat -n does."""
        if batch.numbers is GAP.numbers or not batch.lines:
            return batch.lines
        rows = zip(batch.numbers, batch.lines, strict=True)
        if not self.query.is_search:
            return [f"{number:>6}\t{line}" for number, line in rows]
        mark = "-" if batch.is_context else ":"
        prefix = f"{near(batch.path, self._cwd)}{mark}" if self.query.is_several else ""
        part = batch.part
        if part and part.kind == "page":
            prefix += tr(f"{part.name}쪽", f"page {part.name}") + mark
        elif part and part.kind == "slide":
            prefix += tr(f"슬라이드 {part.name}", f"slide {part.name}") + mark
        elif part:
            prefix += f"{part.name}!" if part.kind == "sheet" else ""
            return [f"{prefix}{number}{mark}{line}" for number, line in rows]
        if stages.Numbered() in self.query.stages:
            return [f"{prefix}{number}{mark}{line}" for number, line in rows]
        return [prefix + line for line in batch.lines] if prefix else batch.lines

    def _of_each(self, steps: tuple[Stage, ...]) -> Iterator[tuple[str, list[str]]]:
        for path in self.query.paths:
            alone = Evaluation(TextQuery((path,), steps), self._files, self._cwd)
            alone.report = self.report
            try:
                yield near(path, self._cwd), list(alone.lines())
            except Unreadable as problem:
                self.report.skipped.append(problem)

    def _counts_of_each(self, count: stages.Count) -> Iterator[str]:
        sums = [0] * len(count.units)
        for name, (line,) in self._of_each((count,)):
            sums = [total + int(own) for total, own in zip(sums, line.split(), strict=True)]
            yield f"{line} {name}"
        yield f"{' '.join(map(str, sums))} total"

    def _ends_of_each(self) -> Iterator[str]:
        for index, (name, lines) in enumerate(self._of_each(self.query.stages)):
            yield from [""] * (index > 0)
            yield f"==> {name} <=="
            yield from lines


def _under_their_sheets(sheets: list[Batch]) -> Iterator[str]:
    filled = [sheet for sheet in sheets if sheet.lines]
    for sheet in filled:
        if sheet.part and len(filled) > 1:
            yield f"[{sheet.part.name}]"
        yield from sheet.lines


def _counted(batches: Batches, stage: stages.Count) -> Batches:
    yield made([" ".join(map(str, line_stages.totals(batches, stage.units)))])


def _renumbered(batches: Batches) -> Batches:
    seen = 0
    for batch in batches:
        yield made([f"{n:>6}\t{line}" for n, line in enumerate(batch.lines, seen + 1)])
        seen += len(batch.lines)
