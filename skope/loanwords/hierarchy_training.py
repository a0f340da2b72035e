"""The command that trains the sub-word hierarchy."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path

from skope.errors import SourceError
from skope.loanwords.columns import MorphLexicon, to_columns
from skope.loanwords.hierarchy import HIERARCHY_FILE, format_hierarchy
from skope.loanwords.korean import count_syllables
from skope.loanwords.sources import add_source_arguments, read_sources, write_model
from skope.resources import read_table

_SEE_ALSO = "The word list and the Korean text are credited in lexicon/loanwords/CREDITS."


def add_arguments(parser: ArgumentParser) -> None:
    add_source_arguments(parser, HIERARCHY_FILE)
    parser.add_argument(
        "--words", type=Path, help="Latin words, one to start each line, the commonest first"
    )
    parser.add_argument("--korean", type=Path, help="Korean text, to tell loanwords from the rest")


def run(arguments: Namespace, report: Callable[[str], None]) -> None:
    """Train a hierarchy and write its file, telling `report` how it goes."""
    listed = _read_words(arguments.words) if arguments.words else []
    lines = (
        [" ".join(row.cells) for row in read_table(arguments.korean)] if arguments.korean else []
    )
    entries, examples, _, credit = read_sources(arguments)
    common = [entry for entry in entries if not entry.proper]
    borrowed = sorted({word for entry in common for word in entry.words})
    words = list(dict.fromkeys([*listed, *borrowed]))
    report(f"{len(examples)} aligned words, {len(words)} known spellings")
    morphs = MorphLexicon(words)
    parses = (to_columns(morphs.split(word), aligned) for word, aligned in examples)
    korean = count_syllables(lines, {entry.hangul for entry in common})
    content = format_hierarchy((*credit, _SEE_ALSO), parses, words, korean)
    write_model(arguments.output, content, report)


def _read_words(path: Path) -> list[str]:
    firsts = (row.cells[0].split()[0].lower() for row in read_table(path))
    if not (words := [w for w in firsts if len(w) > 1 and w.isascii() and w.isalpha()]):
        raise SourceError(path, 1, "has no line that starts with a Latin word")
    return words
