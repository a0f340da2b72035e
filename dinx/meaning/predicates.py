"""What a relative clause or a determiner says of a file, as a predicate."""

from collections.abc import Callable, Sequence
from datetime import datetime
from typing import NamedTuple

from dinx.declines import Senseless
from dinx.meaning import name_tests
from dinx.meaning.amounts import GREATER, amount, amount_range
from dinx.meaning.modes import octal_mode, rights_of
from dinx.meaning.patterns import literal, pattern
from dinx.meaning.phrase import Phrase
from dinx.meaning.times import aged, common_period, edges, period
from dinx.query.files import Exceeds, Files, InSomeYear
from dinx.query.kinds import is_a_kind_of_file
from dinx.query.predicates import (
    AccountsFor,
    AllOf,
    AnyOf,
    Dated,
    Event,
    Is,
    ModeIs,
    NameHas,
    NameLength,
    Not,
    OwnedBy,
    Permits,
    Predicate,
    Right,
    SizeIn,
    Timed,
    all_of,
    any_of,
)
from dinx.query.ranges import Range, above, below
from dinx.query.text.sought import Sought
from dinx.questions import Vague

EVENTS: dict[str, Event] = {
    "modified": "modified",
    "created": "created",
    "accessed": "accessed",
    "taken": "taken",
}
_RIGHTS: dict[str, Right] = {"r": "r", "w": "w", "x": "x", "delete": "delete"}


class Surroundings(NamedTuple):
    """`other_files` reads the noun phrase that a file is compared with."""

    now: datetime
    other_files: Callable[[Phrase], Files]


def predicate(clause: Phrase, around: Surroundings) -> Predicate:
    negated = len(clause.take_all("negated")) % 2 == 1
    clause.take("tense")
    if aspect := clause.peek("aspect"):
        # 파일 이름이 …인 것: whose name goes without saying.
        aspect.take_if("of", "file")
    own = _own(clause, around, negated)
    if (before := clause.take("and")) is not None:
        own = AllOf((predicate(before, around), own))
    if (other := clause.take("or")) is not None:
        own = AnyOf((predicate(other, around), own))
    return own


def _own(clause: Phrase, around: Surroundings, negated: bool) -> Predicate:
    if clause.head in (*EVENTS, "untouched"):
        return _happened(clause, around.now, negated != (clause.head == "untouched"))
    negated ^= clause.head in ("lack", "be-not", "impossible") or bool(clause.take("unable"))
    text = clause.peek("text") or clause.peek("theme")
    # 쓸데없는, 문제가 있는: an unknown word here is far more often an idea than text to look for.
    is_idea = text and (text.sort, text.head) == ("name", "guess") and not clause.peek("aspect")
    # 동영상 있는 거 are videos.
    is_idea = is_idea or (text and is_a_kind_of_file(text.word) and text.head != "quote")
    if text and is_idea and clause.head in ("exist", "lack"):
        raise Senseless(text)
    affirmed = _affirmed(clause, around)
    return Not(affirmed) if negated else affirmed


def _affirmed(clause: Phrase, around: Surroundings) -> Predicate:
    if clause.sort == "time":
        is_yearless, when = _is_yearless([clause]), period(clause, around.now)
        if clause.head in ("recent", "just-now"):
            return Timed("modified", when)
        return InSomeYear(Dated(when)) if is_yearless else Dated(when)
    if clause.sort == "size":
        return SizeIn(amount_range(clause))
    match clause.head:
        case "may" if clause.take("able") or clause.frame.get("unable"):
            clause.take_if("agent", "me")
            return Permits(_RIGHTS[clause.value])
        case "possible" | "impossible" if (deed := clause.need("deed")).head == "may":
            clause.take_if("agent", "me")
            return Permits(_RIGHTS[deed.value])
        case "executable":
            return Permits("x")
        case "read-only":
            return Is("read-only")
        case "mine":
            return OwnedBy()
        case "owned":
            return _owned(clause.need("owner"))
        case "empty" | "emptied":
            clause.take_if("aspect", "content")
            return Is("empty")
        case "start" | "end" | "follow" | "anchored" | "contain" | "written":
            return name_tests.holding(clause)
        case "exist" | "lack":
            return _having(clause)
        case "be" | "be-not":
            return _being(clause, around.now)
        case "exceed" | "reach":
            return _reaching(clause, around.now)
        case head if head in GREATER or head == "old":
            return _compared(clause, around)
    raise Senseless(clause)


def _happened(clause: Phrase, now: datetime, negated: bool) -> Predicate:
    found = [_owned(agent)] if (agent := clause.take("agent")) else []
    found += [AccountsFor(literal(origin)) for origin in clause.take_all("origin")]
    times = clause.take_all("when")
    if not times and agent and not agent.case and agent.head == "me":
        # 잘 나온 is no 나, 온.
        raise Senseless(clause)
    if not times and (negated or not found or clause.head != "created"):
        raise Vague("time", clause.text)
    # In 최근 2주 안에, the span says how recent.
    times = [time for time in times if time.head != "recent" or time.slots] or times
    for time in times:
        if time.head == "bound" and time.value in ("over", "at-least") and not negated:
            raise Senseless(time)
    if times:
        is_yearless = _is_yearless(times)
        timed = Timed(EVENTS.get(clause.head, "modified"), common_period(times, now))
        found.append(Not(timed) if negated else InSomeYear(timed) if is_yearless else timed)
    return all_of(found)


