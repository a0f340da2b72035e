"""The conversation so far, which the next utterance is read against."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from dinx.meaning.phrase import Phrase, Said
from dinx.problems import Problem, Question
from dinx.query.discourse import Discourse
from dinx.query.world import Grant, World


@dataclass(frozen=True)
class Asked:
    """The words of a whole request, with what the person has since said about it."""

    said: Said
    answers: Mapping[str, Sequence[str]] = field(default_factory=dict)
    granted: frozenset[Grant] = frozenset()
    taken_out: frozenset[str] = frozenset()
    earlier: str = ""
    """What was said of it before the latest utterance."""
    new_names: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Each new name that was heard, with the Latin spellings that are offered for it."""

    def reworded(self, phrase: Phrase) -> "Asked":
        """A yes to one plan is no yes to another."""
        return replace(self, said=phrase.frozen(), granted=self.granted - {"plan"})

    def granting(self, grant: Grant) -> "Asked":
        return replace(self, granted=self.granted | {grant})

    def answering(self, said: str, meant: Sequence[str]) -> "Asked":
        return replace(self, answers={**self.answers, said: meant})


class TwoReadings(Question):
    """An utterance may be either of two requests, which would change different things."""

    reason = "ambiguous"

    def __init__(self, requests: tuple[Asked, Asked], summaries: tuple[str, str]) -> None:
        super().__init__()
        self.requests, self.choices = requests, summaries


@dataclass(frozen=True)
class Context:
    cwd: Path
    discourse: Discourse = field(default_factory=Discourse)
    last: Asked | None = None
    open: bool = False
    """Whether the last request was left undone, so that a fragment corrects it."""
    question: Problem | None = None
    """What DINX asked about the last request."""
    offers_plan: bool = False
    """The last request only showed a change, which a yes now makes."""
    reviewed: Sequence[str] = ()
    """The files of the review on screen, in the order of their numbers."""
    new_names: Sequence[str] = ()
    """The words in that review that name something to be made."""
    strays: int = 0
    """How many utterances in a row were not understood."""
    count_to_confirm: int = 0
    """For a very large change, the number that must be said in place of a yes."""
    is_doubtful: bool = False
    """Whether what was last shown comes from a request that may have been misheard."""

    def world(self, asked: Asked | None = None) -> World:
        if asked is None:
            return World(self.cwd, self.discourse)
        return World(self.cwd, self.discourse, asked.answers, asked.granted, asked.taken_out)
