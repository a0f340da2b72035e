"""A conversation: understand an utterance, then carry it out or leave it."""

import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from dinx.actions.action import Request
from dinx.actions.undo import Undo
from dinx.declines import Forbidden
from dinx.dialogue.commanded import understand_line
from dinx.dialogue.half_heard import HalfHeard, better_of
from dinx.dialogue.offers import offer_in_words, with_offers
from dinx.dialogue.planning import Proposal, propose
from dinx.dialogue.reply import Reply
from dinx.dialogue.taught import taught_words
from dinx.dialogue.turn import Turn
from dinx.dialogue.typed import understand_text
from dinx.filenames import near
from dinx.files.errors import MissingFolder, explained
from dinx.files.printable import printable
from dinx.meaning.context import Asked, Context
from dinx.meaning.glance import with_saving
from dinx.meaning.request import read
from dinx.problems import Failure, Problem, Question, Refusal, Status
from dinx.questions import WhichOne
from dinx.wording import tr
from skope.engine import Engine
from skope.errors import LimitExceeded, SkopeError

if TYPE_CHECKING:
    from dinx.dialogue.spoken import Ear
    from dinx.files.journal.executor import Progress
    from dinx.files.journal.journal import Journal
    from skope.speech.audio import Samples

_MOST_ECHOED = 200
# After more utterances that are not understood, the talk has moved on from the last request.
_MOST_STRAYS = 2
MOST_OUTPUT_CHARACTERS = 16 << 20


