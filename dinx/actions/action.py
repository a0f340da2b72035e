"""A request is a row of actions, each a frozen value that knows how to plan itself."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeVar

from dinx.query.result import Output, Result
from dinx.query.world import World
from dinx.questions import Caution


@dataclass(frozen=True)
class Action(ABC):
    """`said` is the clause's words, and `doubt` the nats against having read them so."""

    said: str = field(default="", kw_only=True, compare=False)
    doubt: float = field(default=0.0, kw_only=True, compare=False)

    @abstractmethod
    def plan(self, world: World) -> Result:
        """What it comes to. This changes nothing, and raises a Problem if it cannot be done."""

    def gives(self, world: World) -> Output:
        """What it will hand to the next clause, which is read before anything is planned."""
        return "files"


@dataclass(frozen=True)
class Report(Action):
    """An action that changes nothing, and gives some lines."""

    def gives(self, world: World) -> Output:
        return "text"


class Request(NamedTuple):
    """All that one utterance asks for, in order. `overwrites` is set if it says 덮어써."""

    actions: tuple[Action, ...]
    overwrites: bool = False
    doubt: float = 0.0
    cautions: tuple[Caution, ...] = ()
    """Why the words fall short of an order, as 지워도 돼 does."""


Topic = Literal["finding", "changing", "tidying", "reading", "editing", "past", "machine"]


class Help(NamedTuple):
    topic: Topic
    korean: str
    english: str
    examples: tuple[str, ...]


HELP: dict[type[Action], Help] = {}

_A = TypeVar("_A", bound=type[Action])


def registered(topic: Topic, korean: str, english: str, *examples: str) -> Callable[[_A], _A]:
    """Put an action in the help, with what it does and one or more requests for it."""

    def register(action: _A) -> _A:
        HELP[action] = Help(topic, korean, english, examples)
        return action

    return register
