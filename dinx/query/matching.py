"""Tests files against predicates. An answer is yes, no or unknown, and not-unknown is unknown."""

import math
import os
import pwd
import re
from collections.abc import Callable, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple, assert_never

from dinx.filenames import fits_glob, nfc, stem_of, suffix_of
from dinx.files.disk import access
from dinx.files.disk.entries import Entry
from dinx.names.terms import date_in
from dinx.names.wording import wording_of
from dinx.problems import Failure
from dinx.query import predicates as p
from dinx.query.kinds import is_shot
from dinx.query.ranges import Range
from dinx.query.taken import taken
from dinx.query.text.holding import holds
from dinx.query.world import World
from dinx.questions import UnknownUser

Test = Callable[[Entry], bool | None]

_RIGHTS: dict[p.Right, Test] = {
    "r": access.may_read,
    "w": access.may_write,
    "x": access.may_execute,
    "delete": access.may_delete,
}
_TIMES: dict[p.Event, Callable[[Entry], float]] = {
    "modified": lambda entry: entry.modified,
    "accessed": lambda entry: entry.accessed,
    "taken": lambda entry: taken(entry).at,
    # A copy keeps its original's time of change, so the earlier of the two is when it was written.
    "created": lambda entry: min(entry.created or math.inf, entry.modified),
}


class Sifted(NamedTuple):
    passed: list[Entry]
    unknown: list[Entry]
    """Files that could not be read. A folder that has no answer is just left out."""


def sift(entries: Sequence[Entry], where: Sequence[p.Predicate], world: World) -> Sifted:
    if not where:
        return Sifted(list(entries), [])
    answers = list(map(tester(p.all_of(where), world), entries))
    pairs = list(zip(entries, answers, strict=True))
    return Sifted(
        [entry for entry, answer in pairs if answer],
        [entry for entry, answer in pairs if answer is None and not world.is_folder(entry.path)],
    )


def needles_of(where: Sequence[p.Predicate]) -> set[str] | None:
    """Texts of which any file that passes has one in its name, if the tests say so much."""
    words = (test.said for test in where if isinstance(test, p.AccountsFor))
    return next(filter(None, (wording_of(said).own_needles for said in words)), None)


def tester(predicate: p.Predicate, world: World) -> Test:
    match predicate:
        case p.Not(inner):
            test = tester(inner, world)
            return lambda entry: None if (answer := test(entry)) is None else not answer
        case p.AllOf(parts):
            return _decided_by(False, parts, world)
        case p.AnyOf(parts):
            return _decided_by(True, parts, world)
        case p.Is():
            return _quality(predicate, world)
        case p.KindIs(extensions):
            endings = tuple(f".{extension}" for extension in extensions)
            return lambda entry: entry.name.lower().endswith(endings) and not entry.is_folder
        case p.NameFits(glob, any_case):
            fold: Callable[[str], str] = str.lower if any_case else str
            return lambda entry: fits_glob(fold(entry.name), fold(glob))
        case p.NameHas():
            return _in_name(predicate)
        case p.NameLength("stem", lengths):
            return lambda entry: lengths.holds(len(stem_of(nfc(entry.name))))
        case p.NameLength(_, lengths):
            return lambda entry: lengths.holds(len(suffix_of(nfc(entry.name))[1:]))
        case p.Contains():
            return lambda entry: _contains(entry, predicate, world)
        case p.Timed(event, when):
            return _examining(lambda entry: when.holds(_TIMES[event](entry)))
        case p.Dated(when):
            return _examining(lambda entry: _is_dated(entry, when))
        case p.AccountsFor(said):
            wording = wording_of(said)
            return lambda entry: wording.accounts_for(world.telling_part(entry.location))
        case p.SizeIn(sizes):
            return _examining(lambda entry: None if entry.is_folder else sizes.holds(entry.size))
        case p.OwnedBy(user):
            uid = _uid_of(user)
            return _examining(lambda entry: entry.uid == uid)
        case p.Permits(right):
            return _examining(_RIGHTS[right])
        case p.ModeIs(mode):
            return _examining(lambda entry: entry.mode == mode)
        case p.IsAt(paths):
            return lambda entry: entry.location in paths
        case p.Unsettled():
            raise TypeError(f"{predicate} must be settled before it is tested")
        case _:
            assert_never(predicate)


def _decided_by(decisive: bool, parts: Sequence[p.Predicate], world: World) -> Test:
    """One no decides an `and`, and one yes an `or`. Contents are read only if nothing else does."""
    tests = [tester(part, world) for part in sorted(parts, key=p.reads_contents)]

    def test(entry: Entry) -> bool | None:
        is_known = True
        for part in tests:
            if (answer := part(entry)) is decisive:
                return decisive
            is_known &= answer is not None
        return not decisive if is_known else None

    return test


def _examining(test: Test) -> Test:
    """An entry that cannot be examined has a status of zeros, which says nothing about it."""
    return lambda entry: test(entry) if entry.status.st_mode else None


def _quality(predicate: p.Is, world: World) -> Test:
    def is_empty(entry: Entry) -> bool | None:
        if not entry.is_folder:
            return entry.is_file and entry.size == 0
        return not world.entries(entry.path) if access.may_read(entry) else None

    tests: dict[str, Test] = {
        "folder": lambda entry: entry.is_folder,
        "regular": lambda entry: entry.is_file,
        "hidden": lambda entry: entry.name[0] == ".",
        "empty": _examining(is_empty),
        "read-only": _examining(lambda entry: not entry.mode & 0o222),
        "with-extension": lambda entry: bool(suffix_of(entry.name)),
    }
    return tests[predicate.quality]


def _in_name(predicate: p.NameHas) -> Test:
    sought, at = predicate.sought, predicate.at
    regex = f"{'^' * (at in ('start', 'whole'))}({sought.regex}){'$' * (at in ('end', 'whole'))}"
    search = re.compile(regex, re.IGNORECASE if sought.any_case else 0).search
    if not sought.texts:
        # The digit of .mp4 is no number in the name.
        return lambda entry: bool(search(stem_of(nfc(entry.name))))
    if at in ("start", "anywhere"):
        return lambda entry: bool(search(nfc(entry.name)))
    return lambda entry: bool(search(name := nfc(entry.name)) or search(stem_of(name)))


def _is_dated(entry: Entry, when: Range) -> bool:
    if is_shot(entry.name):
        return when.holds(taken(entry).at)
    named, changed = date_in(entry.name), when.holds(entry.modified)
    if named is None or not math.isfinite(when.low + when.high):
        return changed
    # A name without a year is about the last such month before the file was changed.
    written = datetime.fromtimestamp(max(entry.modified, 0))
    year = named.year or written.year - (named.month > written.month + 1)
    first = datetime(year, named.month or 1, 1) + timedelta(days=max(named.day - 1, 0))
    days = 1 if named.day else 28 if named.month else 365
    # A name that says only the year cannot tell which of its days the file is of.
    if when.high - when.low < timedelta(days=days - 1).total_seconds():
        return changed
    return when.holds((first + timedelta(days=days) / 2).timestamp())


def _contains(entry: Entry, predicate: p.Contains, world: World) -> bool | None:
    try:
        return None if entry.is_folder else holds(world.draft, entry.location, predicate.sought)
    except Failure:
        return None


def _uid_of(user: str | None) -> int:
    if user is None:
        return os.geteuid()
    try:
        return pwd.getpwnam(user).pw_uid
    except (KeyError, ValueError):
        raise UnknownUser(user) from None