class Session:
    """
    session = Session(Path.cwd())
    turn = session.understand("메모를 보관 폴더로 옮겨 줘")
    reply = session.carry_out(turn) if agreed(turn) else session.leave(turn)

    Understanding changes nothing, not even the conversation. Answer each turn with one of the two.
    """

    def __init__(self, cwd: Path, engine: Engine | None = None) -> None:
        self.engine = engine or Engine()
        self.context = Context(cwd)
        self.on_download: Callable[[int, int], None] | None = None
        self._ear: Ear | None = None
        self._loading = threading.Lock()

    @property
    def cwd(self) -> Path:
        return self.context.cwd

    @cached_property
    def journal(self) -> "Journal":
        from dinx.files.journal.journal import Journal

        return Journal()

    def understand(self, text: str) -> Turn:
        try:
            with _as_problems():
                taught = taught_words(self.engine)
                as_korean = partial(understand_text, text, self.context, self.engine, taught)
                alone = understand_line(text, self.context, self.engine, as_korean)
                if not (isinstance(asked := self.context.question, HalfHeard) and text.strip()):
                    return alone
                whole = asked.with_words(text)
                return better_of(alone, understand_text(whole, asked.context, self.engine, taught))
        except Problem as problem:
            return Turn(text[:_MOST_ECHOED], problem)

    def prepare_hearing(self, on_progress: Callable[[int, int], None] | None = None) -> "Ear":
        """Load the speech model, which the first time means a download. Any thread may call it."""
        with self._loading, _as_problems():
            if self._ear is None:
                from dinx.dialogue.spoken import Ear

                self._ear = Ear(self.engine, on_progress or self.on_download)
            return self._ear

    def hear(self, samples: "Samples") -> Turn:
        """Understand mono samples at 16 kHz."""
        try:
            ear = self.prepare_hearing()
            with _as_problems():
                return with_offers(ear.understand(samples, self.context, taught_words(self.engine)))
        except Problem as problem:
            return Turn("", problem, spoken=True)

    def overhear(self, samples: "Samples") -> str:
        """The words so far of speech that is still going on. No plan is made."""
        with _as_problems():
            return self.prepare_hearing().overhear(samples, self.context, taught_words(self.engine))

    def hear_file(self, path: Path) -> Turn:
        from skope.speech.audio import read_audio

        try:
            with _as_problems():
                samples = read_audio(path)
        except Problem as problem:
            return Turn("", problem, spoken=True)
        return self.hear(samples)

    def without(self, turn: Turn, paths: Iterable[str]) -> Turn:
        """The turn planned again, with some of its proposal's `chosen` files left alone."""
        request = turn.request
        assert request is not None
        return self._replanned(turn, replace(request, taken_out=request.taken_out | set(paths)))

    def as_a_change(self, turn: Turn) -> Turn:
        """If the turn only shows a change and offers to make it, the turn that makes it."""
        request = turn.request
        if not (request and isinstance(turn.outcome, Proposal) and turn.outcome.offers_plan):
            return turn
        return self._replanned(turn, request.reworded(with_saving(request.said)))

    def _replanned(self, turn: Turn, request: Asked) -> Turn:
        outcome: Proposal | Problem
        try:
            world = self.context.world(request)
            outcome = propose(read(request.said, world), world)
        except Problem as problem:
            outcome = problem
        if not turn.verdicts:
            return replace(turn, outcome=outcome, command_line=request)
        verdicts = [replace(turn.verdicts[0], outcome=outcome, request=request), *turn.verdicts[1:]]
        return replace(turn, outcome=outcome, verdicts=verdicts)

    def undoing(self, changes: int = 1) -> Turn:
        """The turn that `dinx undo` takes."""
        try:
            return Turn("", propose(Request((Undo(changes),)), self.context.world()))
        except Problem as problem:
            return Turn("", problem)

    def carry_out(
        self, turn: Turn, on_progress: "Callable[[Progress], None] | None" = None
    ) -> Reply:
        """Do what the turn proposes. The caller has the person's consent, if it needs any."""
        proposal = turn.outcome
        if isinstance(proposal, Problem):
            return self.leave(turn)
        try:
            # What is shown was planned against the files as they will be, so it is read first.
            output, notes = _gathered(proposal)
            notes += self._change(turn, proposal, on_progress)
        except Problem as problem:
            return self.leave(replace(turn, outcome=problem))
        last = turn.request
        self.context = Context(
            _nearest_folder(proposal.cwd),
            proposal.discourse,
            last,
            offers_plan=proposal.offers_plan,
            is_doubtful=turn.is_doubtful,
        )
        return self._reply(
            "done", turn, [proposal.summary, *proposal.finding.notes, *notes], output
        )

    def leave(self, turn: Turn) -> Reply:
        """Answer without doing anything. A fragment may then correct or complete the request."""
        outcome = turn.outcome
        request = turn.request
        request = request and replace(request, earlier=_all_said(turn))
        if isinstance(outcome, Proposal):
            # Files that a dry run would have listed can still be pointed at.
            discourse = self.context.discourse if outcome.changes else outcome.discourse
            self.context = Context(
                self.cwd,
                discourse,
                request,
                open=outcome.changes,
                reviewed=outcome.chosen,
                new_names=outcome.finding.new_names,
                count_to_confirm=outcome.plan.count * outcome.plan.is_large,
            )
            return self._reply(
                "planned", turn, [outcome.summary, *outcome.finding.notes, offer_in_words(turn)]
            )
        if isinstance(outcome, Question):
            self.context = replace(
                self.context, last=request, open=True, question=outcome, strays=0
            )
        elif isinstance(outcome, Forbidden) or outcome.status != "not_understood":
            self.dismiss()
        else:
            self.context = replace(self.context, strays=self.context.strays + 1)
            if self.context.strays > _MOST_STRAYS:
                self.dismiss()
        return self._reply(outcome.status, turn, [outcome, offer_in_words(turn)])

    def dismiss(self) -> None:
        """Drop the request that is waiting, so that nothing said later can complete it."""
        self.context = replace(self.context, last=None, open=False, question=None)

    def _change(
        self, turn: Turn, proposal: Proposal, on_progress: "Callable[[Progress], None] | None"
    ) -> list[str]:
        if not proposal.changes:
            return []
        if (undo := proposal.results[-1].undo) is not None:
            obstacles = self.journal.undo(undo).obstacles
            return [note.message for note in obstacles if note not in undo.obstacles]
        self.journal.execute(proposal.plan, _all_said(turn), proposal.command, on_progress)
        return []

    def _reply(
        self, status: Status, turn: Turn, says: list[str | Problem], output: str = ""
    ) -> Reply:
        proposal = turn.outcome if isinstance(turn.outcome, Proposal) else None
        problem = turn.outcome if isinstance(turn.outcome, Problem) else None
        choices = problem.choices if problem else proposal.finding.options if proposal else ()
        if proposal or isinstance(problem, WhichOne | MissingFolder):
            choices = [near(choice, self.cwd) for choice in choices]
        if proposal and proposal.offers_plan and status == "done":
            choices = [tr("파일에 저장", "save it to the file")]
        skipped = proposal.finding.skipped if proposal else problem.skipped if problem else ()
        notices = self.journal.take_notices() if "journal" in vars(self) else []
        return Reply(
            status,
            printable(turn.heard),
            proposal.command if proposal else "",
            [near(path, self.cwd) for path in proposal.paths] if proposal else [],
            output,
            str(self.cwd),
            [*notices, *says],
            problem.reason if problem else None,
            list(choices),
            [near(path, self.cwd) for path in skipped],
        )


@contextmanager
def _as_problems() -> Iterator[None]:
    try:
        yield
    except LimitExceeded as error:
        raise Refusal(
            tr(f"한도를 넘었습니다: {error.korean}", f"Past a limit: {error}"), "limit"
        ) from error
    except SkopeError as error:
        raise Failure(printable(tr(error.korean, str(error)))) from error


def _all_said(turn: Turn) -> str:
    """A correction or an answer means little in the journal without the request before it."""
    request = turn.request
    return " → ".join(filter(None, [request.earlier if request else "", turn.heard]))


def _gathered(proposal: Proposal) -> tuple[str, list[str]]:
    lines, length = [], 0
    with explained():
        for line in proposal.lines():
            lines.append(printable(line))
            if (length := length + len(line) + 1) > MOST_OUTPUT_CHARACTERS:
                note = tr(
                    f"너무 길어서 처음 {len(lines):,}줄만 보여 줍니다.",
                    f"Only the first {len(lines):,} lines are shown.",
                )
                return "\n".join(lines), [note]
    return "\n".join(lines), []


def _nearest_folder(cwd: Path) -> Path:
    """The working folder may itself have been moved or deleted."""
    return next(folder for folder in (cwd, *cwd.parents) if folder.is_dir())
