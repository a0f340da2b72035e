"""A command for each level: `skope lattice`, `analyze`, `parse` and `frame`."""

import argparse
from collections.abc import Iterator
from functools import cache
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from skope.commands import general
from skope.commands.console import Commands, input_lines, print_json, print_line
from skope.commands.levels import Utterance, add_level, engine_of, typed, utterances
from skope.errors import SkopeError
from skope.hangul.romanisation import to_yale

if TYPE_CHECKING:
    from skope.engine import Analysis, Engine, Reading
    from skope.morphology.lattice import Morph


def add_commands(commands: Commands) -> None:
    add_level(commands, "lattice", "print the phoneme lattice of audio or text, as JSON", _lattice)
    analyze = add_level(commands, "analyze", "print the morphemes of an utterance", _analyze)
    parse = add_level(commands, "parse", "print the parse trees of an utterance", _parse)
    frame = add_level(commands, "frame", "print the meaning frame of an utterance", _frame)
    for command, result in ((analyze, "the morpheme lattice"), (parse, "the trees"), (frame, "")):
        command.add_argument(
            "--application", type=Path, metavar="FOLDER", help="its words and grammar, not DINX's"
        )
        output = command.add_mutually_exclusive_group()
        output.add_argument("--json", action="store_true", help="one JSON line for each")
        if result:
            output.add_argument("--emit", action="store_true", help=f"print {result} for --input")
    general.add_dictionary_option(analyze)
    parse.add_argument("--readings", type=int, default=1, metavar="N", help="how many to print")
    parse.add_argument("--exact", action="store_true", help="use the chart parser alone")
    parse.add_argument("--svg", type=Path, metavar="FILE", help="draw the best tree")


def _lattice(arguments: argparse.Namespace) -> None:
    from skope.interchange import to_json
    from skope.lattice import PhonemeLattice

    for label, content in utterances(arguments):
        if not isinstance(content, PhonemeLattice):
            raise SkopeError(f"{label} is no phoneme lattice")
        print_line(to_json(content))


def _analysis(engine: "Engine", utterance: Utterance, arguments: argparse.Namespace) -> "Analysis":
    from skope.dictionary.dictionary import known_name
    from skope.lattice import PhonemeLattice

    label, content = utterance
    if isinstance(content, tuple):
        raise SkopeError(f"{label} holds trees, which only `skope frame` reads")
    if isinstance(content, PhonemeLattice):
        analysis = engine.analyze(content, [known_name(name) for name in arguments.name])
        return engine.weigh(analysis) if content.is_spoken else analysis
    return content


def _morpheme_json(morph: "Morph") -> dict[str, str]:
    morpheme = morph.morpheme
    return {
        "text": morph.text,
        "lemma": morpheme.lemma,
        "tag": morpheme.tag,
        "sense": morpheme.sense,
    }


def _analyze(arguments: argparse.Namespace) -> None:
    engine, analyser = cache(lambda: engine_of(arguments)), cache(general.load)
    if not general.is_available(arguments):
        for utterance in utterances(arguments):
            _print_analysis(engine(), utterance, arguments)
        return
    for line in input_lines(arguments.text):
        # Only the application's dictionary reads romanised text.
        if line.isascii() and not arguments.dictionary:
            _print_analysis(engine(), typed(line), arguments)
        else:
            general.print_analysis(analyser(), line, arguments.json)


def _print_analysis(engine: "Engine", utterance: Utterance, arguments: argparse.Namespace) -> None:
    from skope.engine import WIDE_BEAM
    from skope.interchange import to_json

    analysis = _analysis(engine, utterance, arguments)
    if arguments.emit:
        print_line(to_json(analysis.lattice(WIDE_BEAM)))
        return
    # A parse, where there is one, tells homophones apart better than the matrices can.
    best = next(next(engine.attempts(analysis)), None)
    morphs = best.morphs if best else analysis.lattice(beam=0.01).best_path()
    if arguments.json:
        print_json({"text": utterance.label, "morphemes": list(map(_morpheme_json, morphs))})
    elif morphs:
        print_line("+".join(morph.text for morph in morphs))
        for morph in morphs:
            print_line(f"  {morph.text}\t{to_yale(morph.text)}\t{morph.morpheme.tag}")
    else:
        print_line("(no analysis)")


def _parse(arguments: argparse.Namespace) -> int:
    from skope.engine import WIDE_BEAM
    from skope.syntax.picture import to_svg

    engine, failed = engine_of(arguments), False
    for number, utterance in enumerate(utterances(arguments)):
        if arguments.svg and number:
            raise SkopeError(f"--svg draws one utterance, and '{utterance.label}' is a second")
        analysis = _analysis(engine, utterance, arguments)
        found: Iterator[Reading] = (
            engine.parse(analysis.lattice(WIDE_BEAM), "exact")
            if arguments.exact
            else engine.readings(analysis)
        )
        readings = list(islice(found, max(arguments.readings, 1)))
        failed |= not readings
        if arguments.svg and readings:
            arguments.svg.write_text(to_svg(readings[0].trees), encoding="utf-8")
        _print_readings(utterance.label, readings, arguments)
    return int(failed)


def _print_readings(label: str, readings: "list[Reading]", arguments: argparse.Namespace) -> None:
    from skope.interchange import to_json

    if arguments.emit:
        for trees in [reading.trees for reading in readings] or [()]:
            print_line(to_json(trees))
    elif arguments.json:
        print_json({"text": label, "readings": [_reading_json(reading) for reading in readings]})
    else:
        for reading in readings:
            heading = "{text}  ({parser}, cost {cost})\n  {tree}".format(**_reading_json(reading))
            print_line(f"{heading}\n  {reading.frame}")
        if not readings:
            print_line("(no parse)")


def _reading_json(reading: "Reading") -> dict[str, Any]:
    from skope.syntax.trees import brackets

    return {
        "text": reading.text,
        "cost": round(reading.cost, 2),
        "parser": reading.parser,
        "morphemes": [_morpheme_json(morph) for morph in reading.morphs],
        "tree": " ".join(map(brackets, reading.trees)),
        "frame": reading.frame.as_json(),
    }


def _frame(arguments: argparse.Namespace) -> int:
    from skope.meaning.frames import compose

    engine, failed = None, False
    for utterance in utterances(arguments):
        if not isinstance(trees := utterance.content, tuple):
            engine = engine or engine_of(arguments)
            best = next(engine.readings(_analysis(engine, utterance, arguments)), None)
            trees = best.trees if best else ()
        frame = compose(trees) if trees else None
        failed |= frame is None
        if arguments.json:
            print_json({"text": utterance.label, "frame": frame and frame.as_json()})
        else:
            print_line(str(frame or "(no parse)"))
    return int(failed)
