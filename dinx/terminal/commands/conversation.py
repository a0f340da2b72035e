"""The shell's side of a conversation: show each turn, wait for consent, and take corrections."""

import subprocess
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from dinx.actions.run import own_shell
from dinx.controls import Control, Controlling
from dinx.dialogue.planning import Proposal
from dinx.dialogue.session import Session
from dinx.dialogue.turn import Turn
from dinx.filenames import near, nfc
from dinx.files.printable import printable
from dinx.names.index import home_index
from dinx.problems import NotUnderstood
from dinx.questions import Confirm
from dinx.terminal.commands import consent
from dinx.terminal.editor import pickers
from dinx.terminal.editor.completion import Completions
from dinx.terminal.editor.hangul_preview import Preview
from dinx.terminal.messages import worded
from dinx.terminal.views.details import MOST_READINGS_SHOWN, consequence, details
from dinx.terminal.views.pager import interrupts_left_to_child
from dinx.terminal.views.progress import ProgressLine
from dinx.terminal.views.report import cancelled, show_reply
from dinx.terminal.views.review import analysis, files_not_shown, review
from dinx.terminal.views.screen import BLANK, outcome, sentence
from dinx.terminal.views.shell_screen import ShellScreen
from dinx.wording import tr

_MOST_FILES_TO_TICK = 1000


