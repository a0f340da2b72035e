"""Which requests to delete or to change are about the text of a file."""

from dataclasses import replace

from dinx.actions.action import Action
from dinx.actions.delete_lines import DeleteLines
from dinx.actions.set_value import SetValue
from dinx.declines import Senseless
from dinx.meaning.bearings import Bearings
from dinx.meaning.patterns import literal, pattern
from dinx.meaning.phrase import Phrase
from dinx.meaning.text.draft import TextDraft, is_files
from dinx.meaning.text.lines import read_part


def edit_of_text(verb: Phrase, bearings: Bearings) -> Action | None:
    """None if the clause is about files and not their text. The verb is then left as it was."""
    theme = verb.peek("theme")
    if theme is None or theme.sort != "name" or verb.head != "rename" or verb.peek("aspect"):
        return None
    role = next((role for role in ("in", "beside") if is_files(theme.peek(role), bearings)), None)
    if (
        role is None
        or verb.value
        or not verb.peek("goal")
        or is_files(Phrase(theme.frame, theme.word), bearings)
    ):
        return None
    # config.json port 9090으로 바꿔
    draft = TextDraft(verb, bearings)
    draft.read_from(verb.need("theme").need(role))
    return SetValue(draft.text(), pattern(theme), literal(verb.need("goal")))


def deleting_lines(verb: Phrase, lines: Phrase, bearings: Bearings, keeps: bool = False) -> Action:
    draft = TextDraft(verb, bearings)
    shown = bearings.discourse.just_shown
    if lines.take_if("which", "that") and (bearings.follows_lines or (shown and shown.is_excerpt)):
        draft.continues = True
    read_part(draft, lines)
    text = draft.text()
    if not (text.stages or text.continues):
        raise Senseless(lines)
    # A search with no file goes through everything below here, which no deletion may.
    return DeleteLines(replace(text, is_search=False), keeps, doubt=draft.doubt)
