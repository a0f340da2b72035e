"""Which cells of a table a word means."""

from collections.abc import Callable, Sequence

from dinx.files.printable import printable
from dinx.query.text.cells import plain, words_in
from dinx.query.text.fitting.table import Table, answered
from dinx.query.text.glossary import words_for
from dinx.query.text.stages import Column, Equals, Where
from dinx.wording import attach, tr
from skope.loanwords import sound_matches

_MOST_HEARD = 300


def among_values(
    words: Sequence[str], table_with: Callable[[str], Table], column: Column | None = None
) -> Where | None:
    """The rows that have any of these values, which must all be in one column."""
    texts: list[str] = []
    as_word = False
    for word in words:
        where = _value_test(word, table_with(word), column)
        if where is None or not isinstance(where.test, Equals):
            return None
        column, as_word = where.column, as_word or where.test.as_word
        texts += where.test.texts
    return Where(column, Equals(tuple(texts), as_word)) if column else None


def _value_test(said: str, table: Table, column: Column | None = None) -> Where | None:
    """The rows that have this value: as a whole cell, with an ending, as a word, or by sound."""
    columns = [column] if column else table.columns
    word, endings = plain(said), words_for("ending")
    forms = {word + ending for ending in endings} | {word.removesuffix(e) for e in endings}
    tests: list[Callable[[str], bool]] = [
        lambda cell: plain(cell) == word,
        lambda cell: plain(cell) in forms,
        lambda cell: not forms.isdisjoint(words_in(cell)),
    ]
    for index, test in enumerate(tests):
        if found := _where(columns, table, test, said):
            return found if index < 2 else _as_a_word(found, forms)
    cells = {cell for c in columns for cell in table.cells(c)[:_MOST_HEARD] if cell.isascii()}
    heard = [] if said.isascii() else sound_matches(said, cells)
    return _where(columns, table, heard[0][0].__eq__, said) if heard else None


def nearest_value(said: str, table: Table, column: Column | None = None) -> Where | None:
    """A cell that only holds the word may be something else altogether, so this asks."""
    columns = [column] if column else table.columns
    holding = {cell: c for c in columns for cell in table.cells(c) if plain(said) in plain(cell)}
    if not holding:
        return None
    shown = f"'{printable(said)}'"
    question = tr(
        f"{attach(shown, '과')} 똑같은 값은 없습니다. 이것을 말씀하시나요?",
        f"No cell is exactly {shown}. Do you mean one of these?",
    )
    cell = answered(said, list(holding), question, table.answers)
    return Where(holding[cell], Equals((cell,)))


def _as_a_word(found: Where, forms: set[str]) -> Where:
    """The sample may not show every cell that has the word."""
    return Where(found.column, Equals(tuple(sorted(filter(None, forms), key=len)), as_word=True))


def _where(
    columns: Sequence[Column], table: Table, test: Callable[[str], bool], said: str
) -> Where | None:
    found = {c: cells for c in columns if (cells := {*filter(test, table.cells(c))})}
    if not found:
        return None
    column = next(iter(found))
    if len(found) > 1:
        labels = {c.name or f"#{c.position}": c for c in found}
        shown = f"'{printable(said)}'"
        question = tr(f"어느 열의 {shown}인가요?", f"{shown} in which column?")
        column = labels[answered(said, list(labels), question, table.answers)]
    return Where(column, Equals(tuple(sorted(found[column]))))
