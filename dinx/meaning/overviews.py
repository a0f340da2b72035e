"""The requests to be shown something that are no plain listing: trash, copies, groups, space."""

from typing import Literal

from dinx.actions.action import Action
from dinx.actions.breakdown import Breakdown
from dinx.actions.duplicates import ShowCopies
from dinx.actions.history import ShowHistory
from dinx.actions.show_trash import ShowTrash
from dinx.actions.space import ShowSpace
from dinx.declines import Senseless
from dinx.meaning.bearings import Bearings
from dinx.meaning.copies import is_about_copies, read_copies
from dinx.meaning.groupings import bulk, is_grouped, read_groupings, take_by_folder
from dinx.meaning.phrase import Phrase
from dinx.meaning.recalling import Recollection, take_trash, was_deleted
from dinx.query.files import Purpose

_ASPECTS = ("tally", "size", "listing", "content", "location")


def overview(verb: Phrase, bearings: Bearings, purpose: Purpose) -> Action | None:
    """None leaves the verb as it was."""
    theme = verb.peek("theme")
    aspect = theme if theme and theme.head in _ASPECTS else None
    files = aspect.peek("of") if aspect else theme
    if files and files.sort not in ("name", "file", "folder", "place"):
        return None

    def take_files() -> None:
        verb.take("theme")
        if aspect:
            aspect.take("of")

    wants = aspect.head if aspect else "tally" if verb.head == "count" else ""
    if take_trash(verb, files) or was_deleted(files):
        take_files()
        which = Recollection(verb, files, bearings).in_the_trash()
        return ShowTrash(which, with_total=wants in ("tally", "size"))
    if files and is_about_copies(files):
        take_files()
        return ShowCopies(*read_copies(verb, files, bearings, purpose))
    if not is_grouped(verb):
        return None
    take_files()
    _take_biggest_first(verb)
    if wants in ("tally", "size") and take_by_folder(verb):
        return ShowSpace(bulk(verb, files, bearings, "show"), counts=wants == "tally")
    measures: dict[str, Literal["count", "size"]] = {"tally": "count", "size": "size"}
    by = read_groupings(verb, bearings)
    return Breakdown(bulk(verb, files, bearings, "show"), by, measures.get(wants, "names"))


def space(verb: Phrase, bearings: Bearings) -> Action:
    """뭐가 용량을 차지해, 용량 분석해 줘."""
    verb.take("tense")
    verb.take("asked")
    take_by_folder(verb)
    theme = verb.take("theme")
    owner = verb.take("place") or (theme.take("of") if theme else None)
    return ShowSpace(bulk(verb, owner, bearings, "show"))


def past(question: Phrase, bearings: Bearings) -> Action:
    """오늘 뭐 했어, 어제 뭐 지웠지."""
    if question.frame.get("tense") is None:
        # 나 뭐 하는 거지 asks nothing about the past.
        raise Senseless(question)
    question.take("tense")
    question.take_if("asked", "what")
    question.take_if("agent", "me")
    recollection = Recollection(question, None, bearings)
    if question.value == "past-deleted":
        return ShowTrash(recollection.in_the_trash())
    return ShowHistory(recollection.in_the_journal())


def _take_biggest_first(verb: Phrase) -> None:
    """The bars of a chart stand in that order anyway."""
    order = verb.peek("order")
    if order and order.holds("big", "many", "size"):
        verb.need("order").whole()
