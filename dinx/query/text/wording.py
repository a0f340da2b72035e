"""A fitted text query in Korean or English, and what its evaluation had to leave out."""

import math
from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path

from dinx.filenames import near
from dinx.files.printable import printable
from dinx.formats.tables.values import Day, spelled
from dinx.formats.unreadable import Unreadable
from dinx.query.text import stages
from dinx.query.text.report import Report, Why
from dinx.query.text.sought import BLANK, Sought
from dinx.query.text.stages import Stage, TextQuery, column_name, figure_name
from dinx.summaries import named
from dinx.wording import attach, tr

_MOST_LISTED = 5
_UNITS = {
    "line": ("줄", "lines"),
    "word": ("단어", "words"),
    "character": ("글자", "characters"),
    "page": ("쪽", "pages"),
}
_LEFT_OUT: dict[Why, tuple[str, str]] = {
    "total": ("합계 행", "total rows"),
    "note": ("설명 행", "notes"),
    "not-number": ("값이 숫자가 아닌 행", "rows with no number there"),
    "not-date": ("값이 날짜가 아닌 행", "rows with no date there"),
}


def described(query: TextQuery, cwd: Path) -> str:
    """매출.csv → 고객명이 '김철수'인 행 → 금액 합계."""
    source = named(query.paths, cwd) if query.paths else tr("앞의 결과", "the result")
    steps = filter(None, map(_worded, query.stages))
    return printable(" → ".join([source, *steps]))


def sought_words(sought: Sought) -> str:
    return tr(" 또는 ", " or ").join(f"'{text}'" for text in sought.texts) or f"/{sought.regex}/"


def _worded(stage: Stage) -> str:
    match stage:
        case stages.Matching(sought, inverted) if sought == BLANK:
            return _but(tr("빈 줄", "blank lines"), inverted)
        case stages.Matching(sought, inverted, before, after):
            words = sought_words(sought)
            lines = tr(
                f"{attach(words, '이')} {'없는' if inverted else '있는'} 줄",
                f"lines {'without' if inverted else 'with'} {words}",
            )
            context = tr(f"(앞 {before}줄, 뒤 {after}줄)", f" ({before} before, {after} after)")
            return lines + context * bool(before or after)
        case stages.Span(first, last, inverted):
            return _but(_span(first, last), inverted)
        case stages.At(numbers):
            listed = ", ".join(map(str, numbers))
            return tr(f"{listed}번째 줄", f"lines {listed}")
        case stages.Tail(count, inverted):
            return _but(tr(f"마지막 {count:,}줄", f"the last {count:,}"), inverted)
        case stages.Sort(column, descending):
            way = tr("내림차순", "descending") if descending else tr("오름차순", "ascending")
            key = column_name(column) if column else ""
            return tr(f"{key} {way} 정렬".strip(), f"sorted{f' by {key}' * bool(key)}, {way}")
        case stages.Extract(sought):
            return tr("단어", "words") if stage == stages.WORDS else sought_words(sought)
        case stages.Replace(sought, new):
            old, shown = sought_words(sought), f"'{new}'"
            return tr(f"{attach(old, '을')} {attach(shown, '으로')} 바꾼 결과", f"{old} as {shown}")
        case stages.Count(units):
            what = ", ".join(tr(*_UNITS[unit]) for unit in units)
            return tr(f"{what} 수", f"the number of {what}")
        case stages.InPart(name):
            return tr(f"{name}쪽", f"page {name}") if name.isdecimal() else f"[{name}]"
        case stages.Key(name):
            return tr(f"{name}의 값", f"the value of {name}")
        case stages.Pick(columns):
            return ", ".join(map(column_name, columns))
        case stages.Where():
            return _rows(stage)
        case stages.Extreme(column, largest):
            name = column_name(column)
            return tr(
                f"{attach(name, '이')} 가장 {'큰' if largest else '작은'} 행",
                f"the rows with the {'largest' if largest else 'smallest'} {name}",
            )
        case stages.Figure(by=None):
            return figure_name(stage)
        case stages.Figure(by=stages.Column() as by):
            periods = {"day": "날짜", "month": "월", "year": "연도"}
            key = tr(periods[stage.period], stage.period) if stage.period else column_name(by)
            return tr(f"{key}별 {figure_name(stage)}", f"{figure_name(stage)} by {key}")
    plain: dict[type, tuple[str, str]] = {
        stages.Reverse: ("거꾸로 놓은 줄", "reversed"),
        stages.Unique: ("중복을 뺀 줄", "without repeats"),
        stages.Repeated: ("중복된 줄", "repeated lines"),
        stages.Tally: ("나온 횟수", "how often each occurs"),
    }
    return tr(*plain.get(type(stage), ("", "")))