class Conversation:
    """`obey` is given the controls that are about the shell, and not about a request."""

    def __init__(
        self,
        session: Session,
        screen: ShellScreen,
        reviews_everything: bool,
        obey: Callable[[Control], None],
    ) -> None:
        self.session, self._obey = session, obey
        self.preview = Preview(session)
        self.completions = Completions(session)
        self._screen = screen
        self._reviews_everything = reviews_everything
        self._reviewed: Turn | None = None
        """The turn that waits for a yes."""
        self._undecided: Turn | None = None
        """The last turn, if it was not carried out, so that another reading may take its place."""
        self._last: tuple[Turn, Path] | None = None
        self._last_said = ""

    @property
    def question(self) -> str:
        return consent.question(self._reviewed) if self._reviewed else ""

    @property
    def has_details(self) -> bool:
        return self._last is not None

    @property
    def has_readings(self) -> bool:
        return self._undecided is not None and len(self._undecided.verdicts) > 1

    @property
    def files_to_tick(self) -> list[str]:
        proposal = self._reviewed.outcome if self._reviewed else None
        chosen = proposal.chosen if isinstance(proposal, Proposal) else []
        return chosen if 1 < len(chosen) <= _MOST_FILES_TO_TICK else []

    def take_line(self, line: str) -> bool:
        """Returns whether the line is worth remembering, which an answer is not."""
        if line.startswith("!") and line[1:].split()[:1] == ["cd"]:
            # A shell of its own could change only its own folder.
            line = line[1:]
        if line.startswith("!"):
            self._run_in_own_shell(line[1:])
            return True
        if not line.strip() and self.cancel():
            return False
        if not line.strip() and self._screen.has_next_page:
            self._screen.turn_page(forward=True)
            return False
        if self._reviewed and consent.confirms_count(self._reviewed, line):
            self._carry_out(self._reviewed, was_reviewed=True)
            return False
        with ProgressLine(ticks=True) as progress, home_index().reporting(progress.on_indexing):
            turn = self.session.understand(line)
        return self.take(turn)

    def take(self, turn: Turn) -> bool:
        """Returns whether the turn is worth remembering."""
        if isinstance(turn.outcome, Controlling):
            self._control(turn.outcome.control)
            return False
        answer = turn.answer
        if self._reviewed and answer == "no":
            self.cancel()
        elif self._reviewed and answer == "yes":
            if consent.count_to_confirm(self._reviewed) is None:
                self._carry_out(self._reviewed, was_reviewed=True)
        elif self._reviewed and isinstance(turn.outcome, NotUnderstood):
            self._ask_again(self._reviewed, turn)
        else:
            self._present(turn)
        return answer is None and bool(turn.heard)

    def cancel(self) -> bool:
        """Drop the review or the question that is waiting, if one is."""
        was_waiting = self.session.context.open
        if was_waiting:
            self.session.dismiss()
            self._screen.hold([])
            self._screen.show([cancelled(), BLANK])
        self._reviewed = self._undecided = None
        return was_waiting

    def show_details(self) -> None:
        if self._last:
            turn, cwd = self._last
            self._screen.page(details(turn, cwd, self.session.engine.dictionary))
        if self._reviewed and isinstance(proposal := self._reviewed.outcome, Proposal):
            self._screen.show([BLANK, sentence(proposal.summary, "bold"), BLANK])

    def untick_files(self) -> None:
        files = self.files_to_tick
        kept = pickers.ticked(
            [f"{n}  {_label(near(path, self.session.cwd))}" for n, path in enumerate(files, 1)]
        )
        if kept == []:
            self.cancel()
        elif self._reviewed and kept and len(kept) < len(files):
            spared = set(files) - {files[index] for index in kept}
            self._present(self.session.without(self._reviewed, spared))

    def choose_reading(self) -> None:
        if turn := self._undecided:
            verdicts = turn.verdicts[:MOST_READINGS_SHOWN]
            labels = [
                f"{_label(v.reading.text)}\n        {_label(consequence(v))}" for v in verdicts
            ]
            if (index := pickers.picked(labels)) is not None:
                self._present(turn.taken_as(verdicts[index]))

    def _control(self, control: Control) -> None:
        """The pickers need keys, so what is said gets the same by other means."""
        turn = self._undecided
        match control:
            case "confirm" if self._reviewed:
                self._carry_out(self._reviewed, was_reviewed=True)
            case "details" if self._last:
                self.show_details()
            case "readings" if turn and self.has_readings:
                self._present(turn.in_its_next_reading())
            case "files" if self.files_to_tick:
                how = tr('번호로 말해 주세요: "2번은 빼고"', 'Say its number: "2번은 빼고"')
                self._screen.show([sentence(how), BLANK])
            case "repeat" if self._last_said:
                self.take(self.session.understand(self._last_said))
            case "confirm" | "details" | "readings" | "files" | "repeat":
                nothing = tr("지금은 그럴 것이 없습니다.", "There is nothing to do that with now.")
                self._screen.show([outcome("refused", nothing), BLANK])
            case _:
                self._obey(control)

    def _present(self, turn: Turn) -> None:
        turn = self.session.as_a_change(turn)
        doubt, best = turn.outcome, turn.verdicts[0].outcome if turn.verdicts else None
        if isinstance(doubt, Confirm) and isinstance(best, Proposal) and best.changes:
            # The yes to this question carries the plan out, so it comes with the whole review.
            turn = replace(turn, outcome=best)
        self._reviewed, self._undecided = None, turn
        if isinstance(turn.outcome, Proposal) and turn.answer is None:
            self._last_said = turn.heard
        if turn.verdicts or turn.lattice or turn.scores:
            self._last = turn, self.session.cwd
        if not isinstance(turn.outcome, Proposal):
            show_reply(turn, self.session.leave(turn), self._screen, self._screen, explained=False)
            self._screen.show([BLANK])
        elif turn.is_agreed:
            self._carry_out(turn, was_reviewed=True)
        elif turn.needs_consent or self._reviews_everything:
            self.session.leave(turn)
            self._screen.show(review(turn, self.session.cwd))
            if isinstance(doubt, Confirm):
                self._screen.show([outcome(doubt.status, worded(doubt)), BLANK])
            elif self._screen.has_scrolled:
                self._screen.show([sentence(turn.outcome.summary, "bold"), BLANK])
            self._screen.hold(files_not_shown(turn.outcome, self.session.cwd))
            self._reviewed = turn
        else:
            self._carry_out(turn, was_reviewed=False)

    def _ask_again(self, reviewed: Turn, unclear: Turn) -> None:
        """A yes that was misheard must not cost the whole request."""
        assert isinstance(reviewed.outcome, Proposal) and isinstance(unclear.outcome, NotUnderstood)
        problem = outcome("not_understood", worded(unclear.outcome))
        plan = sentence(reviewed.outcome.summary, "bold")
        self._screen.show([*analysis(unclear), problem, BLANK, plan, BLANK])

    def _carry_out(self, turn: Turn, was_reviewed: bool) -> None:
        self._reviewed = self._undecided = None
        self._screen.hold([])
        with ProgressLine(ticks=not turn.needs_consent) as progress:
            reply = self.session.carry_out(turn, progress.on_change)
        show_reply(turn, reply, self._screen, self._screen, explained=was_reviewed)
        self._screen.show([BLANK])

    def _run_in_own_shell(self, command: str) -> None:
        self.cancel()
        warning = tr(
            "셸에서 그대로 실행합니다. DINX로 되돌릴 수 없습니다.",
            "This runs in your own shell. DINX cannot undo it.",
        )
        self._screen.show([sentence(warning, "dim")])
        shell = own_shell()
        with interrupts_left_to_child():
            code = subprocess.call([shell, "-c", command], cwd=self.session.cwd)
        failure = outcome("failed", tr(f"종료 코드 {code}", f"Exit code {code}"))
        self._screen.show([failure, BLANK] if code else [BLANK])


def _label(text: str) -> str:
    return nfc(printable(text))
