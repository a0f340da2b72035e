"""The command that trains the letter model."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable

from skope.errors import SkopeError
from skope.loanwords.model import MODEL_FILE, format_model
from skope.loanwords.sources import add_source_arguments, read_sources, write_model

_MOST_WEIGHTS = 250_000
# Longer loanwords are too far apart to be taken for one another.
_LONGEST_ESTABLISHED = 4
_TITLE = "How Koreans read Latin letters. Written by `skope train`; see docs/names.md."


def add_arguments(parser: ArgumentParser) -> None:
    add_source_arguments(parser, MODEL_FILE)
    parser.add_argument("--epochs", type=int, default=6, help="passes over the words (default 6)")


def run(arguments: Namespace, report: Callable[[str], None]) -> None:
    """Train a model and write its file, telling `report` how it goes."""
    # torch takes seconds to import, and building the command's parser must not pay for that.
    from skope.loanwords.fitting import fit

    if arguments.epochs < 1:
        raise SkopeError("--epochs must be at least 1")
    entries, examples, sounds, credit = read_sources(arguments)
    report(f"{len(examples)} aligned words")
    weights = fit(examples, sounds, arguments.epochs, _MOST_WEIGHTS, report)
    established = [
        ("".join(entry.words), entry.hangul)
        for entry in entries
        if not entry.proper and len(entry.hangul) <= _LONGEST_ESTABLISHED
    ]
    text = format_model((_TITLE, *credit), sounds, weights, established)
    write_model(arguments.output, text.encode(), report)