def _is_yearless(times: Sequence[Phrase]) -> bool:
    """8월 and 9월이랑 10월, but not 작년 8월 or 8월 이후."""
    frames = [frame for time in times for frame in time.frame.walk() if frame.sort == "time"]
    is_closed = all(frame.case not in ("since", "until") for frame in frames)
    return is_closed and all(frame.head in ("month", "named-month", "either") for frame in frames)


def _owned(owner: Phrase) -> Predicate:
    if owner.head == "me":
        return OwnedBy()
    if owner.head == "party" and owner.value == "o":
        return Not(OwnedBy())
    name = "root" if owner.head == "root" else literal(owner)
    # An account's name is in Latin letters. 김철수가 낸 것 has 김철수 in the file's name.
    return OwnedBy(name) if name.isascii() else AccountsFor(name)


def _having(clause: Phrase) -> Predicate:
    theme = clause.peek("theme")
    if theme is None or theme.sort in ("file", "folder"):
        raise Senseless(clause)
    if theme.sort not in ("label", "content", "mode"):
        clause.put("text", theme)
        clause.drop("theme")
        return name_tests.holding(clause)
    clause.take("theme")
    if theme.head == "extension":
        return Is("with-extension")
    if theme.head == "content":
        return Not(Is("empty"))
    return all_of([Permits(_RIGHTS[right]) for right in rights_of(theme)])


def _being(clause: Phrase, now: datetime) -> Predicate:
    aspect, value = clause.take("aspect"), clause.need("value")
    about = aspect.head if aspect else ""
    if value.peek("also") and value.head not in ("and", "or"):
        # The first name of jpg도 png도 아닌 has been left outside.
        raise Senseless(clause)
    if value.head == "owned" and not aspect:
        return _owned(value.need("owner"))
    if event := clause.take("event"):
        return _in_range(value, amount_range(value), event.head, now)
    if aspect and about == "affix":
        return NameHas(pattern(value), "start" if aspect.value == "first" else "end")
    if about == "label" and value.head in ("script", "numeral"):
        return name_tests.written_in(value)
    if (value.sort, about) in (("size", ""), ("size", "size")) or value.sort == "length":
        return _in_range(value, amount_range(value), about, now)
    if value.sort == "time" and about == "timestamp":
        return Timed("modified", period(value, now))
    if value.head == "read-only" and about in ("", "mode"):
        return Is("read-only")
    if about == "size" and value.word == "0":
        return SizeIn(Range(0, 0))
    if about == "mode":
        return ModeIs(octal_mode(value))
    if about in ("owner", "party"):
        return _owned(value)
    if about == "label":
        return any_of([NameHas(Sought.of(literal(part)), "whole") for part in value.parts()])
    if about in ("", "extension", "file-type"):
        # jpg나 png가 아닌 and txt도 pdf도 아닌 deny every one of them.
        return any_of([_sort_of_file(part, bool(aspect)) for part in value.parts()])
    raise Senseless(clause)


def _sort_of_file(value: Phrase, is_marked: bool) -> Predicate:
    """폴더, pdf 파일 or .txt. `is_marked` means that 확장자 or 형식 was said."""
    if value.head == "file" and (kind := value.take("name")):
        return _sort_of_file(kind, is_marked)
    if value.head in ("file", "folder") and not is_marked:
        return Is("folder") if value.head == "folder" else Not(Is("folder"))
    if is_marked or value.head in ("kind", "suffixed") or value.word.startswith((".", "*")):
        return name_tests.of_kind(value)
    if value.word.isascii():
        # heic is an extension, and WIP a part of some names.
        return AnyOf((name_tests.of_kind(value), AccountsFor(literal(value))))
    if value.head == "name":
        # 한빛상사 아닌 것
        return AccountsFor(literal(value))
    raise Senseless(value)


def _in_range(quantity: Phrase, values: Range, about: str, now: datetime) -> Predicate:
    if quantity.sort == "size" and about in ("", "size"):
        return SizeIn(values)
    if quantity.sort == "duration" and about in ("", "timestamp", *EVENTS):
        return Timed(EVENTS.get(about, "modified"), aged(values, now))
    if quantity.sort == "length" and about in ("label", "extension"):
        return NameLength("stem" if about == "label" else "extension", values)
    raise Senseless(quantity)


def _reaching(clause: Phrase, now: datetime) -> Predicate:
    """1MB가 넘는, 만든 지 30일 지난, 1MB가 안 되는."""
    quantity, aspect = clause.need("amount"), clause.take("aspect") or clause.take("event")
    values = amount_range(quantity)
    if values.low == values.high:
        values = above(values.low) if clause.head == "exceed" else Range(low=values.low)
    return _in_range(quantity, values, aspect.head if aspect else "", now)


def _compared(clause: Phrase, around: Surroundings) -> Predicate:
    than, aspect = clause.need("than"), clause.take("aspect")
    clause.take_if("degree", "more")
    about = aspect.head if aspect else ""
    if clause.head == "old":
        if than.sort == "duration":
            return _in_range(than, above(amount(than)), about, around.now)
        if than.sort == "time":
            return Timed("modified", below(edges(than, around.now).low))
        return Exceeds("time", around.other_files(than), is_less=True)
    if than.sort in ("size", "length"):
        side = above if GREATER[clause.head] else below
        return _in_range(than, side(amount(than)), about, around.now)
    if about in ("", "size") and clause.head in ("big", "small"):
        return Exceeds("size", around.other_files(than), is_less=clause.head == "small")
    raise Senseless(clause)
