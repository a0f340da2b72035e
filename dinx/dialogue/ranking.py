"""Ranks the readings of an utterance by how well each fits the conversation and the files."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from dinx.controls import Controlling
from dinx.declines import (
    AlreadySo,
    Forbidden,
    NoRequest,
    NoVerb,
    Remark,
    Senseless,
    Unasked,
    Unheeded,
    Unsupported,
)
from dinx.dialogue.heeding import PASSING_OVER_DOUBT, heeding
from dinx.dialogue.planning import Proposal, propose
from dinx.dialogue.spacing_kept import crosses_a_space
from dinx.dialogue.spelling_kept import (
    RESPELLED_NAME_DOUBT,
    bends_a_name,
    is_respelled,
    respelling_doubt,
)
from dinx.dialogue.wariness import warily
from dinx.files.errors import Collision, MissingFolder, explain
from dinx.formats.unreadable import Unreadable
from dinx.meaning.completion import completed
from dinx.meaning.context import Asked, Context
from dinx.meaning.glance import (
    asks_for_something_back,
    asks_to_be_shown,
    has_a_verb,
)
from dinx.meaning.passing_over import PassedOver, passed_over, strands_a_phrase
from dinx.meaning.request import read
from dinx.meaning.small_talk import is_a_stray_word, is_only_a_remark, is_small_talk
from dinx.meaning.word_edges import takes_a_known_word_for_a_name
from dinx.problems import Failure, Problem, Question
from dinx.query.choice import Choice
from dinx.query.text.problems import NotInText, WhichPart
from dinx.query.world import World
from dinx.questions import (
    Caution,
    Impossible,
    Missing,
    NoneFit,
    NotAmong,
    NotFound,
    Taken,
    UnknownUser,
    Vague,
    WhichOne,
)
from skope.engine import Reading
from skope.errors import LimitExceeded

_DECLINES = (NoRequest, Forbidden, Unsupported)
_DECLINING_LEAD = 0.5
# What it costs, in nats, for a reading to end in a problem. A reading that was fully understood
# and then stopped, as by a collision, costs next to nothing: no other may take its place. One
# that declines wins a tie.
_PENALTIES: tuple[tuple[tuple[type[Problem], ...], float], ...] = (
    ((Senseless,), 9.0),
    ((Unasked,), 0.0),
    ((NoVerb,), 5.0),
    ((NotInText, Unreadable), 4.0),
    ((Remark,), 4.0),
    ((NotFound, NotAmong, UnknownUser), 3.0),
    ((Missing, NoneFit, AlreadySo, MissingFolder, Vague, WhichPart), 2.5),
    ((WhichOne,), 1.0),
    ((NoRequest,), 1.0),
    ((Forbidden,), -_DECLINING_LEAD),
    ((Controlling,), -0.3),
    ((Problem,), 0.3),
)
_LAST_RESORT = 6.0
_PARTLY_READ_REFUSAL = 1.0
_ONE_NAME_FOR_MANY = 2.0
_NO_WAY_BACK = 2.5
_MISPLACED_TIME = 4.5
_PHRASE_NOT_FOUND = 4.7
_FORBIDDEN_LISTING_DOUBT = 1.5
_ASIDE_LOSES_A_TIE = 0.04
_STRANDED_PHRASE = 3.0
_CROSSED_SPACE = 2.5
_FAR_FETCHED = 1.6
_SHADE_LIKELIER = 0.3
_SETTLED = 1.05
_SENSELESS_AS_A_MESSAGE = 5.0


@dataclass(frozen=True)
class Verdict:
    """What came of one reading. `cost` is the reading's own, plus all that spoke against it."""

    reading: Reading
    outcome: Proposal | Problem
    cost: float
    request: Asked | None

    @property
    def steps(self) -> set[object]:
        return set(self.outcome.plan.steps if isinstance(self.outcome, Proposal) else ())

    @property
    def new_names(self) -> Sequence[str]:
        return self.outcome.finding.new_names if isinstance(self.outcome, Proposal) else ()

    @property
    def deed(self) -> object:
        """Equal for two verdicts that would do the same."""
        plan = self.outcome
        return (self.steps or plan.command) if isinstance(plan, Proposal) else type(plan)

    @property
    def is_settled(self) -> bool:
        """Whether it fits so well that no wider search is needed."""
        return self.cost - self.reading.cost <= _SETTLED

    @property
    def finds_none(self) -> bool:
        results = self.outcome.results if isinstance(self.outcome, Proposal) else ()
        choices = [f for result in results for f in result.findings if isinstance(f, Choice)]
        return bool(choices) and not any(choice.entries for choice in choices)

    @property
    def is_conclusive(self) -> bool:
        """Whether it was understood in full, and then stopped for a reason of its own."""
        is_unsure = isinstance(self.outcome, WhichOne | Unasked) and bool(self.reading.skipped)
        return self.is_settled and not (is_unsure or isinstance(self.outcome, _DECLINES))

    @property
    def makes_sense(self) -> bool:
        return isinstance(self.outcome, Proposal | MissingFolder | Collision | WhichOne)


