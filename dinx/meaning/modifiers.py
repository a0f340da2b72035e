"""Reads the modifiers of a noun phrase, and those that a verb holds for it, into a query."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from dinx.declines import Senseless
from dinx.meaning.amounts import count
from dinx.meaning.bearings import Bearings
from dinx.meaning.orders import file_order, graded, order_by
from dinx.meaning.patterns import literal
from dinx.meaning.phrase import Phrase
from dinx.meaning.predicates import EVENTS, Surroundings, predicate
from dinx.names.wording import is_spelled_out
from dinx.query.files import Exceeds, FileQuery, Files, Holds, Name, Order, Pointed, Purpose, Rank
from dinx.query.predicates import AccountsFor, Is, Not, Predicate, Timed
from dinx.query.ranges import above

_READ_LAST = {"except": 1, "the-rest": 2}
_TAKING_THE_FIRST = ("delete", "move", "copy", "pack")
_A_DAY = 24 * 60 * 60


class Nouns(NamedTuple):
    """Modifiers hold noun phrases of their own. This hands those back to their reader."""

    files: Callable[[Phrase, Bearings, Purpose, FileQuery], Files]
    place: Callable[[Phrase, Bearings], Files]


class Modifiers:
    """Builds on a query. `of_verb` and `of_noun` each return it with what they read."""

    def __init__(self, query: FileQuery, bearings: Bearings, purpose: Purpose, nouns: Nouns):
        self._query, self._bearings, self._purpose, self._nouns = query, bearings, purpose, nouns
        self._around = Surroundings(bearings.now, lambda other: self._files(other, "read"))

    def of_verb(self, verb: Phrase) -> FileQuery:
        spared = (scope := verb.peek("scope")) and scope.peek("of")
        name = spared.peek("name") if spared and spared.head == "entry" else None
        is_wide = (
            self._purpose != "change"
            or verb.holds("all")
            or bool(scope and scope.value == "rather")
        )
        if name and " " in name.word and verb.frame.get("theme") is None and is_wide:
            # In 견적서 한빛 거 빼고 다, the first word is what the rest are, and bounds them.
            raise Senseless(name)
        if source := verb.take("source"):
            # With nothing else to name the files, X에서 can only be their folder.
            self._look_in(source, may_be_a_term=verb.frame.get("theme") is not None)
        if verb.take_if("manner", "all"):
            self._query = replace(self._query, every=True)
        if verb.manner("deep"):
            self._query = replace(self._query, deep=True)
        if self._purpose != "change":
            verb.manner("apart")
        elif verb.head in _TAKING_THE_FIRST and (order := verb.take("order")):
            # 오래된 순으로 세 개 지워. With no count, DINX asks how many.
            rank = Rank(file_order([order], False), vague=order.text)
            self._query = replace(self._query, rank=rank)
        return self._read_shared(verb, "scope")

    def of_noun(self, noun: Phrase) -> FileQuery:
        if folder := noun.take("in"):
            self._narrow_to(folder)
        if noun.peek("whole"):
            self._query = replace(self._query, every=True)
        if noun.peek("also") and self._purpose != "change" and noun.take_if("which", "hidden"):
            # 숨김 파일도 보여 줘 is all the files, and not the hidden ones alone.
            self._query = replace(self._query, hidden=True)
        is_uncounted = noun.peek("plural") and not noun.peek("limit")
        if is_uncounted and noun.take_if("which", "edge", "first"):
            # 위 파일들
            self._query = replace(self._query, among=Pointed("focus"))
        if (rejected := noun.peek("rejected")) and (group := rejected.take("among")):
            # The group of 그중에서 메모 말고 나머지 is that of the rest too.
            noun.put("among", group)
        if rejected and rejected.head == "entry":
            _require_nothing_before(rejected, noun)
        if (rejected := noun.take("rejected")) and (other := rejected.attempt(self._unwanted)):
            self._query = replace(self._query, rather_than=(*self._query.rather_than, other))
        elif rejected and noun.head in ("file", "everything") and not noun.slots:
            # Nothing else would bound it, so what 말고 rules out must be understood.
            raise Senseless(rejected)
        if rejected:
            rejected.whole()
        return self._read_shared(noun, "which")

    def _files(self, phrase: Phrase, purpose: Purpose) -> Files:
        return self._nouns.files(phrase, self._bearings, purpose, FileQuery())

    def _unwanted(self, phrase: Phrase) -> Files:
        return self._nouns.files(phrase, self._bearings, "read", FileQuery(every=True))

    def _require(self, test: Predicate) -> None:
        self._query = replace(self._query, where=(*self._query.where, test))

    def _read_shared(self, phrase: Phrase, role: str) -> FileQuery:
        if self._purpose == "ask" and phrase.holds("most", "latest"):
            self._query = replace(self._query, deep=True)
        if among := phrase.take("among"):
            _require_nothing_before(among, phrase)
            self._among(among)
        if limit := phrase.take("limit"):
            self._limit(limit)
        # What is left out may say where the rest is, unless something else does.
        for modifier in sorted(phrase.take_all(role), key=lambda m: _READ_LAST.get(m.head, 0)):
            self._read(modifier)
        return self._query

    def _narrow_to(self, folder: Phrase) -> None:
        if self._query.place:
            raise Senseless(folder)
        if folder.head == "below" and self._purpose != "change":
            self._query = replace(self._query, deep=True)
        self._look_in(folder)

    def _look_in(self, folder: Phrase, may_be_a_term: bool = True) -> None:
        if _means_subfolders(folder) or _means_everywhere(folder):
            self._query = replace(self._query, deep=True)
            return
        is_shallow = (folder.head == "here" and folder.peek("only")) or folder.value == "only"
        place = self._nouns.place(folder, self._bearings)
        if may_be_a_term and folder.head == "name" and self._is_only_a_term(place, folder.word):
            # 한빛상사의 견적서, 카톡에서 받은 사진
            self._require(AccountsFor(folder.word))
            return
        deep = self._query.deep and not is_shallow
        self._query = replace(self._query, place=place, deep=deep, stays=bool(is_shallow))

    def _is_only_a_term(self, place: Files, word: str) -> bool:
        if is_spelled_out(word) or self._bearings.find(place):
            return False
        return self._bearings.find(FileQuery(word, name=Name(word), every=True)) is not None

    def _among(self, group: Phrase) -> None:
        if group.head == "pronoun" and group.value == "this" and not self._bearings.has_focus:
            # 이 중에서, with nothing said before, is among the files here.
            self._query = replace(self._query, stays=True)
            return
        around = FileQuery(place=self._query.place, deep=self._query.deep, is_group=True)
        among = self._nouns.files(group, self._bearings, "find" if around.deep else "show", around)
        self._query = replace(self._query, among=among)

    def _limit(self, limit: Phrase) -> None:
        edge, rank = limit.take("edge"), self._query.rank
        from_the_end = edge.value == "last" if edge else rank.from_the_end
        rank = replace(rank, count=count(limit), from_the_end=from_the_end)
        self._query = replace(self._query, rank=rank)

    def _read(self, modifier: Phrase) -> None:
        query = self._query
        match modifier.head:
            case "every":
                self._query = replace(query, every=True)
            case "which":
                pass
            case "the-rest" if says_what_is_left(query):
                self._query = replace(query, is_group=True)
            case "that" if (
                modifier.value == "this" and query.plural and not self._bearings.has_focus
            ):
                # 이 사진들, with nothing said before, are the ones here.
                self._query = replace(query, stays=True, every=True)
            case "that":
                self._query = replace(query, among=Pointed("focus"))
            case "plain-file":
                self._require(Is("regular"))
            case "deep":
                self._query = replace(query, deep=True)
            case "depth":
                self._query = replace(query, depth=count(modifier.need("levels")))
            case "hidden":
                self._query = replace(query, hidden=True, where=(*query.where, Is("hidden")))
            case "including":
                self._include(modifier.need("of"))
            case "related":
                self._require(AccountsFor(literal(modifier.need("name"))))
            case "version" if query.noun != "folder" and modifier.value != "any":
                self._query = of_version(modifier.value, query)
            case "except":
                self._exclude(modifier.need("of"))
            case "pieces":
                self._limit(modifier)
            case "ordinal" | "edge" | "ranked" | "size-class":
                self._read_rank(modifier)
            case _:
                self._read_clause(modifier)

    def _read_rank(self, modifier: Phrase) -> None:
        rank, is_last = self._query.rank, modifier.value == "last"
        match modifier.head:
            case "ordinal":
                edge, number = modifier.take("edge"), count(modifier)
                is_last = edge is not None and edge.value == "last"
                rank = replace(rank, position=-number if is_last else number - 1)
            case "edge":
                rank = replace(
                    rank, from_the_end=is_last, position=None if rank.count else -is_last
                )
            case "ranked":
                # 용량 상위 세 개
                key, descending = order_by(modifier.need("key"))
                # By date, the last are the latest.
                is_reversed = is_last and not (key == "time" and descending)
                rank = replace(
                    rank, order=Order(key, descending != is_reversed), vague=modifier.text
                )
            case _:
                rank = replace(rank, order=Order("size", descending=True), vague=modifier.word)
        self._query = replace(self._query, rank=rank)
        if modifier.head == "ranked" and (limit := modifier.take("limit")):
            self._limit(limit)

    def _include(self, extra: Phrase) -> None:
        for part in extra.parts():
            if _means_subfolders(part) or part.head == "below" or _lies_in_subfolders(part):
                self._query = replace(self._query, deep=True)
            elif part.take_if("which", "hidden"):
                self._query = replace(self._query, hidden=True)
            elif part.head == "folder" and not part.slots:
                self._query = replace(self._query, noun="any")
            else:
                raise Senseless(part)
            part.take_if("which", "every")
        self._query = replace(self._query, every=True)

    def _exclude(self, unwanted: Phrase) -> None:
        """사진 폴더의 png 빼고 다 and pdf 중에 계약서 빼고 다 also say what the rest is."""
        if unwanted.head == "entry" and not unwanted.slots:
            # The 12월 of 식단표 12월 거 빼고 belongs to the exception.
            raise Senseless(unwanted)
        is_placed = self._query.place or self._query.deep or self._query.among
        if not is_placed and (folder := unwanted.take("in")):
            self._look_in(folder)
        if any(role == "part" and part.fills("among") for role, part in unwanted.slots):
            # The group is that of the whole list.
            raise Senseless(unwanted)
        if group := unwanted.peek("among"):
            _require_nothing_before(group, unwanted)
        if group and not isinstance(self._query.among, FileQuery):
            unwanted.take("among")
            self._among(group)
        spared = self._unwanted(unwanted)
        self._query = replace(self._query, without=(*self._query.without, spared))

    def _read_clause(self, clause: Phrase) -> None:
        """A clause may say where to look or in what order, and is otherwise a test."""
        if clause.starts_with("rejected"):
            # 메모 말고 큰 파일 spares 메모, and does not correct the next word.
            raise Senseless(clause)
        if clause.value == "unknown":
            # It is reported as passed over.
            clause.whole()
            return
        is_plain = clause.peek("or") is None
        if self._purpose != "change" and (section := clause.take("section")):
            if self._bearings.is_folder(section.word):
                raise Senseless(section)
            clause.put("aspect", Phrase.implied("content"))
        if is_plain and self._read_arrangement(clause):
            clause.take("tense")
            if before := clause.take("and"):
                self._read_clause(before)
        elif is_plain and clause.head != "follow" and (before := clause.take("and")):
            self._read_clause(before)
            self._read_clause(clause)
        else:
            start = clause.peek("text") if clause.head == "start" else None
            if start is not None and "." in (start.value[:1], start.word[:1]):
                self._query = replace(self._query, hidden=True)
            self._require(predicate(clause, self._around))

    def _read_arrangement(self, clause: Phrase) -> bool:
        if clause.head == "exist" and not clause.peek("theme") and not clause.peek("negated"):
            if place := clause.take("place"):
                self._narrow_to(place)
            return True
        if clause.head == "created" and (place := clause.take("place")):
            self._narrow_to(place)
        is_timeless = not any(map(clause.peek, ("when", "origin", "negated")))
        # In the home, 오늘 다운받은 거 is not all that was made today.
        is_above = clause.value == "downloaded" and self._bearings.is_above("downloads")
        if is_above or (clause.value == "downloaded" and is_timeless):
            downloads = FileQuery(clause.said, "folder", Name("다운로드"))
            self._query = replace(self._query, place=self._query.place or downloads)
            if is_timeless:
                clause.take_if("agent", "me")
                return True
        if self._read_holdings(clause) or self._read_back_reference(clause):
            return True
        # 수정 날짜가 가장 최근인 says what 가장 최근에 수정한 does.
        role = "value" if clause.head == "be" and clause.holds("timestamp") else "when"
        time = clause.peek(role) if clause.head in (*EVENTS, "be") else clause
        if time and time.head == "long-ago" and time.peek("degree"):
            # 가장 오래 안 쓴 is the one that was last used longest ago.
            clause.take("negated")
        is_one = not (self._query.plural or self._query.every or self._query.rank.picks)
        if time and time.head == "just-now" and clause.head == "created" and is_one:
            # 방금 받은 파일 is the latest of today, however many minutes ago that was.
            time.frame = replace(time.frame, head="latest")
            self._require(Timed("created", above(self._bearings.now.timestamp() - _A_DAY)))
        if time and time.head in ("recent", "latest", "long-ago") and not clause.peek("negated"):
            return self._read_recency(clause, role, time)
        if (order := graded(clause)) is None:
            return False
        superlative = self._is_superlative(clause)
        clause.take_all("degree")
        vague = "" if superlative else clause.text
        rank = replace(self._query.rank, order=order, superlative=superlative, vague=vague)
        self._query = replace(self._query, rank=rank)
        return True

    def _read_recency(self, clause: Phrase, role: str, time: Phrase) -> bool:
        is_old = time.head == "long-ago"
        if than := time.take("than"):
            if than.head == "name" and not (than.case or is_spelled_out(than.word)):
                # 공사 후 사진 have those words in their names, and are compared with no file.
                raise Senseless(than)
            time.take_if("degree", "more")
            self._require(Exceeds("time", self._files(than, "read"), is_less=is_old))
        elif self._is_superlative(time) or self._means_the_newest(time) or self._query.rank.count:
            order = Order("taken" if clause.head == "taken" else "time", not is_old)
            rank = replace(self._query.rank, order=order, superlative=True)
            self._query = replace(self._query, rank=rank)
        else:
            is_alone = sum(name == role for name, _ in clause.slots) < 2
            if time.head == "recent" and self._purpose == "change" and is_alone:
                # Seven days is a fair guess for a listing, but not for a change.
                self._query = replace(self._query, rank=replace(self._query.rank, vague=time.text))
            return False
        clause.take(role)
        clause.take_if("aspect", "timestamp")
        clause.take_if("agent", "me")
        return True

    def _means_the_newest(self, time: Phrase) -> bool:
        """최신 것 is one file, though a listing of 최신 파일 may be several."""
        is_all = self._query.every and self._purpose == "change"
        is_one = not (self._query.plural or is_all or self._purpose == "show")
        # 그중에 최근 거 열어 줘
        is_picked = self._purpose == "read" and self._query.among and time.head == "recent"
        return time.head == "latest" or (bool(time.value == "newest" or is_picked) and is_one)

    def _is_superlative(self, clause: Phrase) -> bool:
        """가장 큰, or 두 번째로 큰, which also says which one of the order is meant."""
        for role, degree in clause.slots:
            if role == "degree" and (number := degree.take("rank")):
                rank = replace(self._query.rank, position=count(number) - 1)
                self._query = replace(self._query, rank=rank)
        is_of_two = self._query.among is not None and len(self._bearings.discourse.focus) == 2
        return clause.take_if("degree", "most", *["more"] * (is_of_two and not clause.peek("than")))

    def _read_holdings(self, clause: Phrase) -> bool:
        """main.py가 있는 폴더: a folder is told by what it holds."""
        held = clause.peek("theme")
        if self._query.noun != "folder" or held is None or clause.peek("aspect"):
            return False
        if clause.head not in ("exist", "lack") or held.sort not in ("name", "file", "folder"):
            return False
        around = FileQuery(deep=True)
        holding = Holds(self._nouns.files(clause.need("theme"), self._bearings, "find", around))
        lacks = (clause.head == "lack") != bool(clause.take("negated"))
        self._require(Not(holding) if lacks else holding)
        if self._purpose == "read":
            self._query = replace(self._query, deep=True)
        return True

    def _read_back_reference(self, clause: Phrase) -> bool:
        """방금 찾은 파일, 앞서 만든 폴더: what this conversation found or made."""
        when, bearings = clause.peek("when"), self._bearings
        if clause.head not in ("did", "created", "just-now") or (when and when.head != "just-now"):
            return False
        was_found = clause.value == "found" or clause.head == "just-now"
        has_made = bearings.before == "files" or bearings.discourse.made
        if not (bearings.has_focus if was_found else has_made):
            return False
        if clause.head == "created" and not when:
            return False
        clause.take("when")
        clause.take_if("agent", "me")
        if Pointed("originals") not in (
            self._query.among,
            getattr(self._query.among, "among", None),
        ):
            # 압축한 원본 are what was packed, and not the archive.
            self._query = replace(self._query, among=Pointed("focus" if was_found else "made"))
        return True


def _require_nothing_before(inner: Phrase, noun: Phrase) -> None:
    """In 오래된 파일 중에서 메모, 오래된 is said of the nearer noun, and so bounds the group."""
    is_nominal = inner.head != "pronoun"
    if is_nominal and any(r == "which" and f.frame.span < inner.frame.span for r, f in noun.slots):
        raise Senseless(inner)


def says_what_is_left(query: FileQuery) -> bool:
    """Whether 나머지 has something to be the rest of."""
    return bool(query.where or query.without or query.rather_than) or query.among == Pointed("rest")


def of_version(which: str, query: FileQuery) -> FileQuery:
    """최종본, 최신 버전, or 이전 버전들, which are all but the latest."""
    latest = Rank(
        Order("final" if which == "final" else "version", descending=True), superlative=True
    )
    if which == "older":
        return replace(query, without=(*query.without, FileQuery(query.said, rank=latest)))
    return replace(query, rank=replace(latest, count=query.rank.count))


def _means_subfolders(folder: Phrase) -> bool:
    """하위 폴더까지, 모든 하위 폴더의: not a folder's name, but how far down to look."""
    if folder.head != "folder" or folder.peek("name") or not folder.take_if("kind", "subfolder"):
        return False
    folder.take_if("which", "every")
    return True


def _means_everywhere(folder: Phrase) -> bool:
    """모든 폴더에서 and 전체에서 take in this folder itself."""
    if folder.head == "everything":
        return not folder.slots
    if folder.head == "file" and folder.peek("whole") and not folder.peek("name"):
        # 내 파일 전체에서
        folder.take_if("which", "mine")
        return True
    return folder.head == "folder" and len(folder.slots) == 1 and folder.take_if("which", "every")


def _lies_in_subfolders(files: Phrase) -> bool:
    """하위 폴더에 있는 것까지."""
    clause = files.peek("which")
    holder, role = (clause, "place") if clause and clause.head == "exist" else (files, "in")
    folder = holder.peek(role)
    if files.head not in ("entry", "file") or not (folder and _means_subfolders(folder)):
        return False
    holder.take(role)
    files.take_if("which", "exist")
    return True
