"""보여 주다, 찾다, 세다, and questions."""

from dinx.actions.action import Action
from dinx.actions.count import Count
from dinx.actions.help import ShowHelp
from dinx.actions.open import Open
from dinx.actions.show import Show
from dinx.actions.space import ShowSpace
from dinx.declines import Senseless
from dinx.meaning.bearings import Bearings
from dinx.meaning.overviews import overview, past, space
from dinx.meaning.phrase import POLITENESS, Phrase
from dinx.meaning.questions import rephrased
from dinx.meaning.readers import reads
from dinx.meaning.text import about_text, question_about_text
from dinx.meaning.view import counted, view
from dinx.query.files import Purpose

_PURPOSES: dict[str, Purpose] = {
    "read": "read",
    "tell": "ask",
    "know": "ask",
    "find": "find",
    "open": "read",
    "play": "read",
}
_OPENING = ("open", "play", "put-up")


@reads("show", Show, reads_only=True)
def show(verb: Phrase, bearings: Bearings) -> Action:
    if verb.value == "draw" and not verb.holds("tree"):
        raise Senseless(verb)
    if verb.value == "print" and verb.holds("wish"):
        # 사진 찍고 싶어 is about a camera.
        raise Senseless(verb)
    is_bare = all(role in ("", *POLITENESS) for role, _ in verb.slots)
    if verb.value in _OPENING and is_bare and not bearings.before:
        verb.put("theme", Phrase.implied("pronoun", "file"))
    shown = view(verb, bearings, _PURPOSES.get(verb.value, "show"))
    in_a_window = verb.take_if("screen", "window")
    if not isinstance(shown, Show) or not (in_a_window or verb.value in _OPENING):
        if verb.value == "play":
            raise Senseless(verb)
        return Open(shown, only_media=True, doubt=shown.doubt) if isinstance(shown, Show) else shown
    needs_window = in_a_window or verb.value == "play"
    return Open(shown, needs_window, only_one=verb.value == "put-up" and not in_a_window)


@reads("space", ShowSpace, reads_only=True)
def show_space(verb: Phrase, bearings: Bearings) -> Action:
    return space(verb, bearings)


@reads("ask", Show, reads_only=True)
def ask(verb: Phrase, bearings: Bearings) -> Action:
    if verb.value == "space":
        return space(verb, bearings)
    if verb.value in ("past", "past-deleted"):
        return past(verb, bearings)
    return question_about_text(verb, bearings) or view(rephrased(verb), bearings, "ask")


@reads("count", Count, reads_only=True)
def count(verb: Phrase, bearings: Bearings) -> Action:
    theme = verb.peek("theme")
    if whole := overview(verb, bearings, "ask"):
        return whole
    if (theme and theme.head in ("ask", "tally", "size", "and")) or verb.peek("part"):
        return view(verb, bearings, "ask")
    if theme is None and not (bearings.before or verb.peek("source")):
        raise Senseless(verb)
    return about_text(verb, bearings, "ask") or counted(verb, verb.take("theme"), bearings)


@reads("help", ShowHelp, reads_only=True)
def help_(verb: Phrase, bearings: Bearings) -> Action:
    # 뭐 해 is small talk, and 뭘 할 수 있어 is not.
    if verb.value == "how":
        verb.take("asked")
        verb.take_if("tool", "pronoun")
    elif verb.take("asked") and not verb.frame.get("able"):
        raise Senseless(verb)
    return ShowHelp()
