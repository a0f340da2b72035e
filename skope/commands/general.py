"""`skope analyze` with the imported general dictionary."""

import argparse
from typing import TYPE_CHECKING

from skope.commands.console import print_json, print_line
from skope.general.place import general_folder
from skope.hangul.romanisation import to_yale

if TYPE_CHECKING:
    from skope.general.analyser import GeneralAnalyser


def add_dictionary_option(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--dictionary",
        choices=("general", "own"),
        help="the imported one, which is the default for Hangul text, or the application's",
    )


def is_available(arguments: argparse.Namespace) -> bool:
    """The general analyser reads Hangul text alone, and its result feeds no parser."""
    others = ("application", "name", "audio", "input", "emit")
    given = next((option for option in others if getattr(arguments, option)), None)
    if arguments.dictionary == "general" and given:
        arguments.usage_error(f"--{given} does not go with --dictionary general")
    if given or not arguments.text:
        return False
    if arguments.dictionary:
        return bool(arguments.dictionary == "general")
    return general_folder().is_dir()


def print_analysis(analyser: "GeneralAnalyser", line: str, as_json: bool) -> None:
    analysis = analyser.analyze(line)
    if as_json:
        morphemes = [
            {"text": m.text, "lemma": m.text, "tag": m.tag, "sense": "", "sejong": m.sejong}
            for m in analysis.morphs
        ]
        print_json({"text": line, "spelling": analysis.spelling, "morphemes": morphemes})
        return
    print_line("+".join(morph.text for morph in analysis.morphs) or "(no analysis)")
    for morph in analysis.morphs:
        print_line(f"  {morph.text}\t{to_yale(morph.text)}\t{morph.tag}")


def load() -> "GeneralAnalyser":
    from skope.general.analyser import GeneralAnalyser

    return GeneralAnalyser.load()
