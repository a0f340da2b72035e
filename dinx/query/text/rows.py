"""Files read as one table: only the rows of data, each as a record of the first file's layout."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain, groupby, repeat
from pathlib import Path

from dinx.formats.tables.layout import LINES_SAMPLED, TOTAL_HINTS, Layout, find_layout
from dinx.formats.tables.records import LONGEST_RECORD, cells_of, columns_of, is_unfinished, joined
from dinx.formats.tables.values import Number, amount_in
from dinx.query.text.line_stages import Batches
from dinx.query.text.problems import Misread
from dinx.query.text.report import Report
from dinx.query.text.sources import Batch, inner_suffix

_NOTE_MARKS = (
    "※",
    "*",
    "#",
    "주)",
    "주:",
    "출처",
    "자료:",
    "단위",
    "(단위",
    "비고:",
    "Source",
    "Note",
)


def layout_of(batches: Batches) -> tuple[Layout, Batches]:
    """The layout of one file or sheet, and its batches as they were."""
    head: list[Batch] = []
    for batch in batches:
        head.append(batch)
        if sum(len(seen.lines) for seen in head) >= LINES_SAMPLED:
            break
    lines = [line for batch in head for line in batch.lines[:LINES_SAMPLED]][:LINES_SAMPLED]
    if head and head[0].part and head[0].part.kind == "sheet":
        return find_layout(lines, "", delimiter=","), chain(head, batches)
    return find_layout(lines, inner_suffix(Path(head[0].path if head else ""))), chain(
        head, batches
    )


def table_rows(batches: Batches, wanted: Layout, report: Report) -> Batches:
    """The files may differ in their titles, their delimiters and the order of their columns."""
    for (path, _), of_one_file in groupby(batches, lambda batch: (batch.path, id(batch.part))):
        if not wanted.is_table:
            yield from (batch.kept(map(str.strip, batch.lines)) for batch in of_one_file)
            continue
        own, rest = layout_of(of_one_file)
        convert = _converter(own, wanted, path)
        for batch in _data(_records(rest, own), own, report):
            yield batch._replace(lines=list(map(convert, batch.lines))) if convert else batch


def _converter(own: Layout, wanted: Layout, path: str) -> Callable[[str], str] | None:
    if replace(own, header=None, first_line=1) == replace(wanted, header=None, first_line=1):
        return None
    is_alike = sorted(own.names) == sorted(wanted.names) and own.width == wanted.width
    if not is_alike:
        found, first = (", ".join(layout.names) or str(layout.width) for layout in (own, wanted))
        raise Misread(
            path,
            0,
            f"열({found})이 첫 파일의 열({first})과 달라서 한 표로 읽지 않습니다.",
            f"its columns ({found}) are not those of the first file ({first}).",
        )
    order = range(own.width) if own.names == wanted.names else [*map(own.names.index, wanted.names)]
    if own.decimal_commas != wanted.decimal_commas:
        raise Misread(
            path,
            0,
            "소수점을 첫 파일과 다르게 씁니다.",
            "its decimal mark is not that of the first file.",
        )
    if own.days_first != wanted.days_first:
        raise Misread(
            path,
            0,
            "날짜의 월과 일을 첫 파일과 같은 순서로 썼는지 알 수 없습니다.",
            "its dates may not have day and month in the order of the first file.",
        )

    def convert(record: str) -> str:
        cells = cells_of(record, own.delimiter) + [""] * own.width
        return joined([cells[index] for index in order], wanted.delimiter)

    return convert


def _records(batches: Batches, layout: Layout) -> Batches:
    """From the first row of data on, with the lines of each quoted cell put together."""
    unfinished: Batch | None = None
    for batch in batches:
        if batch.lines and batch.numbers[0] < layout.first_line:
            batch = batch.cut(layout.first_line - batch.numbers[0])
        if not unfinished and '"' not in "".join(batch.lines):
            yield batch
            continue
        records, numbers = (unfinished.lines, [*unfinished.numbers]) if unfinished else ([], [])
        is_open = unfinished is not None
        for number, line in zip(batch.numbers, batch.lines, strict=True):
            if is_open:
                records[-1] += f"\n{line}"
            else:
                records.append(line)
                numbers.append(number)
            if '"' in line:
                is_open = is_unfinished(records[-1], layout.delimiter)
        whole = batch._replace(lines=records, numbers=numbers)
        unfinished = whole.cut(-1) if is_open else None
        yield whole.cut(0, -1) if is_open else whole
        if unfinished and len(unfinished.lines[0]) > LONGEST_RECORD:
            break
    if unfinished:
        first = unfinished.numbers[0]
        raise Misread(
            unfinished.path, first, "따옴표가 닫히지 않았습니다.", "a quote is never closed."
        )


def _data(batches: Batches, layout: Layout, report: Report) -> Batches:
    """Without blank rows, notes, totals, or the header again."""
    held: Batch | None = None
    is_whole = True
    for batch in batches:
        if not _is_all_data(batch.lines, layout):
            rows = zip(batch.numbers, batch.lines, strict=True)
            batch = batch.kept([_is_data(*row, batch.path, layout, report) for row in rows])
        if batch.lines:
            if held:
                yield held
                is_whole = False
            held = batch
    if held and _ends_in_bare_total(held.lines, layout, is_whole):
        report.leave_out("total", held.path, held.numbers[-1], held.lines[-1])
        held = held.cut(0, -1)
    if held:
        yield held


def _is_all_data(records: list[str], layout: Layout) -> bool:
    """A quick test, which most batches of a big table pass."""
    if layout.width < 2 or not layout.delimiter:
        return False
    text = "\n".join(["", *records])
    hints = [hint for hint in TOTAL_HINTS if hint[0] in text]
    marks = [f"\n{mark}" for mark in (*_NOTE_MARKS, " ", layout.delimiter) if mark[0] in text]
    return (
        '"' not in text
        and not any(sign in text for sign in (*hints, *marks))
        and layout.header not in records
        and set(map(str.count, records, repeat(layout.delimiter))) == {layout.width - 1}
    )


def _is_data(number: int, record: str, path: str, layout: Layout, report: Report) -> bool:
    cells = [cell.strip() for cell in cells_of(record, layout.delimiter)]
    if not any(cells) or tuple(cells) == layout.names:
        return False
    stands_alone = layout.width > 1 and not any(cells[1:])
    if stands_alone and (len(cells) == 1 or cells[0].startswith(_NOTE_MARKS)):
        report.leave_out("note", path, number, record)
        return False
    if any(hint in record for hint in TOTAL_HINTS) and layout.is_total(cells):
        report.leave_out("total", path, number, record)
        return False
    if layout.names and any(cells[layout.width :]):
        raise Misread(
            path,
            number,
            f"칸이 {len(cells)}개로 머리글의 {layout.width}개보다 많습니다. "
            f"'{layout.delimiter or ' '}' 문자가 든 값은 따옴표로 묶어야 합니다.",
            f"it has {len(cells)} cells, and the header {layout.width}. "
            f"A value that holds '{layout.delimiter or ' '}' needs quotes.",
        )
    return True


def _ends_in_bare_total(records: list[str], layout: Layout, is_whole: bool) -> bool:
    """AutoSum leaves a last row with figures and no label.

    Where all the rows are at hand, one of its figures must be the sum of those above.
    """
    last = [cell.strip() for cell in cells_of(records[-1], layout.delimiter)]
    if not layout.names or last[0] or len(records) < 3 * is_whole:
        return False
    if not all(amount_in(cell) or amount_in(cell, True) for cell in last if cell):
        return False
    return not is_whole or any(
        sum(_numbers(records[:-1], layout, index)) in _numbers(records[-1:], layout, index)
        for index in range(len(last))
    )


def _numbers(records: list[str], layout: Layout, index: int) -> Iterator[Number]:
    for cell in columns_of(records, layout.delimiter, [index], layout.width)[0]:
        if amount := amount_in(cell, index in layout.decimal_commas):
            yield amount.number
