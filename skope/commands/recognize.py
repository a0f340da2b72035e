"""`skope recognize`."""

import argparse
import sys
from pathlib import Path
from typing import Any

from skope.commands.console import Commands, print_json, print_line
from skope.errors import SkopeError
from skope.hangul.letters import to_hangul
from skope.resources import read_lines


def add_commands(commands: Commands) -> None:
    recognize = commands.add_parser("recognize", help="print what audio files say")
    recognize.add_argument("audio", nargs="+", type=Path, help="WAV, FLAC, OGG, MP3, m4a or webm")
    recognize.add_argument("--json", action="store_true", help="one JSON line for each clip")
    language = recognize.add_mutually_exclusive_group()
    language.add_argument("--phrases", type=Path, metavar="FILE", help="pick among its lines")
    language.add_argument("--shell", action="store_true", help="hear only the shell's requests")
    language.add_argument(
        "--application", type=Path, metavar="FOLDER", help="hear only its words and grammar"
    )
    language.add_argument("--arpa", type=Path, metavar="FILE", help="dictate by this n-gram")
    recognize.set_defaults(run=_recognize)


def _recognize(arguments: argparse.Namespace) -> int:
    from skope.recognizer import Recognizer

    phrases = read_lines(arguments.phrases) if arguments.phrases else None
    recognizer = Recognizer(
        phrases,
        _download_progress,
        shell=arguments.shell,
        arpa=arguments.arpa,
        application=arguments.application,
    )
    failed = False
    for path in arguments.audio:
        record: dict[str, Any] = {
            "audio": str(path),
            "text": None,
            "phonemes": "",
            "confidence": 0.0,
        }
        try:
            (text, phonemes, sureness), frame = recognizer.recognize_with_meaning(path)
            record |= {
                "text": text,
                "phonemes": to_hangul(phonemes),
                "confidence": round(sureness, 3),
            }
            if arguments.application:
                record["frame"] = frame.as_json() if frame else None
        except SkopeError as error:
            record["error"], failed = str(error), True
            print(f"skope: {error}", file=sys.stderr)
        if arguments.json:
            print_json(record)
        else:
            print_line(f"{path}\t{record['text'] or '(rejected)'}\t[{record['phonemes']}]")
    return int(failed)


def _download_progress(done: int, total: int) -> None:
    if sys.stderr.isatty():
        bar = "#" * (30 * done // max(total, 1))
        end = "\n" if done >= total else ""
        print(f"\rDownloading the encoder [{bar:<30}] {done >> 20} MB", end=end, file=sys.stderr)
