"""`dinx run`, `explain` and `undo`: a conversation without the interactive shell.

Nothing that draws is imported until it is needed, so `--json` starts without it.
"""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Literal

from dinx.declines import NeedsOwnConsent
from dinx.dialogue.reply import EXIT_CODES, Reply
from dinx.dialogue.session import Session
from dinx.dialogue.turn import Turn
from dinx.files.journal.interrupts import interrupted
from dinx.files.printable import printable
from dinx.names.index import home_index
from dinx.terminal.commands.consent import confirms_count, count_to_confirm, question
from dinx.terminal.commands.notices import start_notices
from dinx.terminal.faults import as_problem, complain, working_folder
from dinx.terminal.messages import message_of
from dinx.terminal.views.json_lines import print_json
from dinx.terminal.views.progress import ProgressLine
from skope.hangul.letters import is_syllable

Consent = Literal["yes", "no", "ask"]
Utterance = str | Path
"""Text, or a recording."""

# Far more than a request may hold, so that a line which is cut is still refused as too long.
_MOST_LINE_BYTES = 1 << 16


def input_lines() -> Iterator[str]:
    read = sys.stdin.buffer.readline
    while line := read(_MOST_LINE_BYTES):
        rest = line
        while len(rest) == _MOST_LINE_BYTES and not rest.endswith(b"\n"):
            rest = read(_MOST_LINE_BYTES)
        yield _decoded(line).rstrip("\r\n")


def _decoded(line: bytes) -> str:
    """UTF-8, or else the CP949 of a script written on Korean Windows.

    Other bytes are kept, since they may be a file's name in no encoding at all.
    """
    with suppress(UnicodeDecodeError):
        return line.decode("utf-8-sig")
    text = line.decode("utf-8-sig", "surrogateescape")
    # CP949 gives a character to nearly any pair of bytes, so it must account for the whole line,
    # and for more Hangul than UTF-8 does.
    with suppress(UnicodeDecodeError):
        legacy = line.decode("cp949")
        if _common_syllables(legacy) > _common_syllables(text):
            return legacy
    return text


def _common_syllables(text: str) -> int:
    """Those of KS X 1001, which take two bytes in EUC-KR. The rest are seldom written."""
    return sum(is_syllable(letter) and len(letter.encode("euc-kr")) == 2 for letter in text)


def run(utterances: Iterable[Utterance], consent: Consent, as_json: bool, folds_parse: bool) -> int:
    for notice in start_notices():
        complain(notice)
    batch, code = _Batch(consent, as_json, folds_parse), 0
    for utterance in utterances:
        code = batch.answer(batch.turn(utterance))
    return code


def undo(count: int, consent: Consent) -> int:
    batch = _Batch(consent, as_json=False)
    return batch.answer(batch.session.undoing(count))


def explain(utterances: Iterable[Utterance]) -> int:
    from dinx.terminal.views.details import details
    from dinx.terminal.views.review import review
    from dinx.terminal.views.screen import Screen

    batch, screen, code = _Batch("no", as_json=False), Screen(sys.stdout), 0
    for utterance in utterances:
        turn, session = batch.turn(utterance), batch.session
        reply = session.leave(turn)
        parts = review(turn, session.cwd), details(turn, session.cwd, session.engine.dictionary)
        screen.page(row for part in parts for row in part)
        code = EXIT_CODES[reply.status]
    return code


class _Batch:
    def __init__(self, consent: Consent, as_json: bool, folds_parse: bool = False) -> None:
        self._consent, self._as_json, self._folds_parse = consent, as_json, folds_parse
        self._start = Path(os.sep)

    @cached_property
    def session(self) -> Session:
        self._start = working_folder()
        return Session(self._start)

    def turn(self, utterance: Utterance) -> Turn:
        try:
            with ProgressLine(ticks=True) as progress, home_index().reporting(progress.on_indexing):
                if isinstance(utterance, str):
                    return self.session.understand(utterance)
                self.session.on_download = progress.on_download
                return self.session.hear_file(utterance)
        except Exception as error:
            return Turn(utterance if isinstance(utterance, str) else "", as_problem(error))

    def answer(self, turn: Turn) -> int:
        """Carry the turn out or leave it, print the reply, and give its exit code."""
        consent = self._consent
        if consent == "yes" and turn.needs_own_consent:
            consent = "ask"
            turn = turn if _has_terminal() else replace(turn, outcome=NeedsOwnConsent())
        asks = consent == "ask" and turn.needs_consent and _has_terminal()
        if asks:
            agreed = turn.is_agreed or self._ask(turn)
        else:
            agreed = consent == "yes" or (consent == "ask" and not turn.needs_consent)
        cwd = self.session.cwd if "session" in vars(self) else Path(os.sep)
        reply = self._reply(turn, agreed)
        if self._as_json:
            print_json(_for_the_caller(reply, self._start))
        else:
            from dinx.terminal.views.report import report

            report(turn, reply, cwd, was_asked=asks, folds_parse=self._folds_parse)
        # The journal holds Ctrl-C back and makes a reply of it. It stops what follows, too.
        if reply.status == "failed" and str(interrupted()) in message_of(reply):
            raise KeyboardInterrupt
        return EXIT_CODES[reply.status]

    def _reply(self, turn: Turn, agreed: bool) -> Reply:
        try:
            with ProgressLine(ticks=not turn.needs_consent) as progress:
                if agreed:
                    return self.session.carry_out(turn, progress.on_change)
                return self.session.leave(turn)
        except Exception as error:
            problem = as_problem(error)
            return Reply(
                problem.status, printable(turn.heard), says=[problem], reason=problem.reason
            )

    def _ask(self, turn: Turn) -> bool:
        from dinx.terminal.views.review import review
        from dinx.terminal.views.screen import Screen

        screen = Screen(sys.stderr, self._folds_parse)
        screen.show(review(turn, self.session.cwd, takes_corrections=False))
        print(question(turn), end=" ❯ ", file=sys.stderr, flush=True)
        typed = next(input_lines(), "")
        if count_to_confirm(turn) is not None:
            return confirms_count(turn, typed)
        return self.session.understand(typed).answer == "yes"


def _for_the_caller(reply: Reply, start: Path) -> Reply:
    """The caller stays in its own folder, so once the talk has left that, paths are in full."""
    if Path(reply.cwd) == start:
        return reply
    paths, skipped = ([str(Path(reply.cwd, p)) for p in ps] for ps in (reply.paths, reply.skipped))
    return replace(reply, paths=paths, skipped=skipped)


def _has_terminal() -> bool:
    return sys.stdin.isatty() and sys.stderr.isatty()
