"""The conversation so far."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from dinx.phrase import Phrase
from dinx.problems import Problem, Question
from dinx.scene import Memory, Scene
from dinx.wording import tr


@dataclass(frozen=True)
class Request:
    """A whole request, with what the person has since said about it."""

    phrase: Phrase
    answers: Mapping[str, Path] = field(default_factory=dict)
    granted: frozenset[str] = frozenset()
    spared: frozenset[str] = frozenset()
    earlier: str = ""
    """What was said of it before the latest utterance."""
    new_names: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Each new name that was heard, with the Latin spellings that are offered for it."""


class TwoReadings(Question):
    """An utterance may be either of two requests, which would change different things."""

    def __init__(self, requests: tuple[Request, Request], summaries: tuple[str, str]) -> None:
        both = f"1) {summaries[0]} 2) {summaries[1]}"
        super().__init__(tr(f"어느 쪽인가요? {both}", f"Which do you mean? {both}"))
        self.requests = requests


@dataclass(frozen=True)
class Context:
    cwd: Path
    memory: Memory = field(default_factory=Memory)
    last: Request | None = None
    open: bool = False
    """Whether the last request was left undone, so that a fragment corrects it."""
    question: Problem | None = None
    """What DINX asked about the last request."""

    def scene(self, request: Request | None = None) -> Scene:
        if request is None:
            return Scene(self.cwd, self.memory)
        return Scene(self.cwd, self.memory, request.answers, request.granted, request.spared)
