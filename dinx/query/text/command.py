"""A fitted text query as a shell pipeline, where ordinary tools give the same lines."""

import math
import os
import re
from collections.abc import Sequence
from pathlib import Path

from dinx.files.plan.shell_command import shell_path, shell_word
from dinx.formats.compressed import PROGRAMS, is_compressed
from dinx.formats.documents.reading import DOCUMENTS
from dinx.formats.encoding import BLOCK, Encoding
from dinx.formats.tables.layout import Layout
from dinx.formats.text import Files, encoding_of
from dinx.problems import Failure
from dinx.query.text import stages
from dinx.query.text.sought import Sought
from dinx.query.text.stages import Stage, TextQuery, layout_after

_MOST_OPERANDS = 50
_BY_WHOLE_LINES = (stages.Sort(None, False, "text"), stages.Sort(None, True, "text"))
_COUNT_FLAGS = {"line": "l", "word": "w", "character": "m"}


class _NoEquivalent(Exception):
    pass


def is_plain(files: Files, path: str) -> bool:
    """Whether grep and its like see the text that DINX sees, as far as the start of it shows."""
    return _decoding(files, Path(path)) == [] and not is_compressed(Path(path))


def pipeline(query: TextQuery, files: Files, cwd: Path) -> str:
    """Empty where no ordinary command does the same, as for a document or a table with a title."""
    try:
        return _pipeline(query, files, cwd)
    except _NoEquivalent:
        return ""


def in_place(query: TextQuery, files: Files, cwd: Path) -> str:
    """sed's command to make a replacement in the files, or to delete the lines of a query."""
    if len(query.stages) != 1 or len(query.paths) > _MOST_OPERANDS:
        return ""
    match query.stages[0]:
        case stages.Replace(sought, new) if _is_literal(sought):
            script = _substitution(sought, new)
        case stages.Matching(sought, inverted, 0, 0) if _is_literal(sought):
            script = f"/{_for_sed(sought.texts[0])}/{'I' * sought.any_case}{'!' * inverted}d"
        case stages.Span(first, last, False):
            script = f"{first},{last or '$'}d" if first != last else f"{first}d"
        case _:
            return ""
    if not all(is_plain(files, path) and not os.path.islink(path) for path in query.paths):
        return ""
    return f"sed -i {shell_word(script)} {' '.join(shell_path(Path(p), cwd) for p in query.paths)}"


def _is_literal(sought: Sought) -> bool:
    return len(sought.texts) == 1 and not sought.is_bounded


def _for_sed(text: str, special: str = "\\/.*[]^$") -> str:
    return "".join(f"\\{letter}" if letter in special else letter for letter in text)


def _substitution(sought: Sought, new: str) -> str:
    old, replacement = _for_sed(sought.texts[0]), _for_sed(new, "\\/&")
    return f"s/{old}/{replacement}/g{'I' * sought.any_case}"


def _pipeline(query: TextQuery, files: Files, cwd: Path) -> str:
    if query.given:
        _require(query.given.command)
        return " | ".join([query.given.command, *_filters(query, query.stages)])
    _require(len(query.paths) <= _MOST_OPERANDS)
    operands = " ".join(shell_path(Path(path), cwd) for path in query.paths)
    filters = _filters(query, query.stages)
    if not all(is_plain(files, path) for path in query.paths):
        path, decoding = Path(query.paths[0]), _decoding(files, Path(query.paths[0]))
        if query.is_several or decoding is None:
            raise _NoEquivalent
        program = PROGRAMS[path.suffix.lower()] if is_compressed(path) else "cat"
        return " | ".join([f"{program} {operands}", *decoding, *filters])
    is_closed = all(_ends_its_last_line(files, Path(path)) for path in query.paths)
    first = query.stages[0] if query.stages else None
    if query.is_search and query.is_several:
        _require(isinstance(first, stages.Matching) and len(filters) == 1)
        return f"{filters[0].replace('grep ', 'grep -H ', 1)} {operands}"
    is_each = len(query.stages) == 1 and isinstance(first, stages.Count | stages.Tail | stages.Span)
    is_each = (
        is_each and filters[0].startswith(("wc", "head -n ", "tail -n ")) and "+" not in filters[0]
    )
    reads_files = filters and not filters[0].startswith("(") and (len(query.paths) == 1 or is_each)
    if reads_files and (is_closed or not filters[0].startswith(("wc", "tac"))):
        own = " <" * (filters[0].startswith("wc") and len(query.paths) == 1)
        head, pipe, rest = (
            filters[0].partition(" | ") if first == stages.Tally() else (filters[0], "", "")
        )
        return " | ".join([f"{head}{own} {operands}{pipe}{rest}", *filters[1:]])
    _require(is_closed or len(query.paths) == 1 or not is_each)
    is_whole = is_closed or (len(query.paths) == 1 and not filters)
    return " | ".join([f"{'cat' if is_whole else 'awk 1'} {operands}", *filters])


