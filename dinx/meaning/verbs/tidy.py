"""정리하다, 나누다 and 합치다."""

from dinx.actions.action import Action
from dinx.actions.duplicates import RemoveCopies
from dinx.actions.merge import Merge
from dinx.actions.tidy import Tidy
from dinx.declines import Senseless
from dinx.meaning.bearings import Bearings
from dinx.meaning.copies import is_about_copies, read_copies, supply_copies
from dinx.meaning.goals import goal_of, read_goal
from dinx.meaning.groupings import bulk, read_groupings
from dinx.meaning.phrase import Phrase
from dinx.meaning.readers import reads
from dinx.meaning.themes import files_to_change


@reads("tidy", Tidy)
def tidy(verb: Phrase, bearings: Bearings) -> Action:
    """Any verb that is told how to group comes here: 월별로 옮겨, 종류별로 폴더 만들어."""
    verb.manner("apart")
    supply_copies(verb, bearings)
    if is_about_copies(verb.peek("theme")):
        return RemoveCopies(*read_copies(verb, verb.need("theme"), bearings, "change"))
    by = read_groupings(verb, bearings)
    if (order := verb.take("order")) and not by:
        # 크기순으로 정리해 asks for a listing.
        raise Senseless(order)
    if order and not order.take_if("key", "timestamp"):
        raise Senseless(order)
    for role in ("goal", "place", *["theme"] * (verb.head == "make")):
        shelf = verb.peek(role)
        if shelf and shelf.head == "folder" and all(f.head in _IDLE for _, f in shelf.slots):
            # 종류별로 폴더에 넣어: those folders are the groups.
            verb.need(role).whole()
    if (archive := verb.peek("goal")) and archive.head == "kind" and archive.word.isascii():
        # zip으로 묶어
        raise Senseless(archive)
    goal = read_goal(verb, bearings)
    files = bulk(verb, verb.take("theme"), bearings, "change")
    goal = goal and goal._replace(is_new=True)
    return Tidy(files, by, goal, copies=verb.head == "copy", is_guess=verb.head == "make")


_IDLE = ("new", "every", "plural", "subfolder")


@reads("merge", Merge)
def merge(verb: Phrase, bearings: Bearings) -> Action:
    verb.manner("together")
    other = verb.take("other")
    goal = goal_of(other, bearings) if other else read_goal(verb, bearings)
    return Merge(files_to_change(verb, bearings), goal and goal._replace(is_new=True))
