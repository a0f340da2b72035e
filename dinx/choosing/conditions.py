"""What a relative clause or a determiner says of a file, as a test."""

import math
import os
import pwd
from collections.abc import Callable
from datetime import datetime

from dinx.choosing import textual
from dinx.choosing.amounts import Range, above, amount, amount_range, below
from dinx.choosing.modes import octal_mode, rights_of
from dinx.choosing.names import stem_of, suffix_of
from dinx.choosing.patterns import literal, nfc, pattern
from dinx.choosing.selection import Condition, all_of, any_of
from dinx.choosing.times import aged, common_period, edges, period
from dinx.files.disk import access
from dinx.files.disk.entries import Entry
from dinx.files.plan.shell_command import shell_word
from dinx.phrase import Phrase, Senseless
from dinx.questions import UnknownUser, Vague
from dinx.scene import Scene
from dinx.wording import tr

_PERMISSIONS: dict[str, tuple[Callable[[Entry], bool], str]] = {
    "r": (access.may_read, "-readable"),
    "w": (access.may_write, "-writable"),
    "x": (access.may_execute, "-executable"),
    "delete": (access.may_delete, r"-execdir test -w . \; "),
}
_TIMES: dict[str, tuple[Callable[[Entry], float], str]] = {
    "modified": (lambda entry: entry.modified, "m"),
    "accessed": (lambda entry: entry.accessed, "a"),
    # A copy keeps its original's time of change, so the earlier of the two is when it was written.
    "created": (lambda entry: min(entry.created or math.inf, entry.modified), "m"),
}
GREATER = {"big": True, "many": True, "long": True, "small": False, "few": False, "short": False}

Reference = Callable[[Phrase], Entry]


def plain(test: Callable[[Entry], bool], find: str) -> Condition:
    return Condition(lambda entry, _: test(entry), find.strip())


HIDDEN = plain(lambda entry: entry.name[0] == ".", "-name '.*'")


def condition(clause: Phrase, scene: Scene, reference: Reference) -> Condition:
    """`reference` finds the file that something is compared with."""
    negated = len(clause.take_all("negated")) % 2 == 1
    clause.take("tense")
    if aspect := clause.peek("aspect"):
        # 파일 이름이 …인 것: whose name goes without saying.
        aspect.take_if("of", "file")
    own = _condition(clause, scene, reference, negated)
    if (before := clause.take("and")) is not None:
        own = all_of([condition(before, scene, reference), own])
    if (other := clause.take("or")) is not None:
        own = any_of([condition(other, scene, reference), own])
    return own


def _condition(clause: Phrase, scene: Scene, reference: Reference, negated: bool) -> Condition:
    if clause.head in (*_TIMES, "untouched"):
        return _happened(clause, scene, negated != (clause.head == "untouched"))
    negated ^= clause.head in ("lack", "be-not", "impossible") or bool(clause.take("unable"))
    text = clause.peek("text") or clause.peek("theme")
    # 쓸데없는, 문제가 있는: an unknown word here is far more often an idea than text to look for.
    is_loose = clause.head in ("exist", "lack") or (negated and clause.head not in ("start", "end"))
    if (
        is_loose
        and text
        and (text.sort, text.head) == ("name", "guess")
        and not clause.peek("aspect")
    ):
        raise Senseless(text)
    found = _affirmed(clause, scene, reference)
    if negated and any(frame.sort == "size" for frame in clause.frame.walk()):
        # A folder is neither over a size nor under it.
        return all_of([plain(lambda entry: not entry.is_folder, "! -type d"), found.negated()])
    return found.negated() if negated else found


def _affirmed(clause: Phrase, scene: Scene, reference: Reference) -> Condition:
    if clause.sort == "time":
        return _timed("modified", period(clause, scene.now))
    if clause.sort == "size":
        return _sized(amount_range(clause))
    match clause.head:
        case "may" if clause.take("able") or clause.frame.get("unable"):
            clause.take_if("agent", "me")
            return plain(*_PERMISSIONS[clause.value])
        case "possible" | "impossible" if (deed := clause.need("deed")).head == "may":
            clause.take_if("agent", "me")
            return plain(*_PERMISSIONS[deed.value])
        case "executable":
            return plain(*_PERMISSIONS["x"])
        case "read-only":
            return plain(lambda entry: not entry.mode & 0o222, "! -perm /222")
        case "mine":
            return _owned(Phrase.implied("me"))
        case "owned":
            return _owned(clause.need("owner"))
        case "empty" | "emptied":
            clause.take_if("aspect", "content")
            return _empty(scene)
        case "start" | "end" | "follow" | "anchored" | "contain" | "written":
            return textual.holding(clause, scene)
        case "exist" | "lack":
            return _having(clause, scene)
        case "be" | "be-not":
            return _being(clause, scene)
        case "exceed" | "reach":
            return _reaching(clause, scene)
        case head if head in GREATER or head == "old":
            return _compared(clause, scene, reference)
    raise Senseless(clause)


