"""The `skope` command: each level of the engine, called alone."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version

from skope.commands import analyze, lexicon, pronounce, recognize, romanize, train
from skope.errors import SkopeError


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
    for module in (pronounce, romanize, analyze, recognize, lexicon):
        module.add_commands(commands)
    train.add_commands(commands, words)
    return parser
