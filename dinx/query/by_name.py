"""What a word that names files stands for: some entries, or a further description."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from dinx.declines import Senseless
from dinx.filenames import is_glob, is_path, suffix_of
from dinx.files.disk.entries import Entry
from dinx.query.choice import Finding, Search
from dinx.query.files import FileQuery, Name, Purpose
from dinx.query.lookup import follow_path, match_name
from dinx.query.matching import sift
from dinx.query.predicates import KindIs, NameFits, NameHas, Predicate
from dinx.query.searching import candidates
from dinx.query.settling import Settling
from dinx.query.spots import standard_folder
from dinx.query.text.sought import Sought
from dinx.query.world import World
from dinx.questions import Impossible, NotFound
from skope.loanwords import sound_matches

_ELSEWHERE_DOUBT = 0.5
_PARTIAL_NAME_DOUBT = 1.0
_NO_SUCH_NAME_DOUBT = 0.4


@dataclass(frozen=True)
class Meant(Finding):
    """The search, narrowed to what the name means. `named` if it is some entries' own name."""

    search: Search
    named: bool = False


@dataclass(frozen=True)
class Naming:
    """Looks up the `name` of a `query`, whose `search` has everything else in it already."""

    name: Name
    query: FileQuery
    search: Search
    settling: Settling
    purpose: Purpose

    @property
    def world(self) -> World:
        return self.settling.world

    def meant(self) -> Meant:
        said = self.name.said
        if said in self.world.answers:
            return self._called(self.world.at(self.world.answers[said]))
        if self.name.kind and not self._is_a_name_here():
            return self._described(self._kind_or_word(), noun="file")
        return self._by_path() if is_path(said) else self._by_word()

    def _called(self, entries: Sequence[Entry], doubt: float = 0.0) -> Meant:
        search = self.search._replace(among=[entry.location for entry in entries], noun="any")
        return Meant(search, not is_glob(self.name.said) or self._is_literal(entries), doubt=doubt)

    def _is_literal(self, entries: Sequence[Entry]) -> bool:
        """`[최종] 보고서.hwp` looks like a glob, and is a name."""
        return any(self.name.said.endswith(entry.name) for entry in entries)

    def _described(self, test: Predicate, doubt: float = 0.0, noun: str = "") -> Meant:
        search = self.search._replace(where=(*self.search.where, self.settling.settled(test)))
        return Meant(search._replace(noun="file") if noun else search, doubt=doubt)

    def _any_fits(self, test: Predicate) -> bool:
        return bool(sift(self.settling.pool, [self.settling.settled(test)], self.world).passed)

    def _is_a_name_here(self) -> bool:
        """사진 is a name in 사진 폴더, and where it stands alone and something has it."""
        query, said = self.query, self.name.said
        if query.noun == "folder":
            return True
        if query.every or query.plural or query.is_described or self.purpose == "find":
            return False
        matches = match_name(said, self.settling.pool)
        if (
            self.purpose == "change"
            and any(entry.is_folder for entry in matches)
            and not match_name(said, matches, by_sound=False)
            and self._any_fits(KindIs(self.name.kind))
        ):
            # 로그 only sounds like `logs`, and there are log files beside it.
            raise Impossible("folder-or-kind", said)
        return bool(matches)

    def _kind_or_word(self) -> Predicate:
        """Where no file is of that kind, 백업 파일 may show those with the word in their names."""
        kind, word = KindIs(self.name.kind), NameHas(Sought.of(self.name.said))
        if self.purpose == "change" or self.name.said.isascii() or self._any_fits(kind):
            return kind
        return word if self._any_fits(word) else kind

    def _by_path(self) -> Meant:
        said, noun = self.name.said, self.search.noun
        found = follow_path(said, self.search.folders[0], self.world)
        if noun == "folder" or said.endswith("/"):
            matches = [entry for entry in found if self.world.is_folder(entry.path)]
        else:
            matches = [entry for entry in found if noun != "file" or not entry.is_folder]
        if matches:
            return self._called(matches)
        if held := self._held_by(found):
            return held
        raise self._absent()

    def _by_word(self) -> Meant:
        said, search = self.name.said, self.search
        sees_hidden = search.hidden or search.depth == 1 or said[0] == "."
        pool = candidates(search._replace(hidden=sees_hidden), self.world)
        if matches := match_name(said, pool):
            return self._called(self._fitting(matches, pool))
        if described := self._as_description(pool):
            return described
        if matches := self._elsewhere():
            return self._called(matches, _ELSEWHERE_DOUBT)
        folders = match_name(said, candidates(search._replace(noun="folder"), self.world))
        return self._held_by(folders) or self._by_part()

    def _fitting(self, matches: list[Entry], pool: list[Entry]) -> list[Entry]:
        """The best match may fail the description that a lesser one fits: backup, but a script."""
        query, where = self.query, self.search.where
        is_described = query.noun == "any" and (query.where or query.rank.picks)
        if is_described and not self.name.said.isascii() and all(e.is_folder for e in matches):
            # 어제 받은 사진 are pictures, even if the folder 사진 happens to fit.
            raise Senseless(query)
        if sift(matches, where, self.world).passed:
            return matches
        return match_name(self.name.said, sift(pool, where, self.world).passed)

    def _as_description(self, pool: list[Entry]) -> Meant | None:
        """No file has this name, but it may be a glob or an extension."""
        said, noun = self.name.said, self.search.noun
        if is_glob(said):
            meant = self._described(NameFits(said))
            return Meant(meant.search._replace(hidden=self.search.hidden or said[0] == "."))
        if re.fullmatch(r"(\.\w{1,8}){1,2}", said) and noun != "folder":
            return self._described(KindIs((said[1:].lower(),)))
        if noun != "file" and not (noun == "any" and said.isascii()):
            return None
        present = {suffix_of(entry.name)[1:].lower() for entry in pool} - {""}
        sounding = [extension for extension, _ in sound_matches(said, present)]
        extensions = [said.lower()] if said.lower() in present else sounding[:1]
        return self._described(KindIs(tuple(extensions))) if extensions else None

    def _elsewhere(self) -> list[Entry]:
        """A name that is not in the folder may be one just listed, or a standard folder."""
        if self.query.place or self.search.among is not None:
            return []
        if self.name.standard_folder and self.search.noun != "file":
            return self.world.at(filter(None, [standard_folder(self.name.standard_folder)]))
        known = self.search._replace(among=self.world.discourse.focus)
        return match_name(self.name.said, candidates(known, self.world))

    def _held_by(self, folders: list[Entry]) -> Meant | None:
        """docs 파일 보여 줘, where docs is a folder, is about the files in it."""
        if self.search.noun != "file" or self.purpose == "change" or len(folders) != 1:
            return None
        lists_all = self.purpose == "show" and not self.query.is_described
        inside = self.search._replace(
            folders=(folders[0].path,), among=None, noun="any" if lists_all else "file"
        )
        return Meant(inside, doubt=_ELSEWHERE_DOUBT)

    def _by_part(self) -> Meant:
        """A search, a group and an exception also take longer names. Anything else asks."""
        name, part = self.name, NameHas(Sought.of(self.name.said))
        is_search = self.purpose in ("find", "ask")
        takes_parts = is_search or self.query.is_group or self.settling.generous
        if not takes_parts or (name.is_guess and len(name.said) == 1):
            raise self._absent()
        if self._any_fits(part):
            return self._described(part, _PARTIAL_NAME_DOUBT)
        # Hangul that names nothing is more often a word that DINX does not know.
        if name.is_guess or not is_search:
            raise self._absent()
        return self._described(part, _PARTIAL_NAME_DOUBT + _NO_SUCH_NAME_DOUBT)

    def _absent(self) -> NotFound:
        return NotFound(self.name.said, self.search.folders[0], self.search.noun)
