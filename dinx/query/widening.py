"""Where to look when nothing is here, and how the reply says so."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path

from dinx.filenames import PASSED_OVER
from dinx.files.disk.entries import Entry
from dinx.names.terms import folded, run_together
from dinx.names.wording import is_spelled_out, wording_of
from dinx.problems import Failure
from dinx.query.choice import Finding, Search
from dinx.query.files import FileQuery, Mentions
from dinx.query.matching import sift
from dinx.query.predicates import Contains, leaves, reads_contents
from dinx.query.searching import of_the_noun
from dinx.query.world import World
from dinx.summaries import folder_name
from dinx.wording import tr

_BELOW_DOUBT = 0.4
_IN_THE_HOME_DOUBT = 0.6
_OUT_OF_THE_PLACE_DOUBT = 2.0
_MOST_PLACES_NAMED = 3
# Saying what lies below must not make a plain listing slow.
_MOST_GLANCED_AT = 2000


def reaches(query: FileQuery, scope: Search, world: World) -> Iterator[Search]:
    """The scope itself, then all below it, then the rest of the home."""
    if scope.among is not None or query.depth or query.is_literal:
        yield scope
        return
    below = scope._replace(depth=None, passes_over=True)
    yield below if scope.depth is None and query.name and not query.name.kind else scope
    if query.stays or not (query.name or query.where or query.rank.picks):
        return
    if scope.depth is not None:
        yield below
    tests = (leaf for test in query.where for leaf in leaves(test))
    is_slow = any(isinstance(leaf, Contains | Mentions) for leaf in tests)
    is_personal = query.name and not (query.name.kind and query.place)
    is_wanted = is_personal or (query.where and not query.place and not is_slow)
    if is_wanted and scope.folders != (Path(world.home),) and world.is_folder(Path(world.home)):
        yield below._replace(folders=(Path(world.home),))
    if scope.depth is None and query.name:
        # What was passed over, such as node_modules, is the last place.
        yield scope


def found_elsewhere(entries: Sequence[Entry], scope: Search, search: Search, cwd: Path) -> Finding:
    places = list(dict.fromkeys(entry.path.parent for entry in entries))
    where = ", ".join(folder_name(place, cwd) for place in places[:_MOST_PLACES_NAMED])
    where += tr(" 등", " and others") * (len(places) > _MOST_PLACES_NAMED)
    here = folder_name(scope.folders[0], cwd)
    note = tr(f"{here}에는 없고 {where}에서 찾았습니다.", f"Not in {here}, but found in {where}.")
    away = _IN_THE_HOME_DOUBT if scope.folders == (cwd,) else _OUT_OF_THE_PLACE_DOUBT
    doubt = _BELOW_DOUBT if search.folders == scope.folders else away
    return Finding(doubt=doubt, notes=[note], is_elsewhere=True)


def says_where(said: str, entries: Sequence[Entry]) -> bool:
    """바탕화면 스샷 begins with the name of the very folder that its files are in."""
    phrase, folders = run_together(folded(said)), {entry.path.parent for entry in entries}
    names = [run_together(folded(folder.name)) for folder in folders]
    return (
        len(names) == 1 and len(names[0]) > 1 and phrase.startswith(names[0]) and phrase != names[0]
    )


def more_below(search: Search, world: World) -> list[str]:
    """A note if the search kept to one level, and deeper ones hold more that would fit."""
    is_described = search.where or search.called or search.noun == "file"
    is_open = search.among is None or (search.called and not is_spelled_out(search.called))
    if search.depth != 1 or not (is_described and is_open) or search.rank.picks:
        return []
    walks = (_below(folder, search, world) for folder in search.folders)
    seen = list(islice((entry for walk in walks for entry in walk), _MOST_GLANCED_AT))
    if seen and any(map(reads_contents, search.where)):
        return [tr("하위 폴더는 보지 않았습니다.", "The folders below were not searched.")]
    pool = of_the_noun(seen, search, world)
    if search.called:
        wording = wording_of(search.called)
        pool = [e for e in pool if wording.accounts_for(world.telling_part(e.location))]
    count = len(sift(pool, search.where, world).passed)
    if len(seen) < _MOST_GLANCED_AT:
        more = tr(
            f"하위 폴더에 {count:,}개가 더 있습니다.", f"{count:,} more lie in the folders below."
        )
        return [more] * bool(count)
    if count:
        return [
            tr(
                f"하위 폴더에 적어도 {count:,}개가 더 있습니다.",
                f"At least {count:,} more lie below.",
            )
        ]
    return [tr("하위 폴더는 다 보지 않았습니다.", "Not all the folders below were searched.")]


def _below(folder: Path, search: Search, world: World) -> Iterator[Entry]:
    for entry in reversed(world.listing(folder, search.hidden).folders):
        if entry.is_folder and entry.name not in PASSED_OVER:
            with suppress(Failure):
                yield from world.draft.walk(entry.path, search.hidden, passes_over=True)
