"""A fitted query, run as far as its reply needs: for its figure, its files and what it omits."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path

from dinx.formats.tables.values import spelled
from dinx.formats.unreadable import Unreadable
from dinx.query.choice import Finding
from dinx.query.result import Result
from dinx.query.text import stages
from dinx.query.text.command import pipeline
from dinx.query.text.evaluate import Evaluation
from dinx.query.text.holding import holds
from dinx.query.text.report import Report
from dinx.query.text.stages import TextQuery
from dinx.query.text.wording import described, left_out_notes, skipped_notes, sought_words
from dinx.query.world import World
from dinx.wording import attach, current_language, tr

_MOST_HELD_LINES = 5000
_BIG_BYTES = 1 << 20
_NO_MATCH_DOUBT = 1.8
_SHORTENING = (stages.Span, stages.Tail, stages.Figure, stages.Count, stages.Extreme)

_last_big: dict[object, tuple[list[str], Report]] = {}
"""Several readings of one request often come to the same query, and a big file is read once."""


def answer(query: TextQuery, world: World, *findings: Finding) -> Result:
    searched, skipped = query.paths, list[Unreadable]()
    first = query.stages[0] if query.stages else None
    if query.is_several and isinstance(first, stages.Matching) and not first.inverted:
        query = replace(query, paths=tuple(_holding(query, first, world, skipped)), is_sweep=True)
    held, report = _start_of(query, world)
    is_whole = held is not None and len(held) < _MOST_HELD_LINES

    def lines() -> Iterable[str]:
        return (
            held
            if held is not None and is_whole
            else Evaluation(query, world.draft, world.cwd).lines()
        )

    skipped = list({problem.path: problem for problem in (*skipped, *report.skipped)}.values())
    notes = left_out_notes(report, query.is_several, world.cwd) if is_whole else []
    is_empty = held == [] or (is_whole and held == ["0"])
    has_search = any(isinstance(stage, stages.Matching) for stage in query.stages)
    learned = Finding(
        doubt=_NO_MATCH_DOUBT * (is_empty and has_search),
        skipped=[problem.path for problem in skipped],
        notes=[*notes, *skipped_notes(skipped, world.cwd)],
    )
    is_misread_by_tools = bool(report.times_left_out) or (bool(searched) and not query.paths)
    return Result(
        _summary(query, len(searched), report, held if is_whole else None, world.cwd),
        "" if is_misread_by_tools else pipeline(query, world.draft, world.cwd),
        query.paths,
        lines,
        findings=[*findings, learned],
        is_excerpt=bool(query.stages) and not is_figure(query.stages),
        text=query,
        focus=query.paths,
    )


def is_figure(steps: tuple[stages.Stage, ...]) -> bool:
    """Whether the result is a number, and no lines that a later request could be about."""
    last = steps[-1] if steps else None
    is_grouped = isinstance(last, stages.Figure | stages.HowMany) and last.by is not None
    return isinstance(last, stages.Count | stages.Figure | stages.HowMany) and not is_grouped


def _holding(
    query: TextQuery, search: stages.Matching, world: World, skipped: list[Unreadable]
) -> Iterator[str]:
    for path in query.paths:
        try:
            if holds(world.draft, path, search.sought):
                yield path
        except Unreadable as problem:
            skipped.append(problem)


def _start_of(query: TextQuery, world: World) -> tuple[list[str] | None, Report]:
    """The first lines of the result. None if even those would take sorting a big file."""
    entries = [world.draft.entry(Path(path), follow=True) for path in query.paths]
    is_big = sum(entry.size for entry in entries if entry) > _BIG_BYTES
    rearranges = any(isinstance(stage, stages.Sort | stages.Reverse) for stage in query.stages)
    if is_big and rearranges and not any(isinstance(s, _SHORTENING) for s in query.stages):
        return None, Report()
    states = tuple(e and (e.on_disk, e.size, e.status.st_ctime) for e in entries)
    key = query, states, world.cwd, current_language()
    if is_big and (known := _last_big.get(key)):
        return known
    evaluation = Evaluation(query, world.draft, world.cwd)
    start = list(islice(evaluation.lines(), _MOST_HELD_LINES)), evaluation.report
    if is_big and all(entry and entry.on_disk for entry in entries):
        _last_big.clear()
        _last_big[key] = start
    return start


def _summary(
    query: TextQuery, searched: int, report: Report, lines: list[str] | None, cwd: Path
) -> str:
    first = query.stages[0] if query.stages else None
    if searched and not query.paths and isinstance(first, stages.Matching):
        words = sought_words(first.sought)
        return tr(
            f"살펴본 파일 {searched:,}개에 {attach(words, '이')} 없습니다.",
            f"None of the {searched:,} files searched has {words}.",
        )
    what = described(query, cwd)
    if not query.stages:
        return tr(f"{what}의 내용입니다.", f"The contents of {what}.")
    if report.figure and is_figure(query.stages):
        number, unit = report.figure
        return f"{what}: {spelled(number, grouped=True)}{unit}."
    has_header = bool(query.layout and query.layout.header is not None)
    if lines is not None and len(lines) <= has_header and query.stages[-1] != stages.Span(1, 0):
        return tr(f"{what}: 없습니다.", f"{what}: there are none.")
    return tr(f"{what}입니다.", f"{what}.")
