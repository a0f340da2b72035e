"""What is said to the shell itself, or about the review that is on screen."""

from dataclasses import replace
from typing import cast

from dinx.controls import Control, Controlling
from dinx.declines import Senseless
from dinx.meaning.amounts import count
from dinx.meaning.answers import position_in
from dinx.meaning.context import Asked, Context
from dinx.meaning.mood import require_request
from dinx.meaning.phrase import Phrase


def require_no_control(phrase: Phrase, context: Context) -> None:
    if phrase.head == "control":
        if phrase.sort == "act":
            require_request(phrase, reads_only=False)
        control = (phrase.take("view") or phrase).value
        phrase.require_all_read()
        raise Controlling(cast(Control, control))
    is_a_count = phrase.head in ("pieces", "several") and not phrase.case
    if is_a_count and context.open and phrase.attempt(count) == context.count_to_confirm:
        raise Controlling("confirm")


def left_out(phrase: Phrase, context: Context) -> Asked | None:
    """두 번째 거는 빼고 and 3번 빼 줘 name files by their numbers in the review."""
    if phrase.head not in ("except", "leave-out"):
        return None
    unwanted = (phrase.peek("of") or phrase.peek("theme") or phrase).copy()
    positions = [position_in(part) for part in unwanted.parts()]
    if not (context.last and context.open and context.reviewed and all(positions)):
        return None
    if max(positions) > len(context.reviewed) or phrase.peek("negated"):
        raise Senseless(unwanted)
    paths = {context.reviewed[position - 1] for position in positions}
    return replace(context.last, taken_out=context.last.taken_out | paths)
