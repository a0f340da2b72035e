"""The one evaluator of file queries."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from dinx.declines import Senseless
from dinx.files.disk.entries import Entry
from dinx.problems import Problem
from dinx.query.by_name import Meant, Naming
from dinx.query.choice import Choice, Finding, Search, combined
from dinx.query.files import FileQuery, Files, Pointed, Purpose, Rank, Spot, Together
from dinx.query.matching import sift
from dinx.query.pointing import referents
from dinx.query.searching import candidates, ordered, picked, unreadable_folders
from dinx.query.settling import Settling
from dinx.query.sparing import Cover, Spared, Sparing, in_pieces
from dinx.query.spots import folder_at
from dinx.query.world import World
from dinx.questions import Missing, NoneFit, Vague, WhichOne

_EMPTY_RESULT_DOUBT = 0.7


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
        rank = query.rank
        if rank.vague and not rank.count and (self.purpose == "change" or self.generous):
            raise Vague("bound", rank.vague)
        scope, placing = self._scope(query)
        meant = self._narrowed(query, scope)
        search = meant.search
        passed, unknown = sift(candidates(search, self.world), search.where, self.world)
        spared = self._spared(query, meant, passed)
        entries = _outside(passed, spared.paths)
        if search.rank.order or search.among is None or meant.named:
            entries = ordered(entries, search.rank.order, self.world)
        self._require_clear(query, meant, entries)
        entries = list(picked(entries, search.rank))
        skipped = [*(entry.location for entry in unknown), *unreadable_folders(search, self.world)]
        is_pointed_at = isinstance(query.among, Pointed | Spot) and not (
            query.name or query.where or query.place or rank.order or (rank.count or 0) > 1
        )
        return Choice(
            entries=entries,
            searches=[search],
            named=meant.named or is_pointed_at,
            singled_out=bool(query.name or query.is_described or rank.count),
            spared=spared.paths,
            exceptions=[files.said for files in (*query.without, *query.rather_than)],
            skipped=skipped,
            doubt=_EMPTY_RESULT_DOUBT * (not entries and not self.generous),
        ).knowing(placing, meant, spared)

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
            findings.append(found := referents(query.among, self.world))
            search = self._among_known(query, search, found.paths)
        elif query.among:
            outer = replace(self, purpose="find" if query.deep else "show")
            group = outer.choose(query.among)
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

    def _narrowed(self, query: FileQuery, scope: Search) -> Meant:
        if not (query.where or query.name):
            return Meant(scope)

        def others(files: Files, purpose: Purpose) -> Sequence[Entry]:
            return _Evaluation(self.world, purpose, Search(scope.folders)).choose(files).entries

        settling = Settling(candidates(scope, self.world), self.world, others, self.generous)
        search = scope._replace(where=tuple(map(settling.settled, query.where)))
        if query.name is None:
            return Meant(search)
        return Naming(query.name, query, search, settling, self.purpose).meant()

    def _spared(self, query: FileQuery, meant: Meant, base: Sequence[Entry]) -> Spared:
        if not (query.without or query.rather_than):
            return Spared()

        def find(exception: Files, around: Search) -> Choice:
            return _Evaluation(self.world, "read", around, generous=True).choose(exception)

        search = meant.search
        if meant.named:
            search = search._replace(among=None, folders=(*{entry.path.parent for entry in base},))
        is_named, is_change = meant.named or query.is_definite, self.purpose == "change"
        search = search._replace(folders=search.folders or meant.search.folders)
        sparing = Sparing(base, search, is_named, is_change, self.world, find)
        return sparing.spared(query.without, query.rather_than)

    def _require_clear(self, query: FileQuery, meant: Meant, entries: Sequence[Entry]) -> None:
        """Raise unless the words say which of these entries they mean."""
        rank, is_change = meant.search.rank, self.purpose == "change"
        if query.name and query.is_definite and not meant.named:
            raise Senseless(query)
        if query.name and meant.named:
            if query.plural and is_change and query.noun == "any" and _is_one_folder(entries):
                # 사진들 are pictures, and not the folder 사진.
                raise Senseless(query)
            means_all = query.every or query.plural or query.is_group or query.without or rank.picks
            is_open = (
                self.purpose not in ("find", "ask") and query.name.said not in self.world.answers
            )
            if len(entries) > 1 and is_open and not means_all:
                raise WhichOne(query.name.said, [entry.path for entry in entries], self.world.cwd)
            if rank.count and rank.count > len(entries):
                raise Senseless(query)
        is_arbitrary = rank.count and not rank.order and not isinstance(query.among, Pointed)
        if (is_change or self.generous) and is_arbitrary and len(entries) > (rank.count or 0):
            raise Missing("files", "which-of-them")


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
