"""The `dinx` command line."""

import argparse
import json
import sys
from collections.abc import Sequence
from pathlib import Path

from dinx.dialogue.reply import EXIT_CODES
from dinx.dialogue.session import Session


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="dinx")
    run = parser.add_subparsers(required=True).add_parser("run")
    run.add_argument("utterances", nargs="*")
    run.add_argument("--audio", action="append", default=[], type=Path)
    run.add_argument("--json", action="store_true")
    consent = run.add_mutually_exclusive_group()
    consent.add_argument("--yes", action="store_true")
    consent.add_argument("--dry-run", action="store_true")
    options = parser.parse_args(argv)
    session, code = Session(Path.cwd()), 0
    texts = map(str.strip, sys.stdin) if options.utterances == ["-"] else options.utterances
    for said in options.audio or texts:
        turn = session.hear_file(said) if options.audio else session.understand(said)
        agreed = not options.dry_run and (options.yes or not turn.needs_consent)
        reply = session.carry_out(turn) if agreed else session.leave(turn)
        line = json.dumps(reply.as_json(), ensure_ascii=False)
        sys.stdout.buffer.write(line.encode(errors="backslashreplace") + b"\n")
        sys.stdout.flush()
        code = EXIT_CODES[reply.status]
    return code
