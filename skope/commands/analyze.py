"""`skope analyze` and `skope parse`."""

import argparse
from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING

from skope.commands.console import Commands, add_text_command, input_lines, print_json, print_line
from skope.hangul.romanisation import to_yale

if TYPE_CHECKING:
    from skope.engine import Engine
    from skope.morphology.lattice import Morph
    from skope.morphology.table import Table


def add_commands(commands: Commands) -> None:
    for name, run, summary in (
        ("analyze", _analyze, "print the morphemes of typed or romanised text"),
        ("parse", _parse, "print the parse trees and meaning frames of text"),
    ):
        command = add_text_command(commands, name, summary, run)
        command.add_argument("--json", action="store_true", help="one JSON line for each")
        command.add_argument("--name", action="append", default=[], help="a name to know")
    parse = commands.choices["parse"]
    parse.add_argument("--readings", type=int, default=1, metavar="N", help="how many to print")
    parse.add_argument("--exact", action="store_true", help="use the chart parser alone")


def _analyses(arguments: argparse.Namespace) -> Iterator[tuple[str, "Engine", "Table"]]:
    from skope.dictionary.dictionary import known_name
    from skope.engine import Engine
    from skope.typed import read_text

    engine, words = Engine(), [known_name(name) for name in arguments.name]
    literals = {name.casefold() for name in arguments.name}
    for line in input_lines(arguments.text):
        yield line, engine, engine.analyze(read_text(line, literals), words)


def _morpheme_json(morph: "Morph") -> dict[str, str]:
    morpheme = morph.morpheme
    return {
        "text": morph.text,
        "lemma": morpheme.lemma,
        "tag": morpheme.tag,
        "sense": morpheme.sense,
    }


def _analyze(arguments: argparse.Namespace) -> None:
    for line, engine, table in _analyses(arguments):
        # A parse, where there is one, tells homophones apart better than the matrices can.
        readings = (reading for attempt in islice(engine.attempts(table), 1) for reading in attempt)
        best = next(readings, None)
        morphs = best.morphs if best else table.lattice(beam=0.01).best_path()
        if arguments.json:
            print_json({"text": line, "morphemes": [_morpheme_json(morph) for morph in morphs]})
        elif morphs:
            print_line("+".join(morph.text for morph in morphs))
            for morph in morphs:
                print_line(f"  {morph.text}\t{to_yale(morph.text)}\t{morph.morpheme.tag}")
        else:
            print_line("(no analysis)")


def _parse(arguments: argparse.Namespace) -> int:
    from skope.engine import WIDE_BEAM
    from skope.syntax.trees import brackets

    failed = False
    for line, engine, table in _analyses(arguments):
        exact = [engine.parse(table.lattice(WIDE_BEAM), "exact")] if arguments.exact else None
        found = (
            list(islice(a, max(arguments.readings, 1))) for a in exact or engine.attempts(table)
        )
        readings = next(filter(None, found), [])
        failed |= not readings
        records = [
            {
                "text": reading.text,
                "cost": round(reading.cost, 2),
                "parser": reading.parser,
                "morphemes": [_morpheme_json(morph) for morph in reading.morphs],
                "tree": " ".join(map(brackets, reading.trees)),
                "frame": reading.frame.as_json() if arguments.json else reading.frame,
            }
            for reading in readings
        ]
        if arguments.json:
            print_json({"text": line, "readings": records})
            continue
        for record in records:
            print_line("{text}  ({parser}, cost {cost})\n  {tree}\n  {frame}".format(**record))
        if not records:
            print_line("(no parse)")
    return int(failed)