class Ranking:
    """Collects verdicts. `margin` is how far behind the best a reading is still tried.

    Behind a plan that `sweeps`, it is `sweeping_margin` if that is more.
    """

    def __init__(
        self,
        context: Context,
        margin: float,
        typed: str = "",
        sweeping_margin: float = 0.0,
        shared: World | None = None,
    ) -> None:
        self._sweeping_margin = max(margin, sweeping_margin)
        self._typed = typed
        self._context = context
        self._margin = margin
        self._shared = shared or context.world()
        self._verdicts: dict[object, Verdict] = {}

    def world(self, request: Asked | None = None) -> World:
        """Every world of one utterance shares its listings, so that a folder is read once."""
        shared = self._shared
        return replace(self._context.world(request), listings=shared.listings, now=shared.now)

    def best_of(self, attempts: Iterable[Iterable[Reading]]) -> list[Verdict]:
        """Try ever wider searches, until one gives a reading that fits."""
        try:
            for readings in attempts:
                self.consider(readings)
                if (verdicts := self.ranked()) and verdicts[0].is_settled:
                    return verdicts
        except LimitExceeded:
            if not self._verdicts:
                raise
        return self.ranked()

    def if_it_makes_sense(self, attempts: Iterable[Iterable[Reading]]) -> list[Verdict]:
        """For a search that takes liberties with the words. They must not explain a failure."""
        earlier = dict(self._verdicts)
        with suppress(LimitExceeded):
            self.best_of(attempts)
        sensible = {f: v for f, v in self._verdicts.items() if v.makes_sense and not v.finds_none}
        self._verdicts = earlier | sensible
        return self.ranked()

    def consider(self, readings: Iterable[Reading]) -> None:
        """The readings must come cheapest first."""
        for reading in readings:
            if self._verdicts and reading.cost > self._furthest():
                return
            known = self._verdicts.get(reading.frame)
            if known is None or reading.cost < known.reading.cost - 1e-6:
                self._verdicts[reading.frame] = self._judge(reading)

    def _furthest(self) -> float:
        best = min(self._verdicts.values(), key=lambda verdict: verdict.cost)
        is_sweeping = isinstance(best.outcome, Proposal) and best.outcome.sweeps
        return best.cost + (self._sweeping_margin if is_sweeping else self._margin)

    def ranked(self) -> list[Verdict]:
        verdicts = sorted(self._verdicts.values(), key=lambda verdict: verdict.cost)
        if not verdicts:
            return verdicts
        if isinstance(best := verdicts[0].outcome, Proposal):
            # That a far-fetched reading happens to fit the files is no reason to change them.
            rivals = [v for v in verdicts if best.changes and _outweighs(v, verdicts[0].reading)]
            if not rivals:
                return verdicts
            is_explained = any(_explains_more(rival, best) for rival in rivals)
            if not is_explained or not (best.deletes or _explains_more(_why_not(verdicts), best)):
                return [replace(verdicts[0], outcome=_doubted(best)), *verdicts[1:]]
        if isinstance(best, NoneFit) and (offer := _worth_offering(verdicts)):
            return [offer, *verdicts]
        if isinstance(best, MissingFolder):
            return verdicts
        first = _why_not(verdicts)
        return [first, *(verdict for verdict in verdicts if verdict is not first)]

    def _judge(self, reading: Reading) -> Verdict:
        request, doubt, passed = None, 0.0, passed_over(reading)
        outcome: Proposal | Problem
        try:
            if passed.asides and is_only_a_remark(reading):
                raise Remark
            request, doubt = completed(reading, self._context)
            world = self.world(request)
            typed = read(request.said, world)
            doubt += typed.doubt
            outcome = heeding(warily(propose(typed, world), reading, self._context), passed)
            doubt += outcome.finding.doubt
            self._require_more_than_talk(reading, request, outcome, passed)
        except Problem as problem:
            # Its traceback would keep every chart alive.
            outcome, problem.__context__ = problem.with_traceback(None), None
        except OSError as error:
            outcome = Failure(explain(error))
        if isinstance(outcome, Problem):
            doubt += _penalty(outcome) + _doubt_of_stopping(outcome, reading, request, passed)
        if isinstance(outcome, Missing) and passed.unknown and outcome.part == "files":
            # The word that was passed over said which files.
            outcome = Unheeded(passed.unknown[0])
        liberty, is_doubted = self._liberties(reading, outcome, passed)
        if isinstance(outcome, Proposal) and is_doubted:
            outcome = _doubted(outcome)
        return Verdict(reading, outcome, reading.cost + doubt + liberty, request)

    def _require_more_than_talk(
        self, reading: Reading, request: Asked, plan: Proposal, passed: PassedOver
    ) -> None:
        liberties = bool(passed.asides), is_respelled(self._typed, reading)
        # An answer to a question may well be one unknown word.
        is_an_answer = self._context.open or (request.earlier and not is_a_stray_word(reading))
        is_plain = is_an_answer and not any(liberties)
        if not is_plain and is_small_talk(reading, plan.changes, *liberties):
            raise Remark

    def _liberties(
        self, reading: Reading, outcome: Proposal | Problem, passed: PassedOver
    ) -> tuple[float, bool]:
        """What the reading's liberties with the words cost, and whether a change is asked about."""
        is_bent = bends_a_name(self._typed, reading, passed, outcome)
        is_crossing = crosses_a_space(self._typed, reading)
        doubt = _ASIDE_LOSES_A_TIE * bool(passed.asides)
        doubt += _STRANDED_PHRASE * strands_a_phrase(reading)
        doubt += respelling_doubt(self._typed, reading, passed, outcome)
        doubt += RESPELLED_NAME_DOUBT * is_bent + _CROSSED_SPACE * is_crossing
        new_names = outcome.finding.new_names if isinstance(outcome, Proposal) else ()
        return doubt, is_bent or is_crossing or takes_a_known_word_for_a_name(reading, new_names)


