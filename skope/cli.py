"""The `skope` command: each level of the engine, called alone."""

import argparse
import importlib
import json
import os
import sys
from collections.abc import Iterator, Sequence
from importlib.metadata import version
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from skope.errors import SkopeError
from skope.hangul.letters import to_hangul
from skope.hangul.romanisation import to_yale
from skope.hangul.sounds import pronounce
from skope.resources import read_lines

if TYPE_CHECKING:
    from skope.engine import Engine
    from skope.morphology.lattice import Morph
    from skope.morphology.table import Table

_TRAINERS = {
    "speech": ("skope.speech.training.command", "the acoustic model's TDNN"),
    "language": ("skope.language_training", "the morpheme n-gram and the grammar's choices"),
    "names": ("skope.loanwords.training", "the model of how Latin names are said"),
}


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    arguments = _parser(words).parse_args(words)
    try:
        status: int = arguments.run(arguments) or 0
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (SkopeError, OSError, ImportError) as error:
        print(f"skope: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return status


def _parser(words: Sequence[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="skope", description="A spoken-Korean engine.")
    parser.add_argument("--version", action="version", version=f"skope {version('dinx')}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, run, summary in (
        ("pronounce", _pronounce, "print how Hangul text is pronounced"),
        ("analyze", _analyze, "print the morphemes of typed or romanised text"),
        ("parse", _parse, "print the parse trees and meaning frames of text"),
    ):
        command = commands.add_parser(name, help=summary, description=summary)
        command.add_argument("text", nargs="+", help="an utterance, or - for standard input")
        command.set_defaults(run=run)
        if name != "pronounce":
            command.add_argument("--json", action="store_true", help="one JSON line for each")
            command.add_argument("--name", action="append", default=[], help="a name to know")
    parse = commands.choices["parse"]
    parse.add_argument("--readings", type=int, default=1, metavar="N", help="how many to print")
    parse.add_argument("--exact", action="store_true", help="use the chart parser alone")

    recognize = commands.add_parser("recognize", help="print what audio files say")
    recognize.add_argument("audio", nargs="+", type=Path, help="WAV, FLAC, OGG or MP3")
    recognize.add_argument("--json", action="store_true", help="one JSON line for each clip")
    recognize.add_argument("--phrases", type=Path, metavar="FILE", help="pick among its lines")
    recognize.set_defaults(run=_recognize)

    lexicon = commands.add_parser("lexicon", help="check the lexicon, or look words up in it")
    lexicon.add_argument("word", nargs="*", help="a lemma; with none, check and count")
    lexicon.set_defaults(run=_lexicon)

    train = commands.add_parser("train", help="rebuild a trained model")
    models = train.add_subparsers(required=True, metavar="MODEL")
    for name, (module, summary) in _TRAINERS.items():
        command = models.add_parser(name, help=summary, description=f"Rebuild {summary}.")
        # Importing a trainer is slow, so only the one that is asked for adds its options.
        if list(words[:2]) == ["train", name]:
            trainer = importlib.import_module(module)
            trainer.add_arguments(command)
            command.set_defaults(run=lambda given, run=trainer.run: run(given, _print))
    return parser


def _print(line: str) -> None:
    print(line.encode("utf-8", "backslashreplace").decode(), flush=True)


def _print_json(record: dict[str, Any]) -> None:
    _print(json.dumps(record, ensure_ascii=False))


def _lines(texts: Sequence[str]) -> Iterator[str]:
    for text in texts:
        if text == "-":
            lines = (raw.decode("utf-8-sig", "replace") for raw in sys.stdin.buffer)
            yield from (line.rstrip("\r\n") for line in lines)
        else:
            yield text


def _pronounce(arguments: argparse.Namespace) -> None:
    for line in _lines(arguments.text):
        _print(pronounce(line))


def _analyses(arguments: argparse.Namespace) -> Iterator[tuple[str, "Engine", "Table"]]:
    from skope.dictionary.dictionary import known_name
    from skope.engine import Engine
    from skope.typed import read_text

    engine, words = Engine(), [known_name(name) for name in arguments.name]
    literals = {name.casefold() for name in arguments.name}
    for line in _lines(arguments.text):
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
            _print_json({"text": line, "morphemes": [_morpheme_json(morph) for morph in morphs]})
        elif morphs:
            _print("+".join(morph.text for morph in morphs))
            for morph in morphs:
                _print(f"  {morph.text}\t{to_yale(morph.text)}\t{morph.morpheme.tag}")
        else:
            _print("(no analysis)")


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
            _print_json({"text": line, "readings": records})
            continue
        for record in records:
            _print("{text}  ({parser}, cost {cost})\n  {tree}\n  {frame}".format(**record))
        if not records:
            _print("(no parse)")
    return int(failed)


def _recognize(arguments: argparse.Namespace) -> int:
    from skope.recognizer import Recognizer

    phrases = read_lines(arguments.phrases) if arguments.phrases else None
    recognizer, failed = Recognizer(phrases, _download_progress), False
    for path in arguments.audio:
        record: dict[str, Any] = {
            "audio": str(path),
            "text": None,
            "phonemes": "",
            "confidence": 0.0,
        }
        try:
            text, phonemes, sureness = recognizer.recognize(path)
            record |= {
                "text": text,
                "phonemes": to_hangul(phonemes),
                "confidence": round(sureness, 3),
            }
        except SkopeError as error:
            record["error"], failed = str(error), True
            print(f"skope: {error}", file=sys.stderr)
        if arguments.json:
            _print_json(record)
        else:
            _print(f"{path}\t{record['text'] or '(rejected)'}\t[{record['phonemes']}]")
    return int(failed)


def _download_progress(done: int, total: int) -> None:
    if sys.stderr.isatty():
        bar = "#" * (30 * done // max(total, 1))
        end = "\n" if done >= total else ""
        print(f"\rDownloading the encoder [{bar:<30}] {done >> 20} MB", end=end, file=sys.stderr)


def _lexicon(arguments: argparse.Namespace) -> int:
    from skope.engine import Engine

    engine = Engine()
    forms = engine.dictionary.forms
    if not arguments.word:
        morphemes = {form.morpheme for form in forms}
        known = engine.grammar.signs.keys() | engine.grammar.skippable.keys()
        if unused := sorted({morpheme.sense for morpheme in morphemes} - known):
            raise SkopeError(f"the grammar has no category for the senses {', '.join(unused)}")
        lemmas = len({(morpheme.lemma, morpheme.tag) for morpheme in morphemes})
        _print(f"{lemmas} morphemes in {len(morphemes)} senses, with {len(forms)} phonetic forms")
    for word in arguments.word:
        entries = dict.fromkeys(form.morpheme for form in forms if form.morpheme.lemma == word)
        if not entries:
            raise SkopeError(f"'{word}' is not in the lexicon; look a verb up by its stem")
        for entry in entries:
            sounds = dict.fromkeys(to_hangul(f.phonemes) for f in forms if f.morpheme == entry)
            _print(f"{word}\t{entry.tag}\t{entry.sense}\t{' '.join(sounds)}")
            for sign in engine.grammar.signs_of(entry):
                _print(f"  {sign.category}\t{sign.head}")
    return 0
