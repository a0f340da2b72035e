"""How files are to be grouped (종류별로, 월별로, 사진은 사진끼리), and the files of such a job."""

from dataclasses import replace
from typing import cast

from dinx.declines import Senseless
from dinx.meaning.bearings import Bearings
from dinx.meaning.files import read_files
from dinx.meaning.patterns import literal
from dinx.meaning.phrase import Phrase
from dinx.meaning.themes import setting
from dinx.query import grouping as g
from dinx.query.bulk import Bulk
from dinx.query.files import FileQuery, Files, Pointed, Purpose

_BY_CRITERION: dict[str, g.Grouping] = {
    "file-type": g.ByKind(),
    "format": g.ByExtension(),
    "extension": g.ByExtension(),
    "label": g.ByNamePart(),
    "name-start": g.ByNamePart(),
    "affix": g.ByNamePart(),
    "timestamp": g.ByDate("day"),
}
_HEADS = (*_BY_CRITERION, "calendar-unit", "by-noun", "by-likeness", "alike")


def is_grouped(verb: Phrase) -> bool:
    return any(role == "manner" and filler.head in _HEADS for role, filler in verb.slots)


def take_by_folder(verb: Phrase) -> bool:
    """폴더별로 groups nothing anew: the folders are there already."""
    for role, manner in verb.slots:
        key = manner.peek("key") if role == "manner" and manner.head == "by-noun" else None
        if key and key.head == "folder" and not key.peek("name"):
            manner.take("key")
            return verb.take_if("manner", "by-noun")
    return False


def read_groupings(verb: Phrase, bearings: Bearings) -> tuple[g.Grouping, ...]:
    said = [f for role, f in verb.slots if role == "manner" and f.head in _HEADS]
    for manner in said:
        verb.take_if("manner", manner.head)
    sets = tuple(_set(manner, bearings) for manner in said if manner.head == "alike")
    if any(manner.head == "calendar-unit" for manner in said):
        # 찍은 날짜 기준으로 달마다 is one way.
        said = [manner for manner in said if manner.head != "timestamp"]
    others = (_grouping(manner) for manner in said if manner.head != "alike")
    return (*[g.Alike(sets)] * bool(sets), *dict.fromkeys(others))


def _grouping(manner: Phrase) -> g.Grouping:
    if manner.head == "by-likeness":
        return _grouping(key) if (key := manner.take("key")) else g.ByKind()
    if manner.head == "by-noun":
        return g.ByNamePart(literal(manner.need("key")))
    if manner.head != "calendar-unit":
        return _BY_CRITERION[manner.head]
    if event := manner.take("event"):
        event.take("tense")
        if event.head not in ("taken", "modified", "created"):
            raise Senseless(event)
    return g.ByDate(cast(g.Unit, manner.value), event is not None and event.head != "taken")


def _set(alike: Phrase, bearings: Bearings) -> tuple[str, Files]:
    members, topic = alike.need("members"), alike.take("topic")
    name = (members.peek("name") or members).word
    if topic:
        if (topic.peek("name") or topic).word != name:
            raise Senseless(topic)
        topic.take("name")
    return name, read_files(members, bearings, "find", FileQuery(every=True))


def bulk(verb: Phrase, theme: Phrase | None, bearings: Bearings, purpose: Purpose) -> Bulk:
    """A name means all its matches here, and nothing said means the whole folder."""
    if theme and theme.head == "pronoun" and not (theme.slots or bearings.has_focus):
        # With nothing said before, 이거 is what lies here.
        theme = None
    around = setting(verb, theme, bearings, purpose)
    shown = bearings.discourse.just_shown
    if theme is None and not (around.place or around.among):
        if bearings.before in ("listing", "files"):
            around = replace(around, among=Pointed("carried"))
        elif shown and shown.is_listing and not bearings.before:
            around = replace(around, among=Pointed("shown"))
    theme = theme or Phrase.implied("everything")
    is_unnamed = theme.head in ("file", "entry") and not theme.peek("name")
    every = around.every or is_unnamed
    files = read_files(theme, bearings, purpose, replace(around, is_group=True, every=every))
    return Bulk(files, around)