def _timed(event: str, when: Range) -> Condition:
    time_of, letter = _TIMES[event]

    def newer(moment: float) -> str:
        text = datetime.fromtimestamp(max(round(moment), 0)).isoformat(" ", "minutes")
        return f"-newer{letter}t {shell_word(text.removesuffix(' 00:00'))}"

    words = [newer(when.low)] if when.low > -math.inf else []
    words += [f"! {newer(when.high)}"] if when.high < math.inf else []
    return Condition(lambda entry, _: when.holds(time_of(entry)), " ".join(words), dated=True)


def _happened(clause: Phrase, scene: Scene, negated: bool) -> Condition:
    found = [_owned(agent)] if (agent := clause.take("agent")) else []
    times = clause.take_all("when")
    if not times and (negated or not found or clause.head != "created"):
        raise Vague(
            tr(
                f"언제 {clause.text} 것인가요? '어제 수정한'처럼 때를 함께 말해 주세요.",
                f"When do you mean by '{clause.text}'? Say the time too, as in '어제 수정한'.",
            )
        )
    # In 최근 2주 안에, the span says how recent.
    times = [time for time in times if time.head != "recent" or time.slots] or times
    for time in times:
        if time.head == "bound" and time.value in ("over", "at-least") and not negated:
            raise Senseless(time)
    if times:
        when = common_period(times, scene.now)
        timed = _timed(clause.head if clause.head in _TIMES else "modified", when)
        found.append(timed.negated() if negated else timed)
    return all_of(found)


def _sized(sizes: Range) -> Condition:
    words = [f"-size +{math.ceil(sizes.low) - 1}c"] if sizes.low > 0 else []
    words += [f"-size -{math.floor(sizes.high) + 1}c"] if sizes.high < math.inf else []
    return plain(lambda e: not e.is_folder and sizes.low <= e.size <= sizes.high, " ".join(words))


def _empty(scene: Scene) -> Condition:
    def is_empty(entry: Entry) -> bool:
        if not entry.is_folder:
            return entry.is_file and entry.size == 0
        return access.may_read(entry) and not scene.entries(entry.path)

    return plain(is_empty, "-empty")


def _owned(owner: Phrase) -> Condition:
    if owner.head == "me":
        return plain(lambda entry: entry.uid == os.geteuid(), '-user "$USER"')
    if owner.head == "party" and owner.value == "o":
        return _owned(Phrase.implied("me")).negated()
    name = "root" if owner.head == "root" else literal(owner)
    try:
        uid = pwd.getpwnam(name).pw_uid
    except (KeyError, ValueError):
        raise UnknownUser(name) from None
    return plain(lambda entry: entry.uid == uid, f"-user {shell_word(name)}")


def _having(clause: Phrase, scene: Scene) -> Condition:
    theme = clause.peek("theme")
    if theme is None or theme.sort in ("file", "folder"):
        raise Senseless(clause)
    if theme.sort not in ("label", "content", "mode"):
        clause.put("text", theme)
        clause.drop("theme")
        return textual.holding(clause, scene)
    clause.take("theme")
    if theme.head == "extension":
        return plain(lambda entry: bool(suffix_of(entry.name)), "-name '?*.*'")
    if theme.head == "content":
        return _empty(scene).negated()
    return all_of([plain(*_PERMISSIONS[right]) for right in rights_of(theme)])


