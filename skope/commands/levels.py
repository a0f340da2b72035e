"""The inputs of the commands that each run one level: text, audio, or another command's JSON."""

import argparse
import json
import re
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from skope.commands.console import Commands, Run, input_lines
from skope.errors import SkopeError
from skope.resources import read_lines

if TYPE_CHECKING:
    from skope.acoustic.front_end import FrontEnd
    from skope.engine import Engine
    from skope.interchange import Stored

_BLANK = re.compile(r"\s*")


class Utterance(NamedTuple):
    """`label` is the text, or names the file."""

    label: str
    content: "Stored"


def add_level(commands: Commands, name: str, summary: str, run: Run) -> argparse.ArgumentParser:
    command = commands.add_parser(name, help=summary, description=summary)
    command.add_argument("text", nargs="*", help="an utterance, or - for standard input")
    command.add_argument(
        "--audio", action="append", default=[], type=Path, metavar="FILE", help="a spoken utterance"
    )
    command.add_argument(
        "--diphones", type=Path, metavar="MODEL", help="hear the audio with this diphone model"
    )
    command.add_argument("--input", metavar="FILE", help="the JSON of an earlier level, or -")
    command.add_argument("--name", action="append", default=[], help="a name to know")
    command.set_defaults(run=run, usage_error=command.error)
    return command


def engine_of(arguments: argparse.Namespace) -> "Engine":
    from skope.engine import Engine

    return Engine.for_application(arguments.application) if arguments.application else Engine()


def typed(line: str, names: Sequence[str] = ()) -> Utterance:
    from skope.typed import read_text

    return Utterance(line, read_text(line, {name.casefold() for name in names}))


def utterances(arguments: argparse.Namespace) -> Iterator[Utterance]:
    if not (arguments.text or arguments.audio or arguments.input):
        arguments.usage_error("give some text, --audio FILE or --input FILE")
    for line in input_lines(arguments.text):
        yield typed(line, arguments.name)
    if arguments.audio:
        from skope.speech.audio import read_audio

        clips = [(path, read_audio(path)) for path in arguments.audio]
        front_end = _front_end(arguments)
        for path, samples in clips:
            try:
                yield Utterance(str(path), front_end.lattice(samples))
            except SkopeError as error:
                raise SkopeError(f"{path}: {error}") from error
    if arguments.input:
        yield from _documents(arguments.input)


def _front_end(arguments: argparse.Namespace) -> "FrontEnd":
    if arguments.diphones:
        from skope.experiments.diphones.front_end import DiphoneFrontEnd

        return DiphoneFrontEnd.load(arguments.diphones)
    from skope.acoustic.front_end import EncoderFrontEnd

    return EncoderFrontEnd()


def _documents(source: str) -> Iterator[Utterance]:
    """One document after another, each on a line or spread over many."""
    from skope.interchange import from_json

    if source == "-":
        source, text = "standard input", sys.stdin.buffer.read().decode("utf-8-sig", "replace")
    else:
        text = "\n".join(read_lines(Path(source)))
    if not (text := text.strip()):
        raise SkopeError(f"{source} is empty")
    start = number = 0
    while start < len(text):
        try:
            end = json.JSONDecoder().raw_decode(text, start)[1]
        except (ValueError, RecursionError):
            end = len(text)
        number += 1
        label = f"{source}, document {number}"
        try:
            yield Utterance(label, from_json(text[start:end]))
        except SkopeError as error:
            raise SkopeError(f"{label}: {error}") from error
        blank = _BLANK.match(text, end)
        start = blank.end() if blank else end
