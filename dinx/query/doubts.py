"""Signs that a description has picked other files for a change than were meant."""

from collections.abc import Sequence

from dinx.files.disk.entries import Entry
from dinx.names.terms import date_in
from dinx.query import predicates as p
from dinx.query.choice import Search
from dinx.query.files import FileQuery
from dinx.query.kinds import is_shot
from dinx.query.matching import sift
from dinx.query.searching import candidates
from dinx.query.world import World
from dinx.questions import Caution

_OF_NAMES = (p.KindIs, p.AccountsFor, p.NameHas, p.NameFits)


def doubts_about(
    query: FileQuery, search: Search, entries: Sequence[Entry], world: World
) -> list[Caution]:
    if any(_rules_out_nothing(test, search, world) for test in search.where):
        return [Caution("nothing-ruled-out", query.said)]
    if entries and len(entries) < (search.rank.count or 0):
        return [Caution("fewer", f"{search.rank.count:,}")]
    return [Caution("dated-two-ways")] * _are_dated_in_two_ways(query, search, entries)


def among_the_carried(query: FileQuery, fitting: Sequence[Entry], world: World) -> list[Entry]:
    """The zip of 압축 풀고 zip은 지워 is likelier the one that was unpacked than every zip here.

    Empty unless the description fits some files of the changes before it, and others too.
    """
    is_named = query.name is not None and not query.name.kind
    handled = world.handled or world.discourse.handled
    if not handled or is_named or query.every or query.among or query.without:
        return []
    if not all(isinstance(test, p.KindIs) for test in query.where) or query.rank.picks:
        return []
    those = [entry for entry in fitting if entry.location in handled]
    return those if len(those) < len(fitting) else []


def _rules_out_nothing(test: p.Predicate, search: Search, world: World) -> bool:
    """Nobody says 초안 아닌 것 where no file is a 초안, so the word was taken wrongly."""
    if not isinstance(test, p.Not) or not all(isinstance(t, _OF_NAMES) for t in p.leaves(test)):
        return False
    pool = candidates(search, world)
    return len(sift(pool, [test], world).passed) == len(pool)


def _are_dated_in_two_ways(query: FileQuery, search: Search, entries: Sequence[Entry]) -> bool:
    """12월 것 may be just those with that month in their names, and not all that changed then."""
    if query.name or not search.where or not all(isinstance(t, p.Dated) for t in search.where):
        return False
    return len({date_in(entry.name) is None for entry in entries if not is_shot(entry.name)}) > 1
