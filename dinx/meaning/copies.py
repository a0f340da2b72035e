"""Requests about identical files: 중복 파일, 두 번 받은 거, a.pdf랑 똑같은 파일."""

from typing import NamedTuple

from dinx.declines import Senseless
from dinx.meaning.amounts import count
from dinx.meaning.bearings import Bearings
from dinx.meaning.files import read_files
from dinx.meaning.groupings import bulk
from dinx.meaning.phrase import Phrase
from dinx.query.bulk import Bulk
from dinx.query.copies import Keep
from dinx.query.files import Files, Purpose


class AboutCopies(NamedTuple):
    files: Bulk
    of: Files | None
    keep: Keep


def is_about_copies(theme: Phrase | None) -> bool:
    if theme is None or theme.sort not in ("name", "file"):
        return False
    return theme.head == "copies" or any(
        role == "which" and filler.head == "repeated" for role, filler in theme.slots
    )


def supply_copies(verb: Phrase, bearings: Bearings) -> None:
    """원본만 남기고 정리해 is about identical files, unless a copy was just made.

    So is 하나만 남기고 지워, once some have been listed.
    """
    shown = None if bearings.before else bearings.discourse.just_shown
    if shown and shown.lists_copies and keeps_any_one(verb) and not verb.peek("theme"):
        verb.put("theme", Phrase.implied("copies", "file", among=Phrase.implied("pronoun")))
    scope = verb.peek("scope")
    keeps_originals = scope is not None and scope.head == "except" and scope.holds("original")
    if keeps_originals and not (verb.peek("theme") or bearings.discourse.made or bearings.before):
        verb.put("theme", Phrase.implied("copies", "file"))


def keeps_any_one(verb: Phrase) -> bool:
    """하나만 남기고, which does not say which, is said of files that are all the same."""
    kept = (scope := verb.peek("scope")) and scope.head == "except" and scope.peek("of")
    return bool(kept and kept.head == "pieces" and kept.attempt(count) == 1)


def read_copies(verb: Phrase, theme: Phrase, bearings: Bearings, purpose: Purpose) -> AboutCopies:
    """The caller has taken `theme` from the verb."""
    of = None
    for clause in [f for role, f in theme.slots if role == "which" and f.head == "repeated"]:
        clause.take("tense")
        clause.take_if("aspect", "content")
        clause.manner("identical")
        if other := clause.take("other"):
            of = read_files(other, bearings)
    theme.take_if("which", "repeated")
    keep = _kept(verb) or _kept(theme) or "plainest"
    verb.manner("identical")
    files = Phrase.implied("entry", "file") if theme.head == "copies" else theme
    if theme.head == "copies":
        files.slots, theme.slots = theme.slots, [("", files)]
    if files.head == "entry" and [role for role, _ in files.slots if role] == ["among"]:
        # 견적서 겹치는 것
        files = files.need("among")
    # 똑같은 사진 두 개씩 있는 거 says it twice.
    files.take_if("which", "same")
    files.take_if("which", "repeated")
    return AboutCopies(bulk(verb, files, bearings, purpose), of, keep)


def _kept(holder: Phrase) -> Keep | None:
    """하나만, 원본만 and 최신 것만 남기고 are said of each set of copies."""
    for index, (role, scope) in enumerate(holder.slots):
        kept = scope.peek("of") if role and scope.head == "except" else None
        if kept is None or kept.holds("name", "known", "guess", "kind", "folder", "quote"):
            continue
        number = kept if kept.sort == "count" else kept.peek("limit")
        if (number or kept.head == "several") and count((number or kept).copy()) != 1:
            raise Senseless(kept)
        keep: Keep
        if kept.holds("recent", "latest"):
            keep = "newest"
        elif kept.holds("old", "long-ago"):
            keep = "oldest"
        elif kept.head in ("original", "pieces", "several") and not kept.peek("which"):
            keep = "plainest"
        else:
            continue
        scope.whole()
        holder.slots[index] = "", scope
        return keep
    return None
