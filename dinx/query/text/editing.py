"""Changes to a text file. Each takes the file and gives the file as it will be."""

import re
from collections.abc import Collection, Iterator, Sequence
from difflib import unified_diff
from itertools import islice
from pathlib import Path

from dinx.files.plan.steps import Rewrite, Step
from dinx.files.printable import quoted
from dinx.formats.rewriting import TextFile
from dinx.formats.settings import Setting, settings_in, with_value
from dinx.formats.tables.layout import DECLARED, LINES_SAMPLED, find_layout
from dinx.formats.tables.records import cells_of, joined
from dinx.formats.tables.values import is_formula
from dinx.formats.text import composed
from dinx.problems import Refusal
from dinx.query.text.evaluate import Evaluation
from dinx.query.text.stages import Replace, TextQuery
from dinx.query.world import World
from dinx.summaries import short_name
from dinx.wording import tr

MOST_DIFF_LINES = 2000
_CONTEXT = 2
_HUNK = re.compile(r"(?<=[-+])\d+")


def replaced(file: TextFile, stage: Replace) -> TextFile:
    """In a table, a cell that gains a delimiter or a quote is put in quotes.

    One that would become a formula gets an apostrophe.
    """
    pattern = stage.sought.compiled()

    def in_text(text: str) -> str:
        whole = text if pattern.search(text) else composed(text)
        return pattern.sub(lambda _: stage.new, whole) if pattern.search(whole) else text

    def in_cell(cell: str) -> str:
        new = in_text(cell)
        return f"'{new}" if is_formula(new) and not is_formula(cell) else new

    def in_record(text: str) -> str:
        if (new := in_text(text)) == text:
            return text
        cells = cells_of(text, mark)
        gains_formula = any(in_cell(cell) != in_text(cell) for cell in cells)
        return joined(map(in_cell, cells), mark) if breaks_cells or gains_formula else new

    suffix = file.path.suffix.lower()
    sample = [line.text for line in file.lines[:LINES_SAMPLED]]
    mark = find_layout(sample, suffix).delimiter if suffix in DECLARED else ""
    breaks_cells = mark and {mark, '"'} & set(stage.new) and not pattern.search(mark)
    change = in_record if mark else in_text
    return file.with_lines(line.saying(change(line.text)) for line in file.lines)


def numbers_chosen(query: TextQuery, world: World) -> set[int]:
    """The lines of its one file that a query gives. A row of a table may take up several."""
    batches = Evaluation(query, world.draft, world.cwd).batches(wants_numbers=True)
    return {
        number + offset
        for batch in batches
        for number, record in zip(batch.numbers, batch.lines, strict=True)
        for offset in range(record.count("\n") + 1)
    }


def without_lines(file: TextFile, numbers: Collection[int]) -> TextFile:
    return file.with_lines(line for n, line in enumerate(file.lines, 1) if n not in numbers)


def with_line(file: TextFile, text: str, after: int) -> TextFile:
    return file.with_lines([*file.lines[:after], file.new_line(text), *file.lines[after:]])


def with_setting(file: TextFile, setting: Setting, value: str) -> TextFile:
    """`setting` is one of those in `file.text`. The result is checked by reading it again."""
    text = with_value(file.text, setting, value, file.path)
    settings_in(text, file.path)
    start = 0
    for index, line in enumerate(file.lines):
        if setting.start <= start + len(line.text):
            if setting.end > start + len(line.text):
                break
            end = start + len(line.text) + len(text) - len(file.text)
            changed = line.saying(text[start:end])
            return file.with_lines([*file.lines[:index], changed, *file.lines[index + 1 :]])
        start += len(line.text) + len(line.end)
    raise not_one_value(setting)


def not_one_value(setting: Setting) -> Refusal:
    return Refusal(
        tr(
            f"{setting.name}의 값은 한 줄짜리 값이 아니어서 바꾸지 못합니다.",
            f"{setting.name} is not a single value on one line, so it cannot be set.",
        ),
        "unsupported",
    )


def rewriting(path: Path, content: bytes, world: World) -> list[Step]:
    entry = world.draft.entry(path, follow=True)
    if entry and not entry.mode & 0o222:
        name = quoted(path)
        raise Refusal(tr(f"{name}: 읽기 전용 파일이라 고치지 않습니다.", f"{name} is read-only."))
    return [Rewrite(path, content)]


def changes(old: TextFile, new: TextFile, cwd: Path) -> list[str]:
    name = short_name(old.path, cwd)
    before, after = ([line.text for line in file.lines] for file in (old, new))
    return list(islice(differences(before, after, name, name), MOST_DIFF_LINES))


def differences(
    old: Sequence[str], new: Sequence[str], old_name: str, new_name: str, context: int = _CONTEXT
) -> Iterator[str]:
    """A unified diff. The lines that both start with are passed over first, as that is quick."""
    alike = next(
        (n for n, pair in enumerate(zip(old, new, strict=False)) if pair[0] != pair[1]),
        min(len(old), len(new)),
    )
    skip = max(alike - context, 0)
    for line in unified_diff(old[skip:], new[skip:], old_name, new_name, n=context, lineterm=""):
        is_hunk = line.startswith("@@")
        yield _HUNK.sub(lambda number: str(int(number[0]) + skip), line) if is_hunk else line
