"""From stages as they were said, to stages whose columns and words are those of the files.

fit        the query so far, and the sample of rows that it is judged by
table      which column a word or a number means
values     which cells a word means
words      a word with nothing to mark its part: a column, a value, a key or text
choosing   sorting, and choosing rows and columns
measuring  sums, counts and the commonest values
"""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from dinx.formats.settings import syntax_of
from dinx.formats.text import Files
from dinx.query.text import stages
from dinx.query.text.fitting import choosing, measuring, words
from dinx.query.text.fitting.fit import Fit
from dinx.query.text.fitting.table import Answers
from dinx.query.text.problems import NotInText
from dinx.query.text.stages import Stage, TextQuery
from dinx.questions import Missing


def fitted(
    query: TextQuery,
    said: Sequence[Stage],
    files: Files,
    cwd: Path,
    answers: Answers,
    is_strict: bool,
) -> TextQuery:
    """`query` is fitted already. Raises a Problem if what was `said` does not fit its files."""
    fit = Fit(query, files, cwd, answers, is_strict)
    for stage, following in zip(said, [*said[1:], None], strict=False):
        try:
            _fit(fit, stage)
        except NotInText as absent:
            is_its_column = isinstance(stage, stages.Mention) and isinstance(
                following, stages.Figure
            )
            if not (is_its_column and fit.has_header) or fit.waiting:
                raise
            fit.pick(stages.Pick((stages.Column(absent.word),)))
    fit.show_waiting()
    return fit.query


def _fit(fit: Fit, stage: Stage) -> None:
    match stage:
        case stages.Matching():
            words.require_held(fit, stage.sought)
            words.matching(fit, stage)
        case stages.Mention():
            words.mention(fit, stage)
        case stages.Context(before, after):
            if not isinstance(search := fit.last, stages.Matching):
                raise Missing("text")
            wider = replace(search, before=before, after=after)
            fit.query = replace(fit.query, stages=(*fit.query.stages[:-1], wider))
        case stages.Header() if fit.has_header:
            fit.add_to_table(stages.Span(1, 0))
        case stages.Header():
            fit.add(stages.Span(1, 1))
        case stages.Sort():
            choosing.sort(fit, stage)
        case stages.Pick():
            fit.pick(stage)
        case stages.Where():
            choosing.where(fit, stage)
        case stages.Extreme(column):
            fit.add_to_table(replace(stage, column=choosing.numbers(fit, column)))
        case stages.Figure():
            measuring.figure(fit, stage)
        case stages.HowMany():
            measuring.how_many(fit, stage)
        case stages.HowMuch():
            measuring.how_much(fit, stage)
        case stages.Commonest():
            measuring.commonest(fit, stage)
        case stages.Pretty() if not all(syntax_of(Path(p)) == "json" for p in fit.query.paths):
            pass
        case stages.Unique() | stages.Repeated() | stages.Tally() | stages.Count():
            # 고객 중복 없이 is about that column, and not about whole rows.
            fit.show_waiting()
            fit.add(stage)
        case _:
            fit.add(stage)
