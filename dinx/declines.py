"""Why DINX does nothing, where no answer would change that."""

from typing import Literal, Protocol

from dinx.problems import NotUnderstood, Refusal


class Spoken(Protocol):
    """A part of a request that remembers its own words."""

    @property
    def said(self) -> str: ...


class Senseless(NotUnderstood):
    """The words fit the grammar, but DINX can give them no meaning in this place."""

    def __init__(self, part: Spoken) -> None:
        super().__init__()
        self.said = part.said


class Unheeded(Senseless):
    """A reading passed over words without which it says too little."""

    def __init__(self, said: str) -> None:
        NotUnderstood.__init__(self)
        self.said = said


class NoVerb(NotUnderstood):
    """A fragment with nothing before it to complete."""

    reason = "missing_part"


class NoRequest(NotUnderstood):
    """A statement, a what-if or a question about a change."""

    reason = "not_a_request"

    def __init__(self, is_past: bool = False) -> None:
        super().__init__()
        self.is_past = is_past


class Remark(NoRequest):
    """카메라 새로 살까 봐 names a file, and only says something about it."""


class Unasked(NotUnderstood):
    """A yes or a no that answers no question. It may still answer a review."""

    reason = "not_a_request"


class Unintelligible(NotUnderstood):
    """No reading makes sense. `cause` is what stopped the likeliest one, if that explains it.

    `word` is the first unknown word, and `example` a request with the same verb.
    """

    def __init__(
        self,
        cause: Senseless | NoVerb | None = None,
        word: str = "",
        example: str = "",
        is_korean: bool = True,
    ) -> None:
        super().__init__(reason=cause.reason if cause else None)
        self.cause, self.word, self.example, self.is_korean = cause, word, example, is_korean


class Forbidden(Refusal):
    """The person said not to."""

    reason = "not_a_request"


class Unsupported(Refusal):
    """DINX knows what is wanted, and cannot do it."""

    Deed = Literal[
        "send",
        "print",
        "network",
        "language",
        "media",
        "secrecy",
        "system",
        "other",
        "erase",
        "trash",
        "calendar",
        "convert",
        "compare-folders",
        "rewrite-document",
        "edit-cells",
        "run",
    ]
    reason = "unsupported"

    def __init__(self, deed: Deed) -> None:
        super().__init__()
        self.deed = deed


class AlreadySo(Refusal):
    """Things are as the request would leave them."""

    State = Literal["tidy", "no-copies", "named", "empty-trash"]
    reason = "no_such_file"

    def __init__(self, state: State) -> None:
        super().__init__()
        self.state = state


class NeedsOwnConsent(Refusal):
    """`--yes` was given in advance, and the plan deletes for good or runs a program."""

    reason = "needs_consent"


class TouchesSpared(Refusal):
    """A plan would reach a file that the request said to leave alone."""

    def __init__(self, path: str) -> None:
        super().__init__()
        self.path = path
