"""One utterance, understood and waiting to be answered."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal

from dinx.declines import Forbidden
from dinx.dialogue.planning import Proposal
from dinx.dialogue.ranking import Verdict
from dinx.meaning.context import Asked
from dinx.meaning.glance import CLOSING_TAGS, answer_in
from dinx.problems import Problem
from skope.lattice import PhonemeLattice

if TYPE_CHECKING:
    from skope.acoustic.scores import FrameScores


@dataclass(frozen=True)
class Turn:
    """`verdicts` are the readings that were tried; the first is the one that gave the outcome."""

    heard: str
    outcome: Proposal | Problem
    verdicts: Sequence[Verdict] = ()
    lattice: PhonemeLattice | None = None
    spoken: bool = False
    scores: "FrameScores | None" = None
    command_line: Asked | None = None
    is_doubtful: bool = False
    """It was heard well enough to show something, but not for a change to build on that."""

    @property
    def request(self) -> Asked | None:
        return self.verdicts[0].request if self.verdicts else self.command_line

    @property
    def answer(self) -> Literal["yes", "no"] | None:
        """Whether the utterance was nothing but a yes or a no."""
        if isinstance(self.outcome, Forbidden):
            return "no"
        return answer_in(self.verdicts[0].reading) if self.verdicts else None

    @property
    def is_agreed(self) -> bool:
        """Whether it is the yes to a question that showed this plan, so that it needs no other."""
        request = self.request
        is_small = isinstance(self.outcome, Proposal) and not self.outcome.plan.is_large
        return is_small and request is not None and "plan" in request.granted

    def taken_as(self, verdict: Verdict) -> "Turn":
        """The same utterance in another of its readings."""
        others = [other for other in self.verdicts if other is not verdict]
        return replace(
            self, heard=verdict.reading.text, outcome=verdict.outcome, verdicts=[verdict, *others]
        )

    def in_its_next_reading(self) -> "Turn":
        first, second, *others = self.verdicts
        return replace(self, verdicts=[second, *others, first]).taken_as(second)

    @property
    def is_whole_request(self) -> bool:
        """Whether it is a plan whose sentence has closed, so that no more words are to come."""
        if not isinstance(self.outcome, Proposal) or not self.verdicts:
            return False
        *earlier, last = (morph.morpheme for morph in self.verdicts[0].reading.morphs)
        if not earlier or (last.right_tag or last.tag) not in CLOSING_TAGS:
            return False
        # 지워 closes a sentence, but it also begins 지워 주지 마.
        may_go_on = last.lemma == "어" and earlier[-1].tag != "verb.auxiliary"
        return not (may_go_on and self.outcome.changes)

    @property
    def needs_consent(self) -> bool:
        return isinstance(self.outcome, Proposal) and self.outcome.changes

    @property
    def needs_own_consent(self) -> bool:
        return isinstance(self.outcome, Proposal) and self.outcome.plan.needs_own_consent
