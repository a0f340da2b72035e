"""The question about the part of a spoken request that was not heard."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from dinx.dialogue.context import Context
from dinx.dialogue.interpret import Proposal
from dinx.dialogue.turn import Turn
from dinx.files.printable import printable
from dinx.problems import NotUnderstood, Problem, Question
from dinx.questions import Missing
from dinx.wording import tr

if TYPE_CHECKING:
    from skope.acoustic.clip import ScoredClip


@dataclass(frozen=True)
class Side:
    """What was clear on one side of the gap, for a typed answer and for a spoken one."""

    text: str
    clip: "ScoredClip"


class HalfHeard(Question):
    """An answer goes between `before` and `after`, and the whole is understood in `context`."""

    def __init__(
        self, before: Side, after: Side, context: Context, as_it_stands: Proposal | Problem | None
    ) -> None:
        self.before, self.after, self.context = before, after, context
        said = printable(self.with_words("…"))
        lead = tr(f"'{said}'에서 … 부분을 듣지 못했습니다.", f"I missed a part of '{said}'.")
        ask = tr("그 부분만 다시 말해 주세요.", "Say just that part again.")
        if isinstance(as_it_stands, Missing):
            ask = str(as_it_stands)
        elif isinstance(as_it_stands, Proposal):
            ask += tr(' 빠진 말이 없으면 "네"라고 하세요.', ' If nothing is missing, say "네".')
        super().__init__(f"{lead} {ask}")

    def with_words(self, words: str) -> str:
        return " ".join(filter(None, [self.before.text, words.strip(), self.after.text]))


def better_of(alone: Turn, inserted: Turn) -> Turn:
    """An utterance after the question is the missing part, unless it makes more sense alone."""
    return alone if _sense(alone) > _sense(inserted) or alone.answer else inserted


def _sense(turn: Turn) -> int:
    if isinstance(turn.outcome, Proposal):
        return 2
    return 0 if isinstance(turn.outcome, NotUnderstood | HalfHeard) else 1