def _why_not(verdicts: list[Verdict]) -> Verdict:
    """With nothing to do, the likeliest reading explains best why, even if it made no sense."""
    problems = [verdict for verdict in verdicts if isinstance(verdict.outcome, Problem)]
    return min(problems, key=lambda v: min(v.cost, v.reading.cost + _SENSELESS_AS_A_MESSAGE))


def _doubt_of_stopping(
    problem: Problem, reading: Reading, request: Asked | None, passed: PassedOver
) -> float:
    """The words that were passed over may be what would have led to a plan."""
    is_regret = passed.remarks and asks_for_something_back(reading.morphs)
    # The 설날 of 설날 주문이라고 may begin a name that is not taken.
    is_cut_name = isinstance(problem, Collision | Taken) and passed.unknown
    doubt = PASSING_OVER_DOUBT * bool(passed.contrasts or is_regret or is_cut_name)
    if isinstance(problem, Unsupported) and (passed.asides or passed.unknown):
        is_cut_short = reading.morphs[-1] in reading.skipped
        doubt += _LAST_RESORT if is_cut_short else _PARTLY_READ_REFUSAL
    if isinstance(problem, Unasked) and passed.unknown:
        # 아니 세륜기 is more than a no.
        doubt += _LAST_RESORT
    # 폴더 안 좀 보여 줘: nobody forbids a listing, and showing one does no harm.
    is_listing = request is not None and asks_to_be_shown(request.said)
    return doubt + _FORBIDDEN_LISTING_DOUBT * (is_listing and isinstance(problem, Forbidden))


