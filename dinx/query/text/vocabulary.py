"""The headers and values of tables, and the keys of settings, as words of the moment."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import groupby, islice
from pathlib import Path

from dinx.formats.settings import syntax_of
from dinx.formats.tables.records import cells_of
from dinx.formats.text import Files
from dinx.problems import Problem
from dinx.query.text.keyed import settings_of
from dinx.query.text.line_stages import lines_of
from dinx.query.text.rows import layout_of
from dinx.query.text.sources import is_table_file, read_batches

_MOST_FILES = 4
_ROWS_SAMPLED = 500
_LONGEST_WORD = 12
# A workbook or a settings file is read whole, which must not hold up a request about the file.
_LARGEST_READ_WHOLE = 1 << 20


def words_inside(files: Files, paths: Iterable[str]) -> list[str]:
    """Headers and keys first, then values in the order that they occur."""
    headers: list[str] = []
    values: list[str] = []
    wanted = (path for path in paths if is_table_file(Path(path)) or syntax_of(Path(path)))
    for path in islice(wanted, _MOST_FILES):
        with suppress(Problem, OSError):
            for is_header, word in _words_of(files, path):
                (headers if is_header else values).append(word.partition("(")[0].strip())
    return [word for word in dict.fromkeys([*headers, *values]) if _is_a_word(word)]


def _is_a_word(text: str) -> bool:
    return 0 < len(text) <= _LONGEST_WORD and text.replace(" ", "").isalpha()


def _words_of(files: Files, path: str) -> Iterator[tuple[bool, str]]:
    with files.open(Path(path)) as stream:
        is_big = stream.seek(0, 2) > _LARGEST_READ_WHOLE
    if is_big and not path.lower().endswith((".csv", ".tsv")):
        return
    if syntax_of(Path(path)):
        yield from ((True, setting.key[-1]) for setting in settings_of(files, path))
        return
    for _, of_one_sheet in groupby(read_batches(files, path), lambda batch: id(batch.part)):
        layout, batches = layout_of(of_one_sheet)
        yield from ((True, name) for name in layout.names)
        for record in islice(lines_of(batches), layout.first_line - 1, _ROWS_SAMPLED):
            yield from ((False, cell) for cell in cells_of(record, layout.delimiter))
        if is_big:
            return
