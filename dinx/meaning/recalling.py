"""Phrases about what is in no folder: things in the trash or an archive, and past changes."""

from dataclasses import replace
from typing import TYPE_CHECKING, cast

from dinx.declines import Senseless
from dinx.meaning.amounts import count
from dinx.meaning.bearings import Bearings
from dinx.meaning.name_tests import of_kind
from dinx.meaning.patterns import SPELLED_HEADS, literal
from dinx.meaning.phrase import Phrase
from dinx.meaning.times import common_period
from dinx.query.discarded import TrashQuery
from dinx.query.files import Name
from dinx.query.past import PastQuery
from dinx.query.ranges import Range
from dinx.query.recalled import Recalled

if TYPE_CHECKING:
    from dinx.files.journal.past import Deed

_LATELY = ("just-now", "recent", "latest")
_NOUNS = ("file", "folder", "entry", "everything", "pronoun", "picked", "change-made", "label")


class Recollection:
    """Gathers what a verb and its object say: the names, what was done to them, and when."""

    def __init__(self, verb: Phrase, theme: Phrase | None, bearings: Bearings) -> None:
        self._bearings = bearings
        self._deeds: set[str] = set()
        self._times: list[Phrase] = []
        self._position: int | None = None
        self._points_back = self._is_lately = False
        self.files = self._noun(theme) if theme else Recalled()
        self._when(verb)
        if verb.take_if("manner", "all"):
            self.files = replace(self.files, every=True)
        for scope in verb.take_all("scope"):
            self.files = self._narrowed(self.files, scope)
        if position := verb.take("position"):
            self._position = count(position)

    def in_the_trash(self) -> TrashQuery:
        return TrashQuery(
            self.files, self._period(), self._points_back, self._position, self._is_lately
        )

    def in_the_journal(self) -> PastQuery:
        deeds = cast("frozenset[Deed]", frozenset(self._deeds - {"", "found"}))
        return PastQuery(self.files, deeds, self._period(), self._position)

    def _period(self) -> Range | None:
        times = [time.copy() for time in self._times]
        return common_period(times, self._bearings.now) if times else None

    def _when(self, clause: Phrase) -> None:
        for time in clause.take_all("when"):
            self._at(time)

    def _at(self, time: Phrase) -> None:
        if time.head in _LATELY:
            self._is_lately = True
        else:
            self._times.append(time.copy())
        time.whole()

    def _noun(self, noun: Phrase) -> Recalled:
        if noun.head in ("and", "or"):
            parts = [self._noun(part) for part in noun.parts()]
            found = Recalled(noun.said, tuple(words for part in parts for words in part.phrases))
        elif noun.head in _NOUNS:
            name = noun.take("name") or noun.take("of")
            found = replace(self._noun(name) if name else Recalled(), said=noun.said)
        else:
            found = Recalled(noun.said, (self._words(noun),))
        if noun.head == "folder":
            found = replace(found, noun="folder")
        if (one := noun.peek("limit")) and one.head == "pieces" and count(one.copy()) == 1:
            # 한 장만 says no more than the name does.
            noun.need("limit").whole()
        if noun.head == "picked":
            self._position = count(noun.need("number"))
        if folder := noun.take("in"):
            first = [word for words in self._noun(folder).phrases[:1] for word in words]
            found = replace(found, phrases=tuple((*first, *ws) for ws in found.phrases or [()]))
        self._points_back |= noun.head == "pronoun"
        if noun.head == "everything" or noun.peek("plural") or noun.peek("whole"):
            found = replace(found, every=True)
        for modifier in noun.take_all("which"):
            found = self._narrowed(found, modifier)
        return found

    def _words(self, name: Phrase) -> tuple[Name, ...]:
        if name.head not in (*SPELLED_HEADS, "dotted"):
            raise Senseless(name)
        before = name.take("name") or name.take("beside")
        kind = of_kind(name).extensions if name.head == "kind" else ()
        own = Name(literal(name), kind, name.head == "guess", name.head == "quote")
        return (*(self._words(before) if before else ()), own)

    def _narrowed(self, files: Recalled, modifier: Phrase) -> Recalled:
        if modifier.head == "did":
            return self._done(files, modifier)
        if modifier.head == "except":
            unwanted = replace(self._noun(modifier.need("of")), every=True)
            return replace(files, without=(*files.without, unwanted))
        if modifier.sort == "time":
            self._at(modifier)
        elif modifier.head == "ordinal":
            self._position = count(modifier)
        elif modifier.head == "that":
            self._points_back = True
        elif modifier.head in ("edge", "previous"):
            self._is_lately = True
        elif modifier.head not in ("every", "which"):
            raise Senseless(modifier)
        return replace(files, every=files.every or modifier.head == "every")

    def _done(self, files: Recalled, deed: Phrase) -> Recalled:
        self._deeds.add(deed.value)
        self._when(deed)
        deed.take("tense")
        deed.take_if("agent", "me")
        deed.manner("mistakenly")
        if goal := deed.take("goal"):
            # Where it went does not pick among changes any better than what it was.
            goal.whole()
        theme = deed.take("theme")
        if theme is None or not (done := self._noun(theme)).phrases:
            return files
        return replace(done, every=files.every, without=files.without)


def take_trash(verb: Phrase, theme: Phrase | None) -> bool:
    """Whether the clause is about what lies in the trash. The word for the trash is used up."""
    if theme and _is_trash(theme):
        theme.whole()
        theme.frame = replace(theme.frame, head="entry", sort="file")
        return True
    clause = next((f for r, f in theme.slots if f.head == "exist"), None) if theme else None
    for holder, role in ((verb, "source"), (theme, "in"), (clause, "place")):
        if holder and (place := holder.peek(role)) and _is_trash(place):
            holder.need(role).whole()
            if theme and holder is clause:
                theme.take_if("which", "exist")
            return True
    return False


def was_deleted(theme: Phrase | None) -> bool:
    """어제 지운 파일."""
    modifiers = (filler for role, filler in theme.slots if role == "which") if theme else ()
    return any((modifier.head, modifier.value) == ("did", "deleted") for modifier in modifiers)


def _is_trash(place: Phrase) -> bool:
    inner = place.peek("of") if place.head == "inside" else place
    return inner is not None and inner.head == "trash"