def _being(clause: Phrase, scene: Scene) -> Condition:
    aspect, value = clause.take("aspect"), clause.need("value")
    about = aspect.head if aspect else ""
    if value.head == "owned" and not aspect:
        return _owned(value.need("owner"))
    if event := clause.take("event"):
        return _in_range(value, amount_range(value), event.head, scene)
    if aspect and about == "affix":
        anchors = ("^", "") if aspect.value == "first" else ("", "$")
        return textual.in_name(pattern(value), *anchors)
    if about == "label" and (value.head in ("script", "numeral")):
        return textual.written_in(value)
    if value.sort == "size" and about in ("", "size"):
        return _sized(amount_range(value))
    if value.sort == "length" and about in ("label", "extension"):
        return _name_length(about, amount_range(value))
    if value.sort == "time" and about == "timestamp":
        return _timed("modified", period(value, scene.now))
    if value.head == "read-only" and about in ("", "mode"):
        return _affirmed(value, scene, _no_reference)
    if value.sort in ("file", "folder") and not aspect and value.head in ("file", "folder"):
        wants_folder = value.head == "folder"
        return plain(
            lambda e: e.is_folder == wants_folder, "-type d" if wants_folder else "-type f"
        )
    if about == "size" and value.word == "0":
        return _sized(Range(0, 0))
    if about == "mode":
        mode = octal_mode(value)
        return plain(lambda entry: entry.mode == mode, f"-perm {mode:o}")
    if about in ("owner", "party"):
        return _owned(value)
    if about == "label":
        return any_of([_called(literal(part)) for part in value.parts()])
    if about in ("extension", "file-type") or (
        not aspect and (value.head in ("kind", "suffixed") or value.word.isascii())
    ):
        return any_of([textual.of_kind(part) for part in value.parts()])
    raise Senseless(clause)


def _no_reference(phrase: Phrase) -> Entry:
    raise Senseless(phrase)


def _called(name: str) -> Condition:
    def test(entry: Entry, loose: bool) -> bool:
        names = {nfc(entry.name), nfc(stem_of(entry.name))}
        return name.casefold() in map(str.casefold, names) if loose else name in names

    return Condition(test, rf"\( -name {shell_word(name)} -o -name {shell_word(name + '.*')} \)")


def _name_length(about: str, lengths: Range) -> Condition:
    def test(entry: Entry) -> bool:
        name = nfc(entry.name)
        return lengths.holds(len(stem_of(name)) if about == "label" else len(suffix_of(name)[1:]))

    low = math.ceil(max(lengths.low, 0))
    repeat = f"{{{low},{math.floor(lengths.high) if lengths.high < math.inf else ''}}}"
    regex = rf".*/[^/]{repeat}(\.[^./]*)?" if about == "label" else rf".*\.[^./]{repeat}"
    return plain(test, f"-regextype egrep -regex '{regex}'")


def _in_range(quantity: Phrase, values: Range, about: str, scene: Scene) -> Condition:
    if quantity.sort == "size" and about in ("", "size"):
        return _sized(values)
    if quantity.sort == "duration" and about in ("", "timestamp", *_TIMES):
        return _timed(about if about in _TIMES else "modified", aged(values, scene.now))
    if quantity.sort == "length" and about in ("label", "extension"):
        return _name_length(about, values)
    raise Senseless(quantity)


def _reaching(clause: Phrase, scene: Scene) -> Condition:
    """1MB가 넘는, 만든 지 30일 지난, 1MB가 안 되는."""
    quantity, aspect = clause.need("amount"), clause.take("aspect") or clause.take("event")
    values = amount_range(quantity)
    if values.low == values.high:
        values = above(values.low) if clause.head == "exceed" else Range(low=values.low)
    return _in_range(quantity, values, aspect.head if aspect else "", scene)


def _compared(clause: Phrase, scene: Scene, reference: Reference) -> Condition:
    than, aspect = clause.need("than"), clause.take("aspect")
    clause.take_if("degree", "more")
    about = aspect.head if aspect else ""
    if clause.head == "old":
        if than.sort == "duration":
            return _in_range(than, above(amount(than)), about, scene)
        moment = edges(than, scene.now).low if than.sort == "time" else reference(than).modified
        return _timed("modified", below(moment))
    side = above if GREATER[clause.head] else below
    if than.sort in ("size", "length"):
        return _in_range(than, side(amount(than)), about, scene)
    if about in ("", "size") and clause.head in ("big", "small"):
        return _sized(side(reference(than).size))
    raise Senseless(clause)


def newer_than(entry: Entry) -> Condition:
    return _timed("modified", above(entry.modified))


def older_than(entry: Entry) -> Condition:
    return _timed("modified", below(entry.modified))
