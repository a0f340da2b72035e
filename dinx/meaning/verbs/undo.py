"""되돌리다 and 되살리다."""

from dinx.actions.action import Action
from dinx.actions.restore import Restore
from dinx.actions.undo import Undo
from dinx.declines import Senseless
from dinx.meaning.amounts import count
from dinx.meaning.bearings import Bearings
from dinx.meaning.goals import read_goal
from dinx.meaning.phrase import Phrase
from dinx.meaning.readers import reads
from dinx.meaning.recalling import Recollection, take_trash, was_deleted

# A regret is about files, so a parse that hears an edit in it has cut a name in two.
_OF_LINES = ("trim", "replace", "unique", "delete-lines", "delete-text")


@reads("undo", Undo)
def undo(verb: Phrase, bearings: Bearings) -> Action:
    is_restoring = verb.manner("restore")
    theme = verb.take("theme")
    if regret := verb.take("regret"):
        theme = _regretted(regret, theme)
    shown = bearings.discourse.just_shown
    points_at_trash = shown and shown.lists_trash and theme and theme.sort != "meta"
    if theme and points_at_trash:
        # 그중에서 메모 살려 줘
        verb.take_if("among", "pronoun")
        theme.take_if("among", "pronoun")
    if take_trash(verb, theme) or points_at_trash or verb.peek("goal") or verb.peek("place"):
        return restore(verb, theme, bearings)
    if bearings.before:
        raise Senseless(verb)
    if limit := verb.take("limit") or (theme.take("limit") if theme else None):
        limit.take("edge")
        verb.take_if("manner", "all")
    is_deletion = was_deleted(theme)
    which = Recollection(verb, theme, bearings).in_the_journal()
    if verb.value == "turn" and which.files.phrases and not (which.deeds or is_restoring):
        # deploy.sh 돌려 줘 asks to run it.
        raise Senseless(verb)
    is_guess = theme is not None and theme.holds("guess") and not is_deletion
    return Undo(count(limit) if limit else 1, which, is_guess)


def restore(verb: Phrase, theme: Phrase | None, bearings: Bearings) -> Action:
    verb.manner("restore")
    goal = read_goal(verb, bearings)
    if theme is None and not verb.holds("all"):
        verb.caution("all-assumed")
    return Restore(Recollection(verb, theme, bearings).in_the_trash(), goal)


def _regretted(regret: Phrase, theme: Phrase | None) -> Phrase:
    """보고서를 잘못 지웠다, 되돌려 줘 is 지운 보고서를 되돌려 줘."""
    is_told = regret.peek("tense") or regret.take_if("mood", "state") or regret.holds("manner")
    if (
        theme
        or not (is_told and regret.sort == "act")
        or regret.head in _OF_LINES
        or regret.holds("symbolic")
    ):
        raise Senseless(regret)
    files = regret.peek("theme")
    files = files.copy() if files and files.sort in ("name", "file", "folder") else None
    theme = files or Phrase.implied("change-made", "meta")
    if regret.head == "delete":
        theme.slots.append(("which", Phrase.implied("did=deleted")))
    regret.whole()
    regret.slots.append(("", theme))
    return theme
