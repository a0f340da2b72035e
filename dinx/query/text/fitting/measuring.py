"""Fitting sums, counts and the commonest values. 몇 and 얼마 mean what the table makes of them."""

from dataclasses import replace

from dinx.query.text import stages
from dinx.query.text.fitting.choosing import numbers
from dinx.query.text.fitting.fit import ADDRESSES, Fit
from dinx.query.text.fitting.table import MONEY
from dinx.query.text.glossary import kinds_of
from dinx.query.text.problems import NotInText
from dinx.query.text.stages import Column, Figure, Period, column_name
from dinx.wording import tr

_ADDITIVE = ("amount", "fee", "quantity")


def figure(fit: Fit, stage: Figure) -> None:
    by = _group(fit, stage.by, stage.period)
    fit.waiting = [column for column in fit.waiting if column != by]
    said = stage.column or Column(kinds=MONEY)
    if fit.waiting and not any(map(fit.table().is_numeric, fit.waiting)):
        said = fit.waiting.pop()
    column = numbers(fit, said)
    # 수학 점수 names one column twice, but any other column would go unheeded.
    if unused := [other for other in fit.waiting if other != column]:
        raise NotInText(f"{column_name(unused[0])} {column_name(column)}")
    fit.waiting = []
    fit.add_to_table(replace(stage, column=column, by=by))


def how_many(fit: Fit, stage: stages.HowMany) -> None:
    if isinstance(fit.last, stages.Key):
        # 포트 몇 번이야
        return
    if stage.of == "number":
        # 의공팀 몇 번이야 asks for its number where there is one such line, and else for a count.
        is_plain = not (stage.by or fit.waiting) and fit.is_one_row
        if is_plain and not fit.has_header:
            return
        if is_plain and (columns := fit.table().numbering()):
            fit.waiting = columns
            return
        stage = replace(stage, of="times")
    is_by_address = stage.by and not fit.has_header and "ip" in kinds_of(stage.by.name)
    if is_by_address and not fit.table().field("ip"):
        fit.add(ADDRESSES, stages.Tally())
        return
    by = _group(fit, stage.by, stage.period)
    column = next((c for c in reversed(fit.waiting) if c != by), None)
    fit.waiting = []
    if by or column or fit.has_header:
        fit.add_to_table(replace(_counted(fit, stage, column), by=by, period=stage.period))
        return
    if fit.wants_addresses or stage.of == "kinds":
        fit.show_waiting()
        fit.add(stages.Unique())
    elif (
        stage.of == "times" and isinstance(last := fit.last, stages.Matching) and not last.inverted
    ):
        fit.add(stages.Extract(last.sought))
    fit.add(stages.Count())


def _counted(fit: Fit, stage: stages.HowMany, column: Column | None) -> Figure:
    """고객 몇 명 counts each once. 재고 몇 개 adds, as 사과 몇 개 does if there is a 수량."""
    table, last = fit.table(), fit.last
    if stage.called and (own := table.named(stage.called, True)) and table.is_numeric(own):
        return Figure("sum", own)
    if stage.of in ("rows", "times") and (table.layout.names or stage.by):
        return Figure("count")
    if column and table.layout.names and table.is_numeric(column) and stage.of != "kinds":
        return Figure("sum", column)
    if column := column or (fit.head if stage.of != "pieces" else None):
        # In 6학년 몇 명 the column only picks the rows.
        picks = isinstance(last, stages.Where) and last.column == column
        is_of_rows = picks and stage.of == "people" and table.is_numeric(column)
        return Figure("count") if is_of_rows else Figure("distinct", column)
    is_of_item = isinstance(last, stages.Where) and isinstance(last.test, stages.Equals)
    is_of_item = is_of_item and isinstance(last, stages.Where) and table.is_of(last.column, "item")
    has_quantity = any(table.is_of(c, "quantity") and table.is_numeric(c) for c in table.columns)
    if has_quantity and (
        stage.of == "traded" or (stage.of == "pieces" and is_of_item and not fit.head)
    ):
        return Figure("sum", table.find(Column(kinds=("quantity",))))
    return Figure("count")


def how_much(fit: Fit, stage: stages.HowMuch) -> None:
    if any(isinstance(done, stages.Key | Figure) for done in fit.query.stages):
        return
    if not fit.has_header and isinstance(fit.last, stages.Matching):
        # The passage says how much.
        return
    if not fit.has_header:
        raise NotInText(tr("금액", "amount"))
    table = fit.table()
    column = fit.waiting[-1] if fit.waiting else table.find(Column(kinds=stage.kinds or MONEY))
    is_additive = any(table.is_of(column, kind) for kind in _ADDITIVE)
    if table.is_numeric(column) and (is_additive or stage.is_total or stage.by):
        figure(fit, Figure("sum", None if fit.waiting else column, stage.by, stage.period))
    elif not fit.waiting:
        fit.pick(stages.Pick((column,)))


def commonest(fit: Fit, stage: stages.Commonest) -> None:
    by = fit.head or (fit.waiting.pop() if fit.waiting else None)
    if by is None and fit.has_header and fit.table().layout.width > 1:
        table = fit.table()
        kind = "name" if stage.kinds[:1] == ("amount",) else "item"
        likely = [c for k in (kind, "customer") for c in table.columns if table.is_of(c, k)]
        by = (
            likely[0]
            if likely
            else table.one_of([c for c in table.columns if not table.is_numeric(c)])
        )
    if by is None:
        fit.show_waiting()
        fit.add(stages.Tally(), *[stages.Reverse()] * (not stage.largest))
        return
    table = fit.table()
    numeric = list(filter(table.is_numeric, table.columns))
    column = next((c for kind in stage.kinds for c in numeric if table.is_of(c, kind)), None)
    fit.waiting = []
    fit.add_to_table(Figure("sum" if column else "count", column, by))
    fit.add(
        stages.Sort(
            Column(stages.figure_name(Figure("sum" if column else "count", column)), 2),
            stage.largest,
            "number",
        )
    )


def _group(fit: Fit, by: Column | None, period: Period) -> Column | None:
    if by and "row" in kinds_of(by.name) and not fit.table().named(by.name):
        # 사람별 is by the column that says who.
        by = fit.table().named("이름") or by
    return None if by is None else fit.table().find(by, "date" if period else "")
