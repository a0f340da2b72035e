"""What is said of a line or a row: ERROR가 들어간, 금액이 만 원 넘는, 제일 비싼."""

import math
from dataclasses import replace
from datetime import datetime

from dinx.declines import Senseless
from dinx.formats.tables.values import Day
from dinx.meaning.amounts import amount
from dinx.meaning.patterns import pattern, wants_each
from dinx.meaning.phrase import Phrase
from dinx.meaning.text.columns import UPWARD, column_graded, columns_of, subject_of
from dinx.meaning.text.draft import TextDraft
from dinx.meaning.times import period
from dinx.query.text import stages
from dinx.query.text.glossary import measured_in
from dinx.query.text.sought import BLANK, Sought
from dinx.query.text.stages import Between, Column, Where

_ANCHORS = {"start": "^({})", "end": "({})$"}
_AMOUNTS = ("score", "count")


def read_filter(
    draft: TextDraft, clause: Phrase, has_limit: bool = False, negated: bool = False
) -> None:
    """With a limit, 제일 큰 ranks the rows, and the limit then takes from them."""
    if before := clause.take("and"):
        if negated:
            raise Senseless(clause)
        read_filter(draft, before)
    clause.take("tense")
    negated ^= len(clause.take_all("negated")) % 2 != (clause.head in ("lack", "be-not"))
    if clause.head == "every":
        return
    if clause.head in ("duplicate", "repeated", "same", "unique"):
        draft.add(stages.Repeated() if (clause.head == "unique") == negated else stages.Unique())
    elif clause.head in ("empty", "emptied", "blank"):
        aspect = subject_of(clause)
        if aspect and aspect.head != "content":
            draft.add(Where(columns_of(aspect)[0], BLANK, negated != (clause.value == "not")))
        else:
            draft.match(BLANK, negated)
    elif any(filler.sort in _AMOUNTS for role, filler in clause.slots if role != "times"):
        units = (frame.word for frame in clause.frame.walk() if frame.head == "pieces")
        column, kinds = column_graded(clause), measured_in(next(units, ""))
        draft.add(Where(replace(column, kinds=kinds), _bounds(clause), negated))
    elif clause.head in UPWARD and not negated:
        is_most, column = clause.take_if("degree", "most"), column_graded(clause)
        if not (is_most or has_limit):
            raise Senseless(clause)
        largest = UPWARD[clause.head]
        draft.add(
            stages.Sort(column, largest, "number") if has_limit else stages.Extreme(column, largest)
        )
    elif clause.head in ("be", "be-not"):
        _read_value(draft, clause, negated)
    else:
        _read_text(draft, clause, negated)


def during(time: Phrase, now: datetime, column: Column | None = None) -> Where:
    """A month that is said without its year is that month of whichever year the table has."""
    if time.head in ("hours", "clock"):
        # Rows are told apart by the day, so this 오전 is a word in a cell.
        raise Senseless(time)
    has_year = time.holds(
        "year", "years", "date", "months", "week", "day", "within", "ago", "recent"
    )
    low, high = period(time, now)

    def day(moment: float, otherwise: Day) -> Day:
        if not math.isfinite(moment):
            return otherwise
        date = datetime.fromtimestamp(math.floor(moment))
        return Day(date.year * has_year, date.month, date.day)

    return Where(
        column or Column(),
        stages.During(day(low, Day(has_year, 1, 1)), day(high, Day(9999 * has_year, 12, 31))),
    )


def _read_value(draft: TextDraft, clause: Phrase, negated: bool) -> None:
    aspect, value = subject_of(clause), clause.need("value")
    column = columns_of(aspect)[0] if aspect else None
    if value.sort == "time":
        where = during(value, draft.bearings.now, column)
        draft.add(Where(where.column, where.test, negated))
        return
    sought = pattern(value)
    if column is None:
        draft.mention(sought, negated)
    elif sought.texts:
        draft.add(Where(column, stages.Equals(sought.texts), negated))
    else:
        raise Senseless(value)


def _read_text(draft: TextDraft, clause: Phrase, negated: bool) -> None:
    aspect = subject_of(clause)
    both = clause.peek("text")
    if not negated and both and both.head in ("and", "or") and wants_each(clause):
        wanted = [pattern(word) for word in clause.need("text").parts()]
    else:
        wanted = [_sought(clause)]
    for sought in wanted:
        if aspect and aspect.head != "content":
            draft.add(Where(columns_of(aspect)[0], sought, negated))
        else:
            draft.match(sought, negated)


def _sought(clause: Phrase) -> Sought:
    if clause.head not in ("contain", "written", "exist", "lack", *_ANCHORS):
        raise Senseless(clause)
    sought = pattern(clause.take("text") or clause.need("theme"))
    if clause.head in _ANCHORS:
        sought = Sought(_ANCHORS[clause.head].format(sought.regex), exact=sought.exact)
    if other := clause.take("or"):
        first = _sought(other)
        texts = (*first.texts, *sought.texts) if first.texts and sought.texts else ()
        sought = Sought(f"{first.regex}|{sought.regex}", texts, sought.exact)
    return sought


def _bounds(clause: Phrase) -> Between:
    """100 이상인, 100보다 큰, 150점 넘는."""
    bound = clause.take("value") or clause.take("amount") or clause.need("than")
    if clause.head not in UPWARD and (clause.head != "exceed" or bound.head == "bound"):
        return between(bound, is_least=clause.head == "reach")
    clause.take_if("degree", "more")
    if UPWARD.get(clause.head, True):
        return Between(low=amount(bound), above_low=True)
    return Between(high=amount(bound), below_high=True)


def between(bound: Phrase, is_least: bool = False) -> Between:
    if bound.head == "between":
        return Between(amount(bound.need("low")), amount(bound.need("high")))
    if bound.head != "bound":
        return Between(exact := amount(bound), math.inf if is_least else exact)
    limit = amount(bound.need("amount"))
    other = between(also) if (also := bound.take("other")) else Between()
    if bound.value in ("at-least", "over"):
        return Between(limit, other.high, bound.value == "over", other.below_high)
    return Between(other.low, limit, other.above_low, bound.value == "under")