def _require(holds: object) -> None:
    if not holds:
        raise _NoEquivalent


def _decoding(files: Files, path: Path) -> list[str] | None:
    """The commands that make plain UTF-8 of a file. None if there are none to speak of."""
    try:
        encoding: Encoding = encoding_of(files, path)
        with files.open(path) as stream:
            is_decomposed = not is_compressed(path) and b"\xe1\x85" in stream.read(BLOCK)
    except (Failure, OSError):
        return None
    if (
        path.suffix.lower() in DOCUMENTS
        or encoding.mark_length
        or encoding.line_end == "\r"
        or is_decomposed
    ):
        return None
    recoding = (
        []
        if encoding.codec in ("ascii", "utf-8")
        else [f"iconv -f {encoding.codec.replace('-le', 'le').replace('-be', 'be')} -t utf-8"]
    )
    return recoding + [r"tr -d '\r'"] * (encoding.line_end == "\r\n")


def _ends_its_last_line(files: Files, path: Path) -> bool:
    with files.open(path) as stream:
        stream.seek(max(stream.seek(0, os.SEEK_END) - 1, 0))
        return stream.read() in (b"", b"\n")


def _filters(query: TextQuery, steps: Sequence[Stage], layout: Layout | None = None) -> list[str]:
    commands: list[str] = []
    for index, stage in enumerate(steps):
        if isinstance(stage, stages.AsTable):
            _require(stage.is_plain and (len(query.paths) < 2 or not stage.layout.is_table))
            if stage.layout.first_line > 1:
                return [*commands, *_below_header(query, steps[index + 1 :], stage.layout)]
        elif isinstance(stage, stages.Numbered) and query.is_search:
            _require(index == 1 and commands[0].startswith("grep"))
            commands[0] = commands[0].replace("grep ", "grep -n ", 1)
        elif isinstance(stage, stages.Unique) and index and steps[index - 1] in _BY_WHOLE_LINES:
            commands.append("uniq")
        else:
            _require(not (isinstance(stage, stages.Numbered) and query.keeps_places and index))
            commands.append(_filter(stage, layout))
        layout = layout_after(stage, layout)
    return commands


def _below_header(query: TextQuery, steps: Sequence[Stage], layout: Layout) -> list[str]:
    """The shell's `read` takes only the first line, and leaves the rest for the next command."""
    filters = _filters(query, steps, layout)
    if query.layout is None or query.layout.header is None:
        return ["tail -n +2", *filters]
    picks = [n for n, stage in enumerate(steps) if isinstance(stage, stages.Pick)]
    rows = filters[: picks[0]] if picks else filters
    _require(all(n >= len(steps) - len(picks) for n in picks))
    kept = f"""(IFS= read -r header; printf '%s\\n' "$header"; {" | ".join(rows)})"""
    return [*[kept] * bool(rows), *filters[len(rows) :]]


