"""A fragment after a request that was done: it corrects that request, narrows it or repeats it."""

from dataclasses import replace

from dinx.declines import NoVerb
from dinx.meaning.amending import ADVERB_ROLES, amended
from dinx.meaning.context import Asked, Context
from dinx.meaning.exchanging import exchanged
from dinx.meaning.phrase import Phrase
from dinx.meaning.readers import COMMAND_LINE, reads_only
from dinx.meaning.text.draft import ITEMS
from dinx.meaning.verbless import said_as, unsaid_verb
from skope.engine import Reading

# These only add files, so trashing what they made takes them back.
_ADDING = ("copy", "pack", "unpack")


def followed_up(
    reading: Reading, whole: Phrase, pieces: list[Phrase], context: Context
) -> Asked | None:
    """None if the fragment has nothing to do with the last request."""
    if context.last is None:
        return None
    last, again = context.last.said.phrase(), Asked(context.last.said)
    again = replace(again, earlier=last.text)
    takes_back = any(m.morpheme.sense in ("no", "repair") for m in reading.skipped)
    takes_back |= any(map(whole.peek, ("corrected", "withdrawn", "rejected")))
    is_correctable = takes_back and not last.peek("after") and last.head != COMMAND_LINE
    if whole.case in ("to", "at") and takes_back and context.discourse.made:
        return _with_another_goal(last, whole)
    if is_correctable and (reads_only(last) or context.offers_plan):
        if exchanged(last, whole):
            return again.reworded(last)
        if whole.sort in ITEMS and reads_only(last):
            return amended(again, pieces, None)
    is_made = last.head in _ADDING and bool(context.discourse.made)
    if is_correctable and is_made and exchanged(last, whole):
        last.put("after", unsaid_verb("delete", [("theme", _what_was_made())]))
        return again.reworded(last)
    if _narrows_the_listing(whole, context):
        theme = Phrase.implied("entry", "file", name=whole, among=Phrase.implied("pronoun"))
        return Asked(said_as(unsaid_verb("show", [("theme", theme)]), whole))
    return amended(again, pieces, None) if _continues(last, pieces) else None


def _what_was_made() -> Phrase:
    return Phrase.implied("copy-of", "file")


def _with_another_goal(last: Phrase, goal: Phrase) -> Asked:
    """아니, 보관으로 after a change was made: what it made goes there, or takes that name."""
    if last.peek("after") or last.head not in ("move", "copy", "rename", "make"):
        raise NoVerb()
    head = "move" if last.head in ("move", "copy") or goal.case == "at" else "rename"
    verb = unsaid_verb(head, [("theme", _what_was_made()), ("goal", goal)])
    return Asked(said_as(verb, goal), earlier=last.text)


def as_before(verb: Phrase, context: Context) -> Asked:
    """참고문헌도 옮겨: the same verb, about something else too, goes where the last one went."""
    last, theme = context.last.said.phrase() if context.last else None, verb.peek("theme")
    places = ("goal", "place")
    if (
        last
        and last.head == verb.head
        and theme
        and theme.peek("also")
        and not any(map(verb.peek, places))
    ):
        verb.slots += [(role, filler.copy()) for role, filler in last.slots if role in places]
    return Asked(verb.frozen())


def _narrows_the_listing(phrase: Phrase, context: Context) -> bool:
    """견적서만, after a listing."""
    shown = context.discourse.just_shown
    is_a_name = phrase.head == "name" and phrase.case == "focus" and not phrase.slots
    return is_a_name and bool(shown and shown.is_listing)


def _continues(last: Phrase, pieces: list[Phrase]) -> bool:
    """가계부도 repeats any request. Other fragments repeat only one that changed nothing."""
    if any(piece.sort == "line" and piece.holds("guess") for piece in pieces):
        # Any words at all could be taken for something to look for.
        return False
    if any(piece.peek("also") for piece in pieces):
        return True
    if [piece.case for piece in pieces] in (["topic", "to"], ["topic", "at"]):
        # 일기는 보관으로
        return last.head in ("copy", "move") and not last.peek("after")
    if last.peek("after") or not reads_only(last) or pieces[-1].sort == "statistic":
        return False
    return all(
        piece.case in ("topic", "to", "from")
        or piece.sort in ("order", "count", "line", "edge")
        or piece.head in ADVERB_ROLES
        or (piece.head == "kind" and not piece.slots)
        for piece in pieces
    )
