"""Fitting the stages that sort rows or choose them by a column."""

from dataclasses import replace
from typing import Literal

from dinx.query.text import stages
from dinx.query.text.fitting.fit import Fit
from dinx.query.text.fitting.table import MONEY, Table
from dinx.query.text.fitting.values import among_values, nearest_value
from dinx.query.text.fitting.words import mention
from dinx.query.text.problems import Misread, NotInText
from dinx.query.text.sought import Sought
from dinx.query.text.stages import Column, column_name
from dinx.wording import tr


def numbers(fit: Fit, column: Column) -> Column:
    """The column of numbers that a stage is about."""
    column = _after_its_values(fit, column)
    table = fit.table()
    if not column.is_said:
        if waiting := [c for c in fit.waiting if table.is_numeric(c)]:
            fit.waiting.remove(waiting[-1])
            return waiting[-1]
        if fit.head and table.is_numeric(fit.head):
            return fit.head
        if isinstance(fit.last, stages.Figure) and fit.last.by:
            return table.at(1)
    found = table.find(column)
    if table.cells(found) and not table.is_numeric(found):
        name, path = column_name(found), "".join(fit.query.paths[:1])
        raise Misread(path, 0, f"{name}의 값은 숫자가 아닙니다.", f"{name} does not hold numbers.")
    return found


def _after_its_values(fit: Fit, column: Column) -> Column:
    """In 영업팀 연봉이 제일 높은, a word that names no column chooses rows."""
    if not column.name or not fit.has_header or fit.table().named(column.name):
        return column
    query, waiting = fit.query, list(fit.waiting)
    try:
        mention(fit, stages.Mention(Sought.of(column.name)))
    except NotInText:
        fit.query, fit.waiting = query, waiting
    is_used = (fit.query, fit.waiting) != (query, waiting)
    return replace(column, name="") if is_used else column


def sort(fit: Fit, stage: stages.Sort) -> None:
    table = fit.table()
    if (column := _key_of(fit, stage, table)) is None:
        fit.add(stages.Sort(None, stage.descending, "text"))
        return
    by: Literal["text", "number", "date"] = "text"
    if stage.by != "text":
        by = "date" if table.is_dates(column) else "number" if table.is_numeric(column) else by
    sorting = stages.Sort(column, stage.descending, by, table.is_plain_in(column, by == "number"))
    if table.layout.names or table.layout.width > 1:
        fit.add_to_table(sorting)
    else:
        fit.add(replace(sorting, column=None))


def _key_of(fit: Fit, stage: stages.Sort, table: Table) -> Column | None:
    """None sorts whole lines by their letters."""
    said = stage.column or Column(kinds=MONEY)
    if said.is_said:
        is_by_value = stage.by == "number" and not table.named(said.name) and not said.position
        return numbers(fit, said) if is_by_value else table.find(said)
    if stage.by == "number" and any(map(table.is_numeric, table.columns)):
        shown = list(fit.waiting)
        column = numbers(fit, said)
        fit.waiting = shown if len(shown) > 1 else fit.waiting
        return column
    if fit.waiting:
        return fit.waiting[-1]
    if stage.by == "date":
        return table.find(Column(), "date")
    if not table.layout.names and (table.layout.width > 1 or not table.rows):
        return None
    of_kind = (c for kind in said.kinds for c in table.columns if table.is_of(c, kind))
    return next(of_kind, table.at(0)) if stage.column else table.at(0)


def where(fit: Fit, stage: stages.Where) -> None:
    test = stage.test
    if isinstance(test, stages.Between):
        column = numbers(fit, stage.column)
    elif isinstance(test, stages.During):
        if not fit.has_header:
            raise NotInText(stage.column.name or tr("날짜", "date"))
        column = fit.table().find(stage.column, "date")
    else:
        column = fit.table().find(stage.column)
    if isinstance(test, stages.Equals):
        found = among_values(test.texts, fit.table, column)
        if found is None and len(test.texts) == 1:
            found = nearest_value(test.texts[0], fit.table(test.texts[0]), column)
        test = found.test if found else test
    fit.add_to_table(stages.Where(column, test, stage.inverted))
