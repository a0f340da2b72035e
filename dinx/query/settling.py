"""Makes plain tests of descriptions whose meaning depends on the files that they are about."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from dinx.declines import Senseless
from dinx.files.disk.entries import Entry
from dinx.query import predicates as p
from dinx.query.files import Exceeds, Files, Holds, InSomeYear, Mentions, Purpose
from dinx.query.matching import tester
from dinx.query.ranges import above, below
from dinx.query.text.holding import any_holds, as_written
from dinx.query.text.sought import Sought
from dinx.query.world import World

_MOST_YEARS = 6


@dataclass(frozen=True)
class Settling:
    """`pool` is what will be tested, and `others` finds the files that a description refers to.

    Letter case counts, unless then nothing in the pool fits. A `generous` test says what is to be
    left alone, so it takes in whatever might be meant.
    """

    pool: Sequence[Entry]
    world: World
    others: Callable[[Files, Purpose], Sequence[Entry]]
    generous: bool = False

    def settled(self, predicate: p.Predicate) -> p.Predicate:
        match predicate:
            case p.Not(inner):
                return p.Not(replace(self, generous=not self.generous).settled(inner))
            case p.AllOf(parts) | p.AnyOf(parts):
                return replace(predicate, parts=tuple(map(self.settled, parts)))
            case p.NameFits():
                return replace(predicate, any_case=self.generous or not self._fits(predicate))
            case p.NameHas():
                return self._in_names(predicate)
            case p.Contains(sought):
                return p.Contains(self._in_contents(sought))
            case Mentions():
                return self._mentioned(predicate)
            case InSomeYear(test):
                years = (replace(test, when=test.when.years_earlier(n)) for n in range(_MOST_YEARS))
                return next(filter(self._fits, years), test)
            case Exceeds():
                return self._exceeding(predicate)
            case Holds(files):
                folders = (str(entry.path.parent) for entry in self.others(files, "find"))
                return p.IsAt(frozenset(folders), files.said)
        return predicate

    def _fits(self, predicate: p.Predicate) -> bool:
        return any(map(tester(predicate, self.world), self.pool))

    def _files(self) -> list[str]:
        return [entry.location for entry in self.pool if not entry.is_folder]

    def _in_names(self, predicate: p.NameHas) -> p.NameHas:
        sought = predicate.sought.by_sound(entry.name for entry in self.pool)
        # Someone who types invoice has not thought about Invoice.
        is_casual = bool(sought.texts) and all(map(str.islower, sought.texts))
        is_loose = self.generous or is_casual
        if _has_case(sought) and (is_loose or not self._fits(p.NameHas(sought, predicate.at))):
            sought = replace(sought, any_case=True)
        return p.NameHas(sought, predicate.at)

    def _in_contents(self, sought: Sought) -> Sought:
        sought = as_written(self.world.draft, self._files(), sought)
        return replace(sought, any_case=True) if self.generous and _has_case(sought) else sought

    def _mentioned(self, predicate: Mentions) -> p.Predicate:
        """The verb leans one way, and what the files hold can overrule it."""
        in_name = self._in_names(p.NameHas(predicate.sought))
        is_named = self._fits(in_name)
        is_as_said = self._fits(p.NameHas(replace(in_name.sought, any_case=False)))
        if predicate.leans == "name" and is_as_said and not self.generous:
            return in_name
        inside = p.Contains(self._in_contents(predicate.sought))
        if not is_named:
            return inside
        if not any_holds(self.world.draft, self._files(), inside.sought):
            return in_name
        return p.AnyOf((in_name, inside)) if self.generous else inside

    def _exceeding(self, predicate: Exceeds) -> p.Predicate:
        found = self.others(predicate.other, "read")
        if len(found) != 1:
            raise Senseless(predicate.other)
        side = below if predicate.is_less else above
        if predicate.measure == "size":
            return p.SizeIn(side(found[0].size))
        return p.Timed("modified", side(found[0].modified))


def _has_case(sought: Sought) -> bool:
    return not sought.exact and sought.regex.lower() != sought.regex.upper()