def _filter(stage: Stage, layout: Layout | None) -> str:
    match stage:
        case stages.Matching(sought, inverted, before, after):
            context = f"-B {before} " * bool(before) + f"-A {after} " * bool(after)
            return _grep(sought, "v" * inverted, context)
        case stages.Extract(sought):
            return _grep(sought, "o")
        case stages.Span(first, last, inverted):
            if first == 1 and last is not None:
                return f"tail -n +{last + 1}" if inverted else f"head -n {last}"
            if last is None and not inverted:
                return f"tail -n +{first}"
            lines = str(first) if first == last else f"{first},{'$' if last is None else last}"
            _require(last is None or last >= first)
            return f"sed {shell_word(lines + 'd')}" if inverted else f"sed -n {lines}p"
        case stages.At(numbers):
            return f"sed -n {shell_word(';'.join(f'{number}p' for number in numbers))}"
        case stages.Tail(count, inverted):
            return f"head -n -{count}" if inverted else f"tail -n {count}"
        case stages.Sort():
            return _sort(stage, layout)
        case stages.Replace(sought, new) if _is_literal(sought):
            return f"sed {shell_word(_substitution(sought, new))}"
        case stages.Count(units):
            _require(list(units) == [unit for unit in _COUNT_FLAGS if unit in units])
            return f"wc -{''.join(_COUNT_FLAGS[unit] for unit in units)}"
        case stages.Figure("count", None, None):
            return "wc -l"
        case stages.Pick() | stages.Where() | stages.Figure() if layout:
            return _by_columns(stage, layout)
    plain: dict[type, str] = {
        stages.Reverse: "tac",
        stages.Unique: "awk '!seen[$0]++'",
        stages.Repeated: "awk 'seen[$0]++ == 1'",
        stages.Tally: "LC_ALL=C sort | uniq -c | sort -s -k 1,1nr",
        stages.Numbered: "cat -n",
    }
    _require(type(stage) in plain)
    return plain[type(stage)]


def _grep(sought: Sought, flags: str, options: str = "") -> str:
    is_text = _is_literal(sought)
    # Outside Perl's syntax, a range of Hangul depends on the locale.
    syntax = "P" if "(?" in sought.regex or "[가-힣]" in sought.regex else "E"
    flags = "i" * sought.any_case + flags
    flags += "F" * (sought.regex != sought.texts[0]) if is_text else syntax
    word = shell_word(sought.texts[0] if is_text else sought.regex)
    marked = "-e " * word.lstrip("'").startswith("-")
    return f"grep {f'-{flags} ' if flags else ''}{options}{marked}{word}"


def _sort(stage: stages.Sort, layout: Layout | None) -> str:
    _require(stage.by != "date" and stage.is_plain)
    flags = "n" * (stage.by == "number") + "r" * stage.descending
    words = ["sort" if stage.by == "number" else "LC_ALL=C sort"]
    if stage.column and layout:
        position = stage.column.position
        _require(position > 0)
        parted = f"-t {shell_word(layout.delimiter)}" if layout.delimiter else "-b"
        words += [f"-s{flags}", parted, f"-k {position},{position}"]
    elif flags:
        words.append(f"-{'s' * (stage.by == 'number')}{flags}")
    return " ".join(words)


def _by_columns(stage: stages.Pick | stages.Where | stages.Figure, layout: Layout) -> str:
    def cell(column: stages.Column) -> str:
        return f"${column.position}" if column.position > 0 else "$NF"

    mark = shell_word(layout.delimiter)
    awk = f"awk -F {mark}" if layout.delimiter else "awk"
    match stage:
        case stages.Pick(columns):
            positions = [column.position for column in columns]
            if layout.delimiter and positions == sorted(set(positions)) and positions[0] > 0:
                return f"cut -d {mark} -f {','.join(map(str, positions))}"
            joined = f" -v OFS={mark}" * bool(layout.delimiter)
            return f"{awk}{joined} '{{print {', '.join(map(cell, columns))}}}'"
        case stages.Where(column, stages.Equals(texts, as_word=False), inverted):
            _require(not re.search(r'["\\]', "".join(texts)))
            test = " || ".join(f'{cell(column)} == "{text}"' for text in texts)
        case stages.Where(column, stages.Between(low, high, above_low, below_high), inverted):
            ends = ((">" + "=" * (not above_low), low), ("<" + "=" * (not below_high), high))
            bounds = (
                f"{cell(column)} {sign} {end:.15g}" for sign, end in ends if math.isfinite(end)
            )
            test = " && ".join(bounds)
        case stages.Figure("sum", stages.Column() as column, None):
            return f"""{awk} '{{sum += {cell(column)}}} END {{printf "%.15g\\n", sum}}'"""
        case _:
            raise _NoEquivalent
    return f"{awk} {shell_word(f'!({test})' if inverted else test)}"
