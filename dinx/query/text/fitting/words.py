"""A word with nothing to mark its part. The file tells whether it is a column, a value or text."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from dinx.formats.settings import syntax_of
from dinx.formats.tables.layout import DECLARED, LINES_SAMPLED, find_layout
from dinx.formats.tables.records import is_unfinished
from dinx.formats.unreadable import Unreadable
from dinx.names.everyday import everyday_names
from dinx.query.text import stages
from dinx.query.text.fitting.fit import ROWS_SAMPLED, Fit
from dinx.query.text.fitting.table import LOG_FIELDS
from dinx.query.text.fitting.values import among_values, nearest_value
from dinx.query.text.glossary import kinds_of
from dinx.query.text.holding import any_holds, as_written, holds
from dinx.query.text.keyed import keys_meant, settings_of
from dinx.query.text.problems import NotInText
from dinx.query.text.sought import Sought
from dinx.query.text.sources import PartlyScanned, sample_lines
from dinx.query.text.stages import Mention
from dinx.questions import Vague


def matching(fit: Fit, stage: stages.Matching) -> None:
    # A search by lines would cut a row that has a line break in a cell.
    paths = fit.query.paths
    if len(paths) == 1 and not fit.query.stages and Path(paths[0]).suffix in DECLARED:
        lines = list(sample_lines(fit.files, paths, ROWS_SAMPLED))
        delimiter = find_layout(lines[:LINES_SAMPLED], Path(paths[0]).suffix).delimiter
        if any(is_unfinished(line, delimiter) for line in lines):
            fit.add_to_table()
    fit.add(replace(stage, sought=_as_written(fit, stage.sought)))


def require_held(fit: Fit, sought: Sought) -> None:
    """A sum over the rows with a word that no row has would be a misleading 0."""
    if fit.is_strict and fit.has_header and sought.texts and not _is_held(fit, sought):
        raise NotInText(", ".join(sought.texts))


def mention(fit: Fit, word: Mention) -> None:
    sought = word.sought
    said = sought.texts[0] if len(sought.texts) == 1 else ""
    if fit.has_header and sought.texts:
        if _in_table(fit, word):
            return
    elif said and (_as_a_key(fit, said, word) or _in_log(fit, said, word)):
        return
    if said in everyday_names().title and isinstance(fit.last, stages.Where | stages.Matching):
        # 윤지혜 변호사
        return
    if word.is_named and not fit.has_header and not fit.is_strict:
        raise NotInText(said)
    # One syllable is in most files, and is more often a piece of a word that was cut wrongly.
    is_a_scrap = len(said) == 1 and not (sought.exact or said.isascii())
    is_held, is_for_rows = (
        not is_a_scrap and _is_held(fit, sought),
        "row" in kinds_of(said) and not word.inverted,
    )
    if is_for_rows and (word.is_head or not is_held or fit.has_header):
        return
    # 제일 비싼 집 are rows whatever they are called, and 도배 번호 is in the line that has 도배.
    says_what_sort = word.is_head if fit.has_header else bool(fit.query.stages and kinds_of(said))
    if says_what_sort and not (is_held or word.inverted or sought.exact):
        return
    # 고객이 김철수인 것 is not about 김철수산.
    is_of_a_cell = fit.is_strict or bool(fit.waiting and not word.is_text)
    if is_held and is_of_a_cell and fit.has_header and said:
        nearest = nearest_value(said, fit.table(said))
        if nearest is None:
            raise NotInText(said)
        fit.add_to_table(replace(nearest, inverted=word.inverted))
    elif not is_held and " " in said and not (sought.exact or word.inverted):
        first, rest = said.split(" ", 1)
        mention(fit, Mention(Sought.of(first), is_named=word.is_named))
        mention(fit, replace(word, sought=Sought.of(rest)))
    elif not is_held and (fit.has_header or not (sought.exact or said.isascii())):
        raise NotInText(said or ", ".join(sought.texts))
    elif word.is_named and fit.has_header:
        raise NotInText(said)
    else:
        matching(fit, stages.Matching(sought, word.inverted))


def _is_held(fit: Fit, sought: Sought) -> bool:
    """Raises Unreadable if the one file that was named cannot tell."""
    paths, written = fit.query.paths, _as_written(fit, sought)
    if len(paths) == 1 and not fit.query.is_sweep:
        with suppress(PartlyScanned):
            return holds(fit.files, paths[0], written)
    return not paths or any_holds(fit.files, paths, written)


def _as_written(fit: Fit, sought: Sought) -> Sought:
    paths = fit.query.paths
    written = as_written(fit.files, paths, sought) if paths else sought
    for word in sought.texts if len(sought.texts) > 1 and written != sought else ():
        # Of 에러와 경고, one may be found by its sound and the other need a translation.
        if not word.isascii() and not _is_held(fit, Sought.of(word)):
            raise Vague("spelling", word)
    return written


def _in_table(fit: Fit, word: Mention) -> bool:
    """A header or a cell that is spelled so comes before one that only resembles the word."""
    texts = word.sought.texts
    table = fit.table()
    for exactly in (True, False):
        columns = [table.named(text, exactly) for text in texts]
        if found := [column for column in columns if column] * all(columns):
            if word.is_head:
                fit.head = found[0]
            else:
                fit.pick(stages.Pick(tuple(found), word.inverted))
            return True
        is_for_rows = word.is_head and "row" in kinds_of(texts[0])
        if exactly and not is_for_rows and (where := among_values(texts, fit.table)):
            # 부서 영업: the column only says where the value is.
            fit.waiting = [column for column in fit.waiting if column != where.column]
            fit.add_to_table(replace(where, inverted=word.inverted))
            return True
    return False


def _as_a_key(fit: Fit, said: str, word: Mention) -> bool:
    query = fit.query
    keys = [stage.name for stage in query.stages if isinstance(stage, stages.Key)]
    if word.inverted or word.is_text or len(keys) < len(query.stages):
        return False
    name = " ".join([*keys, said])
    for path in query.paths if all(syntax_of(Path(path)) for path in query.paths) else ():
        with suppress(Unreadable):
            if keys_meant(name, settings_of(fit.files, path)):
                fit.query = replace(query, stages=(stages.Key(name),))
                return True
    return False


def _in_log(fit: Fit, said: str, word: Mention) -> bool:
    """IP is a field of a log, and 500 is a status there, and not a size or part of a time."""
    kinds = [kind for kind in kinds_of(said) if kind in LOG_FIELDS]
    is_code = len(said) == 3 and said.isdecimal() and not word.sought.exact
    if fit.query.is_several or not (kinds or is_code):
        return False
    table = fit.table()
    status = table.field("status") if table.field("url") else None
    if is_code and status:
        fit.waiting = [column for column in fit.waiting if column.position != status.position]
        fit.add_to_table(stages.Where(status, stages.Equals((said,)), word.inverted))
        return True
    if "status" in kinds and isinstance(fit.last, stages.Where):
        # The 에러 of 500 에러.
        return True
    is_address = kinds == ["ip"] and (word.is_head or table.field("ip"))
    if not kinds or word.inverted or (not is_address and _is_held(fit, word.sought)):
        return False
    column = table.named(said) if status or kinds != ["status"] else None
    if column:
        fit.add_to_table()
        fit.waiting.append(column)
    fit.wants_addresses = column is None and "ip" in kinds
    return column is not None or fit.wants_addresses
