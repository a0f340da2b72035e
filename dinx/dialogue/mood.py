"""Whether an utterance asks for something to be done at all."""

from dinx.phrase import Phrase
from dinx.problems import NotUnderstood, Refusal
from dinx.wording import tr

_REQUESTS = ("command", "plain", "propose", "will", "wish")


class Forbidden(Refusal):
    """The person said not to."""

    def __init__(self) -> None:
        super().__init__(
            tr("알겠습니다. 아무것도 하지 않습니다.", "Understood. Nothing will be done.")
        )


class NoRequest(NotUnderstood):
    """A statement, a what-if or a question about a change."""


def require_request(verb: Phrase, reads_only: bool) -> None:
    """Use up the mood of the last clause, and raise unless it makes a request."""
    mood = found.head if (found := verb.take("mood")) else "command"
    hoped, needed, able = (verb.take(role) for role in ("hoped", "needed", "able"))
    favour, queried = verb.peek("favour"), verb.take("queried")
    if verb.take("negated") or verb.take("unable"):
        raise Forbidden
    if (
        verb.head in ("ask", "compare")
        and mood not in ("state", "wish")
        and not verb.peek("supposed")
    ):
        verb.take("tense")
        verb.take("intended")
        return
    if (verb.take("tense") and not hoped) or verb.take("passive"):
        raise NoRequest(
            tr(
                "지난 일을 말씀하신 것 같아 아무것도 하지 않습니다.",
                "That sounds like something that already happened, so nothing will be done.",
            )
        )
    intended = verb.take("intended")
    if (
        hoped
        or verb.value == "please"
        or any(filler.head == "hope" for role, filler in verb.slots if role == "favour")
    ):
        is_request = not queried or mood == "command"
    elif needed:
        is_request = not queried and mood in ("plain", "state")
    elif mood == "state":
        is_request = reads_only and intended is not None
    elif reads_only or (favour and mood != "wonder"):
        is_request = True
    else:
        is_request = mood in _REQUESTS and not able and not (queried and mood in ("plain", "wish"))
    if verb.take("supposed") or not is_request:
        raise NoRequest(
            tr(
                "해 달라는 말인지 분명하지 않아 아무것도 하지 않습니다. '…해 줘'라고 말해 주세요.",
                "That may not be a request, so nothing will be done. End it with '…해 줘'.",
            )
        )
