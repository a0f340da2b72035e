"""Text as rows and columns: sorting it, picking columns, and tallying what occurs in it."""

import csv
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice

from dinx.choosing.amounts import above, amount, amount_range, below, count
from dinx.choosing.conditions import GREATER
from dinx.choosing.patterns import literal
from dinx.files.plan.shell_command import shell_word
from dinx.phrase import Phrase, Senseless
from dinx.showing.source import Text
from skope.loanwords import sound_matches

_DELIMITERS = "\t,:;|"
_LINES_SAMPLED = 20
_NUMBER = re.compile(r"\s*[-+]?\d[\d,]*(\.\d+)?")


class Columns:
    """The delimiter is the one that every line of a sample holds as often; else white space."""

    def __init__(self, text: Text) -> None:
        self._sample = [line for line in islice(text.lines(), _LINES_SAMPLED) if line.strip()]
        self.delimiter = next(filter(self._separates, _DELIMITERS), "")

    def _separates(self, delimiter: str) -> bool:
        # The colons of a log's time stamps separate no columns.
        if delimiter == ":" and any(re.search(r"\b\d\d:\d\d\b.* ", line) for line in self._sample):
            return False
        widths = {len(_split(line, delimiter)) for line in self._sample}
        return len(widths) == 1 and widths != {1}

    def cell(self, line: str, position: int) -> str:
        cells = _split(line, self.delimiter)
        return cells[position - 1] if position <= len(cells) else ""

    def positions(self, column: Phrase) -> list[int]:
        if column.head == "captioned":
            column.need("caption").whole()
            return self.positions(column.need("gloss"))
        if column.head == "and":
            return [position for part in column.parts() for position in self.positions(part)]
        if edge := column.take("edge"):
            width = len(_split("".join(self._sample[:1]), self.delimiter))
            return [max(width, 1) if edge.value == "last" else 1]
        if position := column.take("position"):
            return [count(part) for part in position.parts()]
        caption = column.need("caption")
        headings = [
            cell.strip().casefold() for cell in _split("".join(self._sample[:1]), self.delimiter)
        ]
        said = literal(caption).casefold()
        for heading in (said, *(found for found, _ in sound_matches(said, headings))):
            if heading in headings:
                return [headings.index(heading) + 1]
        raise Senseless(caption)


def _split(line: str, delimiter: str) -> list[str]:
    if delimiter != "," or '"' not in line:
        return line.split(delimiter or None)
    try:
        return next(csv.reader([line]))
    except csv.Error:
        return line.split(delimiter)


def picked_columns(text: Text, column: Phrase) -> Text:
    columns = Columns(text)
    positions = columns.positions(column)

    def lines() -> Iterator[str]:
        for line in text.lines():
            yield (columns.delimiter or " ").join(columns.cell(line, p) for p in positions)

    if not columns.delimiter:
        return text.through(f"awk '{{print {', '.join(f'${p}' for p in positions)}}}'", lines)
    fields = ",".join(map(str, positions))
    return text.through(f"cut -d {shell_word(columns.delimiter)} -f {fields}", lines)


def sorted_lines(text: Text, orders: list[Phrase], reverse: bool) -> Text:
    """Lines sort as numbers if they are numbers, unless the alphabet is asked for."""
    columns, position, alphabetic = Columns(text), 0, False
    descending = False
    for order in orders:
        reverse ^= order.value == "reverse"
        descending |= order.value == "descending"
        key = order.take("key")
        if key and key.head == "value":
            key = key.take("key")
        if key and key.sort == "column":
            position = columns.positions(key)[0]
        elif key and key.head in GREATER:
            # 큰 수부터 작은 수 순으로 says one thing twice, and the first says which.
            if (aspect := key.peek("aspect")) and aspect.sort == "column":
                position = columns.positions(key.need("aspect"))[0]
            key.take_if("aspect", "value")
            key.take_if("aspect", "size")
            descending |= GREATER[key.head] and order is orders[0]
        elif key and key.head in ("alphabet", "label"):
            alphabetic = True
        elif key and key.head not in ("size", "tally"):
            raise Senseless(key)

    def cell(line: str) -> str:
        return columns.cell(line, position) if position else line

    sample = [cell(line) for line in islice(text.lines(), _LINES_SAMPLED) if line.strip()]
    numeric = not alphabetic and all(map(_NUMBER.fullmatch, sample[1:] or sample))

    def rank(line: str) -> tuple[float, str, str]:
        return _leading_number(cell(line)) if numeric else 0.0, cell(line), line

    def lines() -> Iterable[str]:
        return sorted(text.lines(), key=rank, reverse=descending != reverse)

    flags = "n" * numeric + "r" * (descending != reverse)
    words = ["sort", f"-{flags}" if flags else ""]
    if position:
        words += [
            f"-t {shell_word(columns.delimiter)}" * bool(columns.delimiter),
            f"-k {position},{position}",
        ]
    return text.through(" ".join(filter(None, words)), lines, is_sorted=True)


def by_number(text: Text, descending: bool, clause: Phrase) -> Text:
    """For the greatest or least value, where each line is a number."""
    _require_numbers(text, clause)
    return text.through(
        "sort -nr" if descending else "sort -n",
        lambda: sorted(text.lines(), key=_leading_number, reverse=descending),
        is_sorted=True,
    )


def in_range(text: Text, clause: Phrase, negated: bool) -> Text:
    """100 이상인, 100보다 큰, 150점 넘는: the lines that are such a number."""
    _require_numbers(text, clause)
    bound = clause.take("value") or clause.take("amount") or clause.need("than")
    if bound.sort != "score":
        raise Senseless(bound)
    if clause.head in GREATER or (clause.head == "exceed" and bound.head != "bound"):
        clause.take_if("degree", "more")
        values = (above if GREATER.get(clause.head, True) else below)(amount(bound))
    else:
        values = amount_range(bound)
    # An open end is one step of a float beyond the number that was said.
    tests = [
        f"$1 {sign}{'=' * (round(end, 9) == end)} {round(end, 9):.15g}"
        for sign, end in ((">", values.low), ("<", values.high))
        if math.isfinite(end)
    ]
    program = f"!({' && '.join(tests)})" if negated else " && ".join(tests)
    return text.through(
        f"awk '{program}'",
        lambda: (line for line in text.lines() if values.holds(_leading_number(line)) != negated),
    )


def _require_numbers(text: Text, clause: Phrase) -> None:
    if not all(_NUMBER.fullmatch(line) for line in islice(text.lines(), _LINES_SAMPLED) if line):
        raise Senseless(clause)


def _leading_number(cell: str) -> float:
    match = _NUMBER.match(cell)
    return float(match[0].replace(",", "")) if match else 0.0


def tallied(text: Text, of_words: bool, limit: int | None) -> Text:
    """Each line or word with how often it occurs, commonest first."""
    if of_words:
        lines_of = text.lines
        text = text.through(
            r"grep -ho '\S\+'", lambda: (w for line in lines_of() for w in line.split())
        )
    items = text.lines

    def lines() -> Iterator[str]:
        return (f"{times} {item}" for item, times in Counter(items()).most_common(limit))

    ranking = "uniq -c | sort -rn" + (f" | head -n {limit}" if limit else "")
    return text.through("sort", lines).through(ranking, lines)
