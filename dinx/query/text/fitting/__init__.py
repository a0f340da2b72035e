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
from dinx.query.text.stages import Stage, TextQuery


def fitted(
    query: TextQuery, said: Sequence[Stage], files: Files, cwd: Path, answers: Answers
) -> TextQuery:
    """`query` is fitted already. Raises a Problem if what was `said` does not fit its files."""
    is_figured = any(isinstance(s, stages.Figure | stages.HowMany | stages.HowMuch) for s in said)
    fit = Fit(query, files, cwd, answers, is_figured)
    for stage in said:
        _fit(fit, stage)
    fit.show_waiting()
    return fit.query


def _fit(fit: Fit, stage: Stage) -> None:
    match stage:
        case stages.Matching():
            words.matching(fit, stage)
        case stages.Mention():
            words.mention(fit, stage)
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
