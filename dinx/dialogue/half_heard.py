"""The question about the part of a spoken request that was not heard."""

from typing import TYPE_CHECKING

from dinx.dialogue.planning import Proposal
from dinx.dialogue.turn import Turn
from dinx.meaning.context import Context
from dinx.problems import NotUnderstood, Problem, Question

if TYPE_CHECKING:
    from skope.decoding.candidates import Gap


class HalfHeard(Question):
    """An answer goes into the `gap`, and the whole is understood in `context`."""

    def __init__(
        self, gap: "Gap", context: Context, as_it_stands: Proposal | Problem | None
    ) -> None:
        self.gap, self.context = gap, context
        self.as_it_stands = as_it_stands
        super().__init__(reason="unsure")

    def with_words(self, words: str) -> str:
        return " ".join(filter(None, [self.gap.before.text, words.strip(), self.gap.after.text]))


def better_of(alone: Turn, inserted: Turn) -> Turn:
    """An utterance after the question is the missing part, unless it makes more sense alone."""
    return alone if _sense(alone) > _sense(inserted) or alone.answer else inserted


def _sense(turn: Turn) -> int:
    if isinstance(turn.outcome, Proposal):
        return 2
    return 0 if isinstance(turn.outcome, NotUnderstood | HalfHeard) else 1
