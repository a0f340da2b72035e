"""`skope romanize`."""

import argparse
import unicodedata
from collections.abc import Callable

from skope.commands.console import Commands, add_text_command, input_lines, print_line
from skope.general.place import general_folder
from skope.hangul.romanisation import to_yale

_SCHEMES = ("revised", "yale")


def add_commands(commands: Commands) -> None:
    summary = "write Hangul in Latin letters, or read it back"
    command = add_text_command(commands, "romanize", summary, _romanize)
    direction = command.add_mutually_exclusive_group()
    direction.add_argument("--to", choices=_SCHEMES, help="the scheme to write; revised by default")
    direction.add_argument("--from", choices=_SCHEMES, dest="source", help="the scheme to read")
    command.add_argument(
        "--kind", choices=("person", "place"), help="for Revised Romanization: the text is a name"
    )
    command.add_argument("--hyphens", action="store_true", help="for Yale: part the syllables")
    command.set_defaults(usage_error=command.error)


def _romanize(arguments: argparse.Namespace) -> None:
    convert = _conversion(arguments)
    for line in input_lines(arguments.text):
        print_line(convert(unicodedata.normalize("NFC", line)))


def _conversion(arguments: argparse.Namespace) -> Callable[[str], str]:
    from skope.pronunciation import from_roman, to_revised

    if arguments.hyphens and arguments.to != "yale":
        arguments.usage_error("--hyphens goes with --to yale")
    if arguments.kind and (arguments.source or arguments.to == "yale"):
        arguments.usage_error("--kind goes with --to revised")
    if arguments.to == "yale":
        return lambda line: to_yale(line, "-" if arguments.hyphens else "")
    if not arguments.source:
        return lambda line: to_revised(line, arguments.kind or "text")
    judge = None
    if general_folder().is_dir():
        from skope.general.analyser import GeneralAnalyser

        judge = GeneralAnalyser.load().spelling_cost
    return lambda line: from_roman(line, arguments.source, judge)
