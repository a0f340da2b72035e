"""The `dinx` command. Each subcommand imports only what it needs, to keep the start quick."""

import atexit
import gc
import io
import os
import signal
import sys
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace

from dinx.dialogue.reply import EXIT_CODES
from dinx.terminal.commands.arguments import parse_arguments
from dinx.terminal.faults import as_problem, complain
from dinx.terminal.settings import Settings, load_settings
from dinx.wording import choose_language, tr

_SIGNALLED = 128
_OBJECTS_BETWEEN_COLLECTIONS = 100_000


def main(argv: Sequence[str] | None = None) -> int:
    collect_garbage_seldom()
    _prepare_streams()
    try:
        code = _report_problems(argv)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return _SIGNALLED + signal.SIGINT
    except OSError as error:
        # Python flushes once more as it exits, and would print that failure too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return _SIGNALLED + signal.SIGPIPE
        complain(str(as_problem(error)))
        return EXIT_CODES["failed"]
    return code


def collect_garbage_seldom() -> None:
    # Loading makes many objects and little garbage. Searching them for cycles, again and again
    # and once more at exit, would be a good part of a short run.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)


def _prepare_streams() -> None:
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")


def _report_problems(argv: Sequence[str] | None) -> int:
    try:
        settings = load_settings()
        choose_language(None if settings.language == "auto" else settings.language)
        return _dispatch(parse_arguments(argv), settings)
    except OSError:
        raise
    except Exception as error:
        problem = as_problem(error)
        # Imported late, since it brings in the whole dialogue.
        from dinx.terminal.messages import worded

        complain(worded(problem))
        return EXIT_CODES[problem.status]


def _dispatch(options: Namespace, settings: Settings) -> int:
    if options.command == "doctor":
        from dinx.terminal.commands.doctor import examine

        return examine(settings)
    if sys.getfilesystemencoding() == "ascii":
        complain("This locale cannot hold Hangul. Set LC_ALL=C.UTF-8, and try again.")
        return EXIT_CODES["failed"]
    for mistake in settings.mistakes:
        complain(mistake)
    if options.command in ("history", "teach"):
        from dinx.terminal.commands import records

        if options.command == "history":
            return records.list_changes(options.count)
        return records.teach_words(options.word, options.meanings, options.forget)
    if options.command == "enroll":
        from dinx.terminal.commands.enroll import enroll

        return enroll(options, settings.microphone)
    if options.command is None and _is_capable_terminal():
        from dinx.terminal.commands.shell import run_shell

        return run_shell(replace(settings, voice="hands-free") if options.hands_free else settings)
    if options.hands_free:
        complain(tr("--hands-free는 터미널에서만 됩니다.", "--hands-free needs a terminal."))
        return EXIT_CODES["failed"]
    return _converse(options, folds_parse=settings.parse == "folded")


def _is_capable_terminal() -> bool:
    return sys.stdin.isatty() and sys.stdout.isatty() and os.environ.get("TERM") != "dumb"


def _converse(options: Namespace, folds_parse: bool) -> int:
    from dinx.terminal.commands import batch

    if options.command is None:
        return batch.run(batch.input_lines(), "ask", False, folds_parse)
    if options.command == "undo":
        return batch.undo(options.count, "yes" if options.yes else "ask")
    given = batch.input_lines() if options.utterances == ["-"] else options.utterances
    if options.command == "explain":
        return batch.explain(options.audio or given)
    consent: batch.Consent = "yes" if options.yes else "no" if options.dry_run else "ask"
    return batch.run(options.audio or given, consent, options.json, folds_parse)
