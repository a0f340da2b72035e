"""The one evaluator of file queries."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from dinx.declines import Senseless
from dinx.files.disk.entries import Entry
from dinx.formats.unreadable import Unreadable
from dinx.problems import Problem
from dinx.query.by_name import Meant, Naming
from dinx.query.choice import Choice, Finding, Search, combined
from dinx.query.doubts import among_the_carried, doubts_about
from dinx.query.files import AtPaths, FileQuery, Files, Pointed, Purpose, Rank, Spot, Together
from dinx.query.matching import needles_of, sift
from dinx.query.pointing import referents
from dinx.query.predicates import AccountsFor, Contains, KindIs, leaves
from dinx.query.searching import candidates, holding, ordered, picked, unreadable_folders
from dinx.query.settling import Settling
from dinx.query.sparing import Cover, Spared, Sparing, in_pieces
from dinx.query.spots import folder_at
from dinx.query.taken import how_dated
from dinx.query.text.holding import any_holds
from dinx.query.text.wording import skipped_notes
from dinx.query.widening import found_elsewhere, more_below, reaches, says_where
from dinx.query.world import World
from dinx.questions import Caution, Missing, NoneFit, NotFound, Vague, WhichOne

_EMPTY_RESULT_DOUBT = 0.7
# 사진 and 영상 stand for this many extensions or more, where 엑셀 is one format.
_EXTENSIONS_OF_A_CLASS = 4


def choose(files: Files, world: World, purpose: Purpose) -> Choice:
    """The entries that a query means. It raises a Question where that is unclear."""
    return _Evaluation(world, purpose).choose(files)


def to_change(files: Files, world: World, opens_folders: bool = True) -> Choice:
    """At least one entry. A change that reaches into folders `opens` them around what is spared."""
    choice = choose(files, world, "change")
    if opens_folders:
        choice = in_pieces(choice, world)
    else:
        kept = [entry for entry in choice.entries if entry.location not in world.taken_out]
        choice = replace(choice, entries=kept)
    if not choice.entries:
        raise NoneFit(files.said, choice.skipped)
    return choice


def looked_into(files: Files, setting: FileQuery, world: World, purpose: Purpose) -> Choice:
    """What the folders hold if `files` names folders, and else the files themselves.

    `setting` is the part of `files` that the verb said. In 사진 폴더 큰 것부터 세 개만 보여 줘, it
    is about what is inside.
    """
    choice = None
    is_bounded = setting.without or setting.where or setting.rank.picks
    if isinstance(files, FileQuery) and files.name and is_bounded:
        with suppress(Problem):
            choice = choose(replace(files, without=(), where=(), rank=Rank()), world, purpose)
    if not (choice and _names_folders(choice, world)):
        choice = choose(files, world, purpose)
    if not _names_folders(choice, world):
        return choice
    around = Search(tuple(entry.path for entry in choice.entries))
    found = _Evaluation(world, purpose, around).choose(replace(setting, place=None, among=None))
    return replace(found.knowing(choice), place=around.folders[-1], singled_out=False)


def _names_folders(choice: Choice, world: World) -> bool:
    is_named = choice.named and bool(choice.entries)
    return is_named and all(world.is_folder(entry.path) for entry in choice.entries)


def one_folder(files: Files, world: World) -> Choice:
    if files.said in world.answers and not isinstance(files, Spot):
        choice = Choice(entries=world.at(world.answers[files.said]), named=True)
    else:
        choice = choose(files, world, "read")
    if not choice.entries:
        raise NoneFit(files.said)
    if len(choice.entries) > 1:
        raise WhichOne(files.said, choice.paths, world.cwd)
    return replace(choice, place=choice.entries[0].path)


@dataclass(frozen=True)
class _Evaluation:
    """`around` is where a query looks that does not say so itself. An exception is `generous`."""

    world: World
    purpose: Purpose
    around: Search | None = None
    generous: bool = False

    def choose(self, files: Files) -> Choice:
        match files:
            case FileQuery():
                return self._query(files)
            case Together():
                return self._together(files)
            case Spot():
                start = one_folder(files.of, self.world).entries[0].path if files.of else None
                folder = folder_at(files, start or self.world.cwd, self.world)
                return Choice(entries=self.world.at([folder]), named=True, place=folder)
            case AtPaths():
                return Choice(entries=self.world.at(files.paths), named=True, singled_out=True)
            case Pointed():
                found = referents(files, self.world)
                return Choice(entries=self.world.at(found.paths), named=True, **found.learned())

    def _together(self, files: Together) -> Choice:
        members = [self.choose(member) for member in files.members]
        entries = list(dict.fromkeys(entry for member in members for entry in member.entries))
        is_named = all(member.named for member in members)
        if files.either and self.purpose == "change" and is_named:
            # 메모나 일기를 지워 is one of the two, where jpg나 png를 지워 is all of both kinds.
            if files.said not in self.world.answers:
                raise WhichOne(files.said, [entry.path for entry in entries], self.world.cwd)
            entries = [e for e in entries if e.location in self.world.answers[files.said]]
        if files.most is not None and len(entries) > files.most:
            raise Missing("files", "each-kind")
        # What one member spares stays, even if another would take it.
        spared = list(dict.fromkeys(path for member in members for path in member.spared))
        finding = combined(*members)
        # An exception to all the members need only fit one of them.
        cautions = [c for c in finding.cautions if not (spared and c.cause == "nothing-spared")]
        is_shared = all(member.entries for member in members) and len(entries) < len(members)
        if self.purpose == "change" and is_shared:
            # 녹음이랑 녹취 are two files, though both words fit one.
            cautions.append(Caution("far-fetched"))
        return Choice(
            entries=_outside(entries, spared),
            searches=[search for member in members for search in member.searches],
            named=is_named,
            singled_out=True,
            spared=spared,
            exceptions=list(dict.fromkeys(e for member in members for e in member.exceptions)),
            **replace(finding, cautions=cautions).learned(),
        )

    def _query(self, query: FileQuery) -> Choice:
        scope, placing = self._scope(query)
        rank = query.rank
        if rank.vague and rank.order and not rank.count and len(scope.among or ()) == 2:
            # Of two, 큰 거 is the bigger.
            rank = replace(rank, vague="", superlative=True)
            query, scope = replace(query, rank=rank), scope._replace(rank=rank)
        if rank.vague and not rank.count and (self.purpose == "change" or self.generous):
            raise Vague("bound", rank.vague)
        meant, passed, unknown = self._nearest(query, scope)
        is_a_word = query.name and not (query.name.kind or query.name.said.isascii())
        if is_a_word and query.noun == "any" and query.rank.picks and _is_one_folder(passed):
            # 최근 영수증 두 개, where 영수증 is a folder, are files in it.
            folder = AtPaths(query.said, (passed[0].path,))
            inside = self._query(replace(query, noun="file", name=None, place=folder))
            return inside.knowing(placing, meant)
        if self.purpose == "change" and (those := among_the_carried(query, passed, self.world)):
            meant, passed = _only(those, meant), those
        search = meant.search
        spared = self._spared(query, meant, passed)
        entries = _outside(passed, spared.paths)
        is_one_thing = meant.named and not self._means_all(query, meant, entries)
        if is_one_thing:
            entries = [entry for entry in entries if entry.location in meant.whole] or entries
        if search.rank.order or search.among is None or search.called:
            entries = ordered(entries, search.rank.order, self.world)
        is_open = self._require_clear(query, meant, entries, is_one_thing)
        entries = list(picked(entries, search.rank))
        is_named = meant.named and not is_open and _are_named(entries, meant)
        is_pointed_at = isinstance(query.among, Pointed | Spot) and not (
            query.name or query.where or query.place or rank.order or (rank.count or 0) > 1
        )
        is_own_search = not (is_named or self.generous or query.is_group or query.stays)
        if query.name and meant.is_elsewhere and says_where(query.name.said, entries):
            meant = replace(meant, is_elsewhere=False)
        is_far = meant.is_elsewhere or (placing.is_elsewhere and not query.place)
        is_sweeping = self.purpose == "change" and not (is_named and len(entries) == 1)
        notes = more_below(search, self.world) if is_own_search else []
        notes += _why_unread(unknown, search, self.world)
        notes += how_dated(entries) if search.goes_by_taking else []
        return Choice(
            entries=entries,
            searches=[search],
            named=is_named or is_pointed_at,
            singled_out=bool(query.name or query.is_described or rank.count),
            spared=spared.paths,
            exceptions=[files.said for files in (*query.without, *query.rather_than)],
            skipped=[*(e.location for e in unknown), *unreadable_folders(search, self.world)],
            doubt=0.0 if entries or self.generous else _EMPTY_RESULT_DOUBT * (1 + 2 * meant.named),
            notes=notes,
            cautions=[Caution("elsewhere")] * (is_far and is_sweeping)
            + (doubts_about(query, search, entries, self.world) if is_sweeping else []),
            options=[entry.location for entry in entries] if is_open else (),
        ).knowing(placing, meant, spared)

    def _nearest(self, query: FileQuery, scope: Search) -> tuple[Meant, list[Entry], list[Entry]]:
        """What fits in the nearest place where anything does: the files, and the unknown ones."""
        places = [scope] if self.generous else list(reaches(query, scope, self.world))
        may_loosen = query.name and not (query.name.kind and query.noun != "folder")
        first: tuple[Meant, list[Entry], list[Entry]] | NotFound | None = None
        for loose in (False, True) if may_loosen else (False,):
            for search in places:
                try:
                    meant = self._narrowed(query, search, loose)
                except NotFound as absent:
                    first = first or absent
                    continue
                pool = holding(needles_of(meant.search.where), meant.search, self.world)
                passed, unknown = sift(pool, meant.search.where, self.world)
                is_wider = (search.folders, search.depth) != (scope.folders, scope.depth)
                # 영수증 사진 may name the very folder that the person is in.
                if is_wider and not all(entry.path.parent in scope.folders for entry in passed):
                    note = found_elsewhere(passed, scope, search, self.world.cwd)
                    meant = replace(meant, **combined(meant, note).learned())
                if passed:
                    return meant, passed, unknown
                first = first if isinstance(first, tuple) else (meant, passed, unknown)
        assert first is not None
        if isinstance(first, NotFound):
            raise first
        return first

    def _means_all(self, query: FileQuery, meant: Meant, entries: Sequence[Entry]) -> bool:
        """제주 사진 are many, as 사진 are, unless one file has just that name."""
        is_many = query.every or query.plural or query.is_group or query.without or query.rank.picks
        is_many = is_many or (isinstance(query.among, FileQuery) and query.among.without)
        kinds = (test for test in query.where if isinstance(test, KindIs))
        is_collective = any(len(kind.extensions) >= _EXTENSIONS_OF_A_CLASS for kind in kinds)
        is_answered = query.name is not None and query.name.said in self.world.answers
        has_whole = any(entry.location in meant.whole for entry in entries)
        is_many = is_many or any(not isinstance(t, KindIs | AccountsFor) for t in query.where)
        is_search = self.purpose == "find" and query.noun != "folder"
        return bool(is_many or is_answered or is_search or (is_collective and not has_whole))

    def _scope(self, query: FileQuery) -> tuple[Search, Finding]:
        """Where the query looks, and for what sort of thing."""
        around = self.around or Search((self.world.cwd,))
        depth = query.depth or (None if query.deep else around.depth)
        hidden = query.hidden or around.hidden
        search = Search(around.folders, around.among, query.noun, depth, hidden, (), query.rank)
        findings: list[Finding] = []
        if query.place:
            place = choose(query.place, self.world, "read")
            if not place.entries:
                raise NoneFit(query.place.said)
            folders = tuple(entry.path for entry in place.entries)
            search = search._replace(folders=folders, among=None)
            findings.append(replace(place.finding(), place=folders[-1]))
        if isinstance(query.among, Pointed):
            findings.append(found := referents(query.among, self.world, query.noun))
            search = self._among_known(query, search, found.paths)
        elif query.among:
            group = replace(self, purpose="show").choose(query.among)
            if query.deep and not (group.named and _is_one_folder(group.entries)):
                group = replace(self, purpose="find").choose(query.among)
            findings.append(group.finding())
            is_folders = group.named and all(entry.is_folder for entry in group.entries)
            if group.entries and is_folders and not query.is_definite and not _points(query.among):
                # 사진 폴더 중에서
                folders = tuple(entry.path for entry in group.entries)
                search = search._replace(folders=folders, among=None)
            else:
                search = search._replace(among=_in_place(query, search, group.paths))
        return search, combined(*findings)

    def _among_known(self, query: FileQuery, search: Search, paths: Sequence[str]) -> Search:
        rank = query.rank
        paths = _in_place(query, search, paths)
        rearranges = query.where or query.place or query.name or query.noun != "any" or rank.order
        if rank.position is not None and not (rearranges or query.without):
            # A file that has gone since it was listed keeps its number.
            paths, rank = paths[rank.position : rank.position + 1 or None], Rank()
        return search._replace(among=paths, rank=rank)

    def _narrowed(self, query: FileQuery, scope: Search, loose: bool) -> Meant:
        meant = Meant(scope)
        if query.name:
            meant = Naming(query.name, query, scope, self.world, self.purpose, loose).meant()
        if not (tests := (*query.where, *meant.search.where)):
            return meant

        def others(files: Files, purpose: Purpose) -> Sequence[Entry]:
            return _Evaluation(self.world, purpose, Search(scope.folders)).choose(files).entries

        settling = Settling(candidates(meant.search, self.world), self.world, others, self.generous)
        return replace(
            meant, search=meant.search._replace(where=tuple(map(settling.settled, tests)))
        )

    def _spared(self, query: FileQuery, meant: Meant, base: Sequence[Entry]) -> Spared:
        if not (query.without or query.rather_than):
            return Spared()

        def find(exception: Files, around: Search) -> Choice:
            return _Evaluation(self.world, "read", around, generous=True).choose(exception)

        search = meant.search._replace(called="")
        if meant.search.called:
            homes = tuple(dict.fromkeys(entry.path.parent for entry in base)) or search.folders
            search = Search(homes, hidden=search.hidden)
        is_named = (meant.named and _are_named(base, meant)) or query.is_definite
        is_change = self.purpose == "change"
        sparing = Sparing(base, search, is_named, is_change, self.world, find)
        return sparing.spared(query.without, query.rather_than)

    def _require_clear(
        self, query: FileQuery, meant: Meant, entries: Sequence[Entry], is_one_thing: bool
    ) -> bool:
        """Raise unless the words say which entries they mean. True if a listing leaves it open."""
        rank, is_change = meant.search.rank, self.purpose == "change"
        if query.name and query.is_definite and not meant.search.called:
            raise Senseless(query)
        if query.name and meant.named and query.noun == "any" and _is_one_folder(entries):
            is_qualified = (query.where or rank.superlative) and not query.name.said.isascii()
            if is_qualified or (query.plural and is_change):
                # 사진들 and 어제 받은 사진 are pictures, even if the folder 사진 happens to fit.
                raise Senseless(query)
        is_open = query.name is not None and is_one_thing and len(entries) > 1
        if query.name and is_open and self.purpose in ("read", "change"):
            raise which_of(query.name.said, entries, self.world.cwd, or_all=is_change)
        is_known = meant.named or (is_change and isinstance(query.among, Pointed))
        if is_known and len(entries) < (rank.count or 0) and not rank.order:
            raise Senseless(query)
        is_arbitrary = rank.count and not rank.order and not isinstance(query.among, Pointed)
        if (is_change or self.generous) and is_arbitrary and len(entries) > (rank.count or 0):
            raise Missing("files", "which-of-them")
        return is_open


def which_of(said: str, entries: Sequence[Entry], cwd: Path, or_all: bool) -> WhichOne:
    """Where not all can be offered, the newest are."""
    if len(entries) >= WhichOne.MOST_SHOWN:
        entries = sorted(entries, key=lambda entry: -entry.modified)
    return WhichOne(said, [entry.location for entry in entries], cwd, or_all=or_all)


def _only(entries: Sequence[Entry], meant: Meant) -> Meant:
    search = meant.search._replace(among=[entry.location for entry in entries])
    return replace(meant, search=search, cautions=[*meant.cautions, Caution("just-those")])


def _are_named(entries: Sequence[Entry], meant: Meant) -> bool:
    return len(entries) == 1 or {entry.location for entry in entries} <= set(meant.whole)


def _in_place(query: FileQuery, search: Search, paths: Sequence[str]) -> Sequence[str]:
    """그중에서 숙제 폴더에 있는 거."""
    return list(filter(Cover(map(str, search.folders)).reaches, paths)) if query.place else paths


def _points(files: Files) -> bool:
    return isinstance(files, FileQuery) and isinstance(files.among, Pointed)


def _is_one_folder(entries: Sequence[Entry]) -> bool:
    return len(entries) == 1 and entries[0].is_folder


def _outside(entries: Sequence[Entry], spared: Sequence[str]) -> list[Entry]:
    if not spared:
        return list(entries)
    cover = Cover(spared)
    return [entry for entry in entries if not cover.reaches(entry.location)]


def _why_unread(unknown: Sequence[Entry], search: Search, world: World) -> list[str]:
    """The sentences that say which of these are locked, scanned, damaged or too large."""
    causes: list[Unreadable] = []
    tests = [test for each in search.where for test in leaves(each) if isinstance(test, Contains)]
    for test in tests[:1]:
        for entry in unknown:
            any_holds(world.draft, [entry.location], test.sought, causes)
    return skipped_notes(causes, world.cwd)