def _penalty(problem: Problem) -> float:
    # The word before 폴더 is most often its name, and any word can be taken for some verb.
    is_unnamed = isinstance(problem, Missing) and problem.hint == "unnamed-folder"
    if is_unnamed or (isinstance(problem, Unsupported) and problem.deed == "other"):
        return _LAST_RESORT
    if isinstance(problem, NotFound) and " " in problem.said:
        # Some of those words may name a file.
        return _PHRASE_NOT_FOUND
    if isinstance(problem, MissingFolder) and (" " in problem.path.name or problem.path.suffix):
        return _PHRASE_NOT_FOUND
    if isinstance(problem, Vague) and problem.lacks == "time":
        # Most often the time was said, and this parse has hung it elsewhere.
        return _MISPLACED_TIME
    if isinstance(problem, Impossible) and problem.cause == "no-previous-folder":
        # 원래, 이전 and 뒤 far more often say something else.
        return _NO_WAY_BACK
    if isinstance(problem, Impossible) and problem.cause == "one-name-for-many":
        # 파일명 draft를 final로 changes a part of each name.
        return _ONE_NAME_FOR_MANY
    return next(cost for kinds, cost in _PENALTIES if isinstance(problem, kinds))


def _worth_offering(verdicts: list[Verdict]) -> Verdict | None:
    """Where the best reading finds nothing, one that is nearly as good is offered as a question."""
    for verdict in verdicts:
        plan, is_near = verdict.outcome, verdict.cost <= verdicts[0].cost + _SHADE_LIKELIER
        if is_near and isinstance(plan, Proposal) and plan.changes and not plan.deletes:
            return replace(verdict, outcome=_doubted(plan))
    return None


def _explains_more(rival: Verdict, change: Proposal) -> bool:
    """A reading that makes no sense, or has no verb, is less help than the plan as a question."""
    if isinstance(rival.outcome, Missing) and rival.outcome.hint == "nothing-pointed-at":
        return not all(choice.singled_out for choice in change.choices)
    if isinstance(rival.outcome, Missing) and (change.choices or passed_over(rival.reading).asides):
        return not all(choice.singled_out for choice in change.choices) or change.deletes
    if isinstance(rival.outcome, NoneFit):
        return change.deletes and has_a_verb(rival.reading)
    if isinstance(rival.outcome, MissingFolder) and " " in rival.outcome.path.name:
        return False
    if isinstance(rival.outcome, NotFound) and " " in rival.outcome.said and not change.deletes:
        # Words that name nothing together may be the files and the folder that they go to.
        return False
    return not isinstance(rival.outcome, Senseless | NotInText) and has_a_verb(rival.reading)


def _doubted(change: Proposal) -> Proposal:
    cautions = change.finding.cautions or [Caution("far-fetched")]
    return replace(change, finding=replace(change.finding, cautions=cautions))


def _outweighs(doubt: Verdict, change: Reading) -> bool:
    """A reading that asks is much the likelier, or heeds a word that the other passes over.

    With nothing to point at, 그 파일들 전부 지워 is no hesitant way to delete every file.
    """
    heeds_more = len(doubt.reading.skipped) < len(change.skipped)
    lead = change.cost - doubt.reading.cost
    if type(doubt.outcome) is NoRequest:
        # A statement may yield to a reading that only shows something, but hardly to a change.
        return lead > -_DECLINING_LEAD
    if isinstance(doubt.outcome, NoneFit) and lead > _SHADE_LIKELIER:
        # 1시간 전 파일 may be none at all, which is no reason to read 1시 간.
        return True
    if isinstance(doubt.outcome, Missing) and doubt.outcome.hint == "nothing-pointed-at":
        # With no copy just made, 복사본 is a word in a name.
        return heeds_more and lead > 0
    if isinstance(doubt.outcome, Question):
        return lead > (0.0 if heeds_more else _FAR_FETCHED)
    # 전에 is not understood after a verb, but it is no 저, 네.
    return isinstance(doubt.outcome, Senseless) and heeds_more and lead > _FAR_FETCHED
