"""A result as the bytes of a file."""

import codecs
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from dinx.formats.documents.reading import WORKBOOKS
from dinx.formats.encoding import Encoding, encoded
from dinx.formats.tables.layout import DECLARED
from dinx.formats.tables.records import cells_of, joined
from dinx.formats.tables.values import is_formula
from dinx.formats.text import Files, encoding_of, read_lines
from dinx.formats.unreadable import Unreadable
from dinx.problems import Refusal
from dinx.query.text import stages
from dinx.query.text.evaluate import Evaluation
from dinx.query.text.rows import layout_of
from dinx.query.text.sources import Hint, inner_suffix, is_table_file, read_batches
from dinx.query.text.stages import TextQuery
from dinx.wording import tr

MOST_SAVED_BYTES = 256 << 20
PLAIN = Encoding("utf-8")
# Excel reads a CSV as UTF-8 only if it starts with the mark.
_FOR_EXCEL = Encoding("utf-8", len(codecs.BOM_UTF8))


def with_table_suffix(path: Path, query: TextQuery) -> Path:
    """Rows that are saved as 외상 go to 외상.csv, which a spreadsheet will open."""
    sources = [Path(source) for source in query.paths]
    if path.suffix or path.name.isascii() or not (sources and all(map(is_table_file, sources))):
        return path
    return path.with_suffix(".tsv" if sources[0].suffix.lower() == ".tsv" else ".csv")


def encoding_for(path: Path, query: TextQuery | None, files: Files, exists: bool) -> Encoding:
    """That of the file that is written over, or of the table that the rows come from."""
    source = Path(query.paths[0]) if query and query.paths else None
    if not exists and source and source.suffix.lower() in WORKBOOKS:
        return _FOR_EXCEL if path.suffix.lower() in DECLARED else PLAIN
    if model := path if exists else source if source and is_table_file(source) else None:
        with suppress(Unreadable):
            encoding = encoding_of(files, model, whole=True)
            return (
                Encoding("utf-8", 0, encoding.line_end) if encoding.codec == "ascii" else encoding
            )
    return PLAIN


def as_one_table(query: TextQuery, appended_to: Path | None, files: Files) -> TextQuery:
    """Whole tables, or rows of a workbook, as they are to be saved: with one header or none."""
    sources = [Path(path) for path in query.paths]
    if not sources or not all(map(is_table_file, sources)):
        return query
    are_added = appended_to is not None and is_table_file(appended_to)
    is_joined = not query.stages and (len(sources) > 1 or are_added)
    is_of_sheet = query.is_search and len(sources) == 1 and sources[0].suffix.lower() in WORKBOOKS
    if is_joined:
        layout, _ = layout_of(read_batches(files, str(appended_to if are_added else sources[0])))
        query = query.then(stages.AsTable(layout)) if layout.names else query
    elif is_of_sheet:
        found = Evaluation(query, files, sources[0].parent).batches()
        sheets = {batch.part.name for batch in found if batch.part and batch.lines}
        search = [stage for stage in query.stages if isinstance(stage, stages.Matching)]
        if len(sheets) == 1 and len(search) == len(query.stages):
            sheet = stages.InPart(sheets.pop())
            layout, _ = layout_of(read_batches(files, query.paths[0], Hint(part=sheet.name)))
            query = replace(query, stages=(sheet, stages.AsTable(layout), *search))
    if not are_added:
        return query
    steps = (
        replace(stage, layout=replace(stage.layout, header=None))
        if isinstance(stage, stages.AsTable)
        else stage
        for stage in query.stages
    )
    return replace(query, stages=tuple(steps))


def as_table(lines: Iterable[str], query: TextQuery, path: Path, files: Files) -> Iterator[str]:
    """Records for a file with this suffix, in which no cell is a formula that was not one."""
    suffix, source = path.suffix.lower(), Path(query.paths[0] if query.paths else "")
    is_workbook = source.suffix.lower() in WORKBOOKS
    own = query.layout.delimiter if query.layout else "," if is_workbook else None
    if own is None and inner_suffix(source) in DECLARED:
        own = DECLARED[inner_suffix(source)][0]
    if suffix not in DECLARED or own is None:
        yield from lines
        return
    is_same_kind = inner_suffix(source) == suffix or (suffix == ".csv" and own in (",", ";"))
    wanted = own if is_same_kind and own else DECLARED[suffix][0]
    formulas: set[str] | None = None
    for record in lines:
        cells = cells_of(record, own)
        if formulas is None and any(map(is_formula, cells)):
            formulas = _formulas_in(query, own, files)
        safe = [f"'{c}" if is_formula(c) and c not in (formulas or ()) else c for c in cells]
        yield record if safe == cells and wanted == own else joined(safe, wanted)


def _formulas_in(query: TextQuery, delimiter: str, files: Files) -> set[str]:
    """A workbook gives values only, and nothing in a log is a formula."""
    tables = (Path(path) for path in query.paths if inner_suffix(Path(path)) in DECLARED)
    return {
        cell
        for table in tables
        for line in read_lines(files, table)
        for cell in filter(is_formula, cells_of(line, delimiter))
        if f"{delimiter} {cell}" not in line and f'{delimiter} "{cell}' not in line
    }


def content_of(lines: Iterable[str], encoding: Encoding, path: Path) -> bytes:
    content = bytearray("\ufeff".encode(encoding.codec) if encoding.mark_length else b"")
    for line in lines:
        content += encoded(line + encoding.line_end, encoding.codec, path)
        if len(content) > MOST_SAVED_BYTES:
            limit = f"{MOST_SAVED_BYTES >> 20} MiB"
            raise Refusal(
                tr(
                    f"결과가 {limit}를 넘어 저장하지 않습니다.",
                    f"The result is past the limit of {limit}.",
                ),
                "limit",
            )
    return bytes(content)
