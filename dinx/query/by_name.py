"""What the words that name files stand for, in one place: some entries, or a description."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from dinx.filenames import is_glob, is_path, suffix_of
from dinx.files.disk.entries import Entry
from dinx.names.everyday import standard_folder_called
from dinx.names.numbered import numbered_between
from dinx.names.terms import folded, searchable
from dinx.names.wording import is_spelled_out, is_whole_name, wording_of
from dinx.query.by_words import accounting_for
from dinx.query.choice import Finding, Search
from dinx.query.files import FileQuery, Name, Purpose
from dinx.query.lookup import follow_path, match_name, sounding_like
from dinx.query.matching import sift
from dinx.query.predicates import Dated, KindIs, NameFits, NameHas, Predicate, Timed
from dinx.query.rows_of_names import as_a_list
from dinx.query.searching import candidates, holding, of_the_noun
from dinx.query.spots import standard_folder
from dinx.query.text.sought import Sought
from dinx.query.world import World
from dinx.questions import Caution, Impossible, NotFound
from skope.loanwords import sound_matches

_COUNTED = re.compile("[0-9]+[가-힣]")
_ELSEWHERE_DOUBT = 0.5
_PARTIAL_NAME_DOUBT = 0.3
_LOOSE_NAME_DOUBT = 0.8
_INVERTED_PATH_DOUBT = 1.5
_LIST_DOUBT = 1.5
# 백업 and 설정 are words too. 사진 and 문서 stand for many formats, and are only kinds.
_MOST_EXTENSIONS_OF_A_WORD = 6


@dataclass(frozen=True)
class Meant(Finding):
    """The search, narrowed to what the name means.

    `named` is set unless the name was a description. `whole` are the matches that have just that
    name, which a request for one thing takes first.
    """

    search: Search
    named: bool = False
    whole: Sequence[str] = ()


@dataclass(frozen=True)
class Naming:
    """Looks up the `name` of a `query` where `search` looks. See `Wording` for what is `loose`."""

    name: Name
    query: FileQuery
    search: Search
    world: World
    purpose: Purpose
    loose: bool = False

    def meant(self) -> Meant:
        said = self.name.said
        if said in self.world.answers:
            return self._called(self.world.at(self.world.answers[said]))
        if self.name.kind and not self._is_a_name_here():
            return self._of_kind()
        return self._by_path() if is_path(said) else self._by_words()

    @cached_property
    def _pool(self) -> list[Entry]:
        return candidates(self._with_hidden, self.world)

    @property
    def _with_hidden(self) -> Search:
        search = self.search
        return search._replace(
            hidden=search.hidden or search.depth == 1 or self.name.said[0] == "."
        )

    @property
    def _is_one_thing(self) -> bool:
        query = self.query
        return not (query.every or query.plural or query.is_group or query.is_described)

    def _matches(self, by_sound: bool) -> list[Entry]:
        said = self.name.said
        spelled = holding([searchable(said)], self._with_hidden, self.world)
        found = match_name(said, spelled, by_sound=False)
        return sounding_like(said, self._pool) if by_sound and not found else found

    @property
    def _is_wide(self) -> bool:
        """Then the pool may be the whole home, and the index is asked in its place."""
        return self.search.passes_over

    def _called(
        self, whole: Sequence[Entry], partly: Sequence[Entry] = (), doubt: float = 0.0
    ) -> Meant:
        paths = list(dict.fromkeys(entry.location for entry in (*whole, *partly)))
        search = self.search._replace(among=paths, called=self.name.said)
        return Meant(search._replace(noun="any"), True, paths[: len(whole)], doubt=doubt)

    def _described(self, test: Predicate) -> Meant:
        return Meant(self.search._replace(where=(test,)))

    def _any_fits(self, test: Predicate) -> bool:
        return bool(sift(self._pool, [test], self.world).passed)

    def _is_a_name_here(self) -> bool:
        """사진 is a name in 사진 폴더, and where it stands alone and something has it."""
        query, said = self.query, self.name.said
        if query.noun == "folder":
            return True
        if query.every or query.plural or query.is_described or self.purpose == "find":
            return False
        matches = [] if self._is_wide else self._matches(by_sound=True)
        if (
            self.purpose == "change"
            and any(entry.is_folder for entry in matches)
            and not match_name(said, matches, by_sound=False)
            and self._any_fits(KindIs(self.name.kind))
        ):
            # 로그 only sounds like `logs`, and there are log files beside it.
            raise Impossible("folder-or-kind", said)
        return bool(matches)

    def _of_kind(self) -> Meant:
        """Where no file is of that kind, 백업 파일 are those with the word in their names."""
        kind, files = KindIs(self.name.kind), self.search._replace(noun="file")
        if not self._is_wide and not self.name.said.isascii() and not self._any_fits(kind):
            found = accounting_for(self.name.said, files, self.world)
            if found.entries and len(self.name.kind) <= _MOST_EXTENSIONS_OF_A_WORD:
                return replace(self._called([], found.entries, _PARTIAL_NAME_DOUBT), named=False)
        return Meant(files._replace(where=(kind,)))

    def _by_path(self) -> Meant:
        said, noun = self.name.said, self.search.noun
        found = follow_path(said, self.search.folders[0], self.world)
        if noun == "folder" or said.endswith("/"):
            matches = [entry for entry in found if self.world.is_folder(entry.path)]
        else:
            matches = [entry for entry in found if noun != "file" or not entry.is_folder]
        if matches:
            is_literal = not is_glob(said) or said.rstrip("/").endswith(matches[0].name)
            return replace(self._called(matches), named=is_literal)
        return self._held_by(found)

    def _by_words(self) -> Meant:
        name, said = self.name, self.name.said
        is_exact = name.is_quoted or self.query.is_literal or is_spelled_out(said)
        # 위약금이 나오는 계약서 may be any file in a folder of that name.
        by_folder = self.loose and bool(self.query.where) and self.search.noun != "folder"
        found = accounting_for(said, self.search, self.world, self.loose, is_exact, by_folder)
        partly = [] if is_exact else found.entries
        whole = match_name(said, found.entries, by_sound=False)
        if not (whole or self._is_wide or self.loose):
            whole = self._matches(by_sound=not partly)
        if self.search.noun == "any" and self.purpose != "find":
            # 보고서 다 지워 is not about a folder that has the word in its name.
            partly = [entry for entry in partly if not entry.is_folder] or partly
        is_a_folder = self.search.noun == "folder" or any(entry.is_folder for entry in whole)
        is_narrowed = self.query.is_described or self.query.plural or self.purpose == "find"
        if partly and self.search.noun == "any" and self._are_ready_to_be_filled(whole):
            # 영수증 폴더 만들고 영수증 거기로 옮겨
            return self._called([], partly, _PARTIAL_NAME_DOUBT)
        if whole and (self.search.noun == "folder" or not found.is_kind or is_a_folder):
            return self._called(whole, partly if is_narrowed or not is_a_folder else ())
        if folder := self._standard_folder() or self._working_folder(bool(partly)):
            return self._called(folder, doubt=_PARTIAL_NAME_DOUBT)
        if not (partly and self._is_wide) and (described := self._as_description()):
            return described
        if self.purpose == "read" and self.search.noun != "folder" and self._is_one_thing:
            # 홀경측정 is 홀경측정_12월.csv sooner than any 홀경 in a folder 측정.
            partly = [e for e in partly if wording_of(said).accounts_for(e.name)] or partly
        if partly:
            doubt = _LOOSE_NAME_DOUBT if self.loose else _PARTIAL_NAME_DOUBT
            is_one_thing = not found.is_kind or self.search.noun == "folder"
            # 4주차 may be week4, but the 1 of 1부 is in many a name that was not meant.
            is_shaky = self.loose and _COUNTED.fullmatch(said) is not None
            if is_past_its_last_word := self._lie_below_the_last_word(partly):
                doubt += _INVERTED_PATH_DOUBT
            cautions = [Caution("far-fetched")] * (is_shaky or is_past_its_last_word)
            return replace(
                self._called(whole, partly, doubt), named=is_one_thing, cautions=cautions
            )
        if self._says_what_the_folder_holds():
            return Meant(self.search, doubt=_LOOSE_NAME_DOUBT)
        if just_listed := self._just_listed():
            return self._called(just_listed, doubt=_ELSEWHERE_DOUBT)
        if (
            self.loose
            and not (is_exact or self._is_wide)
            and (listed := as_a_list(said, self._own))
        ):
            meant = self._called([], listed, _LIST_DOUBT)
            return replace(meant, named=False, cautions=[Caution("several-names", said)])
        folders = accounting_for(said, self.search._replace(noun="folder"), self.world).entries
        return self._held_by(match_name(said, folders) or folders)

    def _own(self, words: str) -> list[Entry]:
        return accounting_for(words, self.search, self.world).entries

    def _lie_below_the_last_word(self, folders: Sequence[Entry]) -> bool:
        """논문 연구 폴더 fits 연구/재산상속 논문, but 논문 far more likely belongs to the files."""
        *earlier, last = self.name.said.split()
        return self.search.noun == "folder" and any(
            is_whole_name(last, folder.path.parent.name)
            and not is_whole_name("".join(earlier), folder.name)
            for folder in folders
            if earlier
        )

    def _says_what_the_folder_holds(self) -> bool:
        """In `builds`, 제일 최신 빌드 is the newest thing there, whatever its name."""
        query, place = self.query, self.search.folders[0]
        is_picked = query.rank.picks or any(isinstance(t, Timed | Dated) for t in query.where)
        if not is_picked or self._is_wide or query.noun == "folder" or " " in self.name.said:
            return False
        names = [folded(folder.name).removesuffix("s") for folder in (place, *place.parents[:2])]
        said = folded(self.name.said).removesuffix("s")
        return said in names or bool(sound_matches(said, names[:1]))

    def _are_ready_to_be_filled(self, whole: Sequence[Entry]) -> bool:
        """Whether they are folders that this request, or the one before it, made."""
        made = set(map(str, self.world.discourse.made))
        return bool(whole) and all(
            entry.is_folder and (entry.location in made or not os.path.lexists(entry.path))
            for entry in whole
        )

    def _as_description(self) -> Meant | None:
        """No file has this name, but it may be a glob or an extension."""
        said, noun = self.name.said, self.search.noun
        if is_glob(said) and (" " not in said or not said.startswith("[")):
            search = self.search._replace(hidden=self.search.hidden or said[0] == ".")
            return Meant(search._replace(where=(NameFits(said),)))
        low, tilde, high = said.partition("~")
        if tilde and (numbered := numbered_between(low, high)):
            return self._described(NameHas(Sought(numbered)))
        if re.fullmatch(r"(\.\w{1,8}){1,2}", said) and noun != "folder":
            return self._described(KindIs((said[1:].lower(),)))
        if (noun != "file" and not (noun == "any" and said.isascii())) or len(said) > 8:
            return None
        near = [] if self._is_wide and not said.isascii() else self._pool
        present = {suffix_of(entry.name)[1:].lower() for entry in near} - {""}
        sounding = [extension for extension, _ in sound_matches(said, present)]
        extensions = [said.lower()] if said.lower() in present else sounding[:1]
        return self._described(KindIs(tuple(extensions))) if extensions else None

    def _standard_folder(self) -> list[Entry]:
        """It is known from anywhere, unless a folder here has that name."""
        key = standard_folder_called(self.name.said)
        if not key or self.search.noun not in ("any", "folder") or self.query.among:
            return []
        folder = standard_folder(key)
        place = self.query.place and self.search.folders[0]
        return self.world.at([folder] if folder and place in (None, folder.parent) else [])

    def _working_folder(self, has_rivals: bool) -> list[Entry]:
        """People name the folder that they are in. For a change that may be a slip."""
        cwd, is_meant = self.world.cwd, self.search.noun in ("any", "folder")
        is_meant &= self.purpose != "change" and self.search.folders == (cwd,)
        is_meant &= self.query.is_group or self.search.noun == "folder" or not has_rivals
        return self.world.at([cwd] * (is_meant and is_whole_name(self.name.said, cwd.name)))

    def _just_listed(self) -> list[Entry]:
        if self.query.place or self.search.among is not None or self.query.is_literal:
            return []
        listed = of_the_noun(self.world.at(self.world.discourse.focus), self.search, self.world)
        return match_name(self.name.said, listed)

    def _held_by(self, folders: list[Entry]) -> Meant:
        """docs 파일 보여 줘, where docs is a folder, is about the files in it."""
        is_about_files = self.search.noun == "file" and len(folders) == 1
        is_open = self.purpose != "change" or self.query.every or self.query.plural
        if not (is_about_files and (is_open or self.query.is_described)):
            raise NotFound(self.name.said, self.search.folders[0], self.search.noun)
        lists_all = self.purpose == "show" and not self.query.is_described
        depth = None if self.query.deep else 1
        inside = Search(
            (folders[0].path,), None, "any" if lists_all else "file", depth, rank=self.search.rank
        )
        return Meant(inside, doubt=_ELSEWHERE_DOUBT)