def _but(lines: str, inverted: bool) -> str:
    return tr(f"{attach(lines, '을')} 뺀 나머지", f"all but {lines}") if inverted else lines


def _span(first: int, last: int | None) -> str:
    if last == 0:
        return tr("머리글", "the header")
    if last is None:
        return tr(f"{first:,}번째 줄부터 끝", f"from line {first:,} on")
    if first == last:
        return tr(f"{first:,}번째 줄", f"line {first:,}")
    if first == 1:
        return tr(f"처음 {last:,}줄", f"the first {last:,}")
    return tr(f"{first:,}~{last:,}번째 줄", f"lines {first:,} to {last:,}")


def _rows(stage: stages.Where) -> str:
    name = column_name(stage.column)
    match stage.test:
        case stages.Equals(texts, as_word):
            value = sought_words(Sought.of(*texts[: 1 if as_word else None]))
        case Sought() as sought if sought == BLANK:
            value = tr("빈칸", "blank")
        case Sought() as sought:
            value = tr(f"{sought_words(sought)} 포함", f"holding {sought_words(sought)}")
        case stages.During(first, last):
            value = f"{_day(first)}~{_day(last)}"
        case stages.Between(low, high, above_low, below_high):
            ends = [
                (low, ("초과", ">") if above_low else ("이상", "≥")),
                (high, ("미만", "<") if below_high else ("이하", "≤")),
            ]
            bounds = [
                tr(f"{_number(end)} {korean}", f"{sign} {_number(end)}")
                for end, (korean, sign) in ends
                if math.isfinite(end)
            ]
            value = _number(low) if low == high else " ".join(bounds)
    korean = f"{attach(value, '이')} 아닌" if stage.inverted else f"{value}인"
    english = f"rows whose {name} is {'not ' * stage.inverted}{value}"
    return tr(f"{attach(name, '이')} {korean} 행", english)


def _number(value: float) -> str:
    return spelled(Decimal(repr(value)), grouped=True)


def _day(day: Day) -> str:
    return "-".join(f"{part:02}" for part in day if part) if day.year not in (1, 9999) else ""


def left_out_notes(report: Report, is_several: bool, cwd: Path) -> list[str]:
    """One sentence for each cause, with the first few rows' line numbers."""
    notes = []
    for why, times in report.times_left_out.items():
        rows = [row for row in report.left_out if row.why == why][:_MOST_LISTED]
        places = [f"{near(row.path, cwd)}:" * is_several + str(row.line) for row in rows]
        where, what = (
            printable(", ".join(places)) + ", …" * (times > len(rows)),
            tr(*_LEFT_OUT[why]),
        )
        notes.append(
            tr(
                f"{what} {times:,}개는 뺐습니다({where}번째 줄).",
                f"Left out {what}: {times:,} (line {where}).",
            )
        )
    if report.guesses_date_order:
        notes.append(
            tr("날짜는 월/일/연 순서로 보았습니다.", "The dates were taken as month/day/year.")
        )
    return notes


def skipped_notes(skipped: Sequence[Unreadable], cwd: Path) -> list[str]:
    causes: dict[str, list[str]] = {}
    for problem in skipped:
        causes.setdefault(problem.why, []).append(problem.path)
    return [
        tr(f"읽지 못함: {named(paths, cwd)}({why}).", f"Not read: {named(paths, cwd)} ({why}).")
        for why, paths in causes.items()
    ]
