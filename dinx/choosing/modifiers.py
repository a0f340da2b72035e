"""Reads the modifiers of a noun phrase, and those that a verb holds for it, into a selection."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from dinx.choosing.amounts import count
from dinx.choosing.conditions import HIDDEN, condition, newer_than, older_than, plain
from dinx.choosing.orders import graded, order_by
from dinx.choosing.patterns import Pattern
from dinx.choosing.search import candidates
from dinx.choosing.selection import Choice, Condition, Order, Purpose, Selection
from dinx.choosing.textual import in_name
from dinx.files.disk.entries import Entry
from dinx.files.plan.shell_command import shell_word
from dinx.phrase import Phrase, Senseless
from dinx.questions import Missing
from dinx.scene import Scene
from dinx.wording import tr

_EVENTS = ("modified", "created", "accessed")
_READ_LAST = {"except": 1, "the-rest": 2}
_ALL_BUT = {"file": "-type d", "folder": "! -type d"}


class Resolver(NamedTuple):
    """Modifiers hold noun phrases of their own. This hands those back to the chooser."""

    choose: Callable[[Phrase, Scene, Selection], Choice]
    places: Callable[[Phrase, Scene], list[Path]]


def in_focus(scene: Scene) -> list[str]:
    """The files that 그거 points at."""
    if not scene.memory.focus:
        raise Missing(
            "theme",
            tr(
                "어느 파일을 말하는지 모르겠습니다. 이름을 말해 주세요.",
                "I do not know which files you mean. Say their names.",
            ),
        )
    return list(scene.memory.focus)


class Modifiers:
    def __init__(self, selection: Selection, scene: Scene, resolver: Resolver) -> None:
        self._selection = selection
        self._scene = scene
        self._resolver = resolver

    def read_verb(self, verb: Phrase) -> None:
        selection = self._selection
        if source := verb.take("source"):
            self._look_in(source)
        selection.everything |= verb.take_if("manner", "all")
        selection.deep |= verb.manner("deep")
        if selection.purpose != "change":
            verb.manner("apart")
        self._read_shared(verb, "scope")

    def read_noun(self, noun: Phrase) -> None:
        if folder := noun.take("in"):
            self._narrow_to(folder)
        self._selection.everything |= noun.peek("whole") is not None
        if noun.peek("also") and self._selection.purpose != "change":
            # 숨김 파일도 보여 줘 is all the files, and not the hidden ones alone.
            self._selection.hidden |= noun.take_if("which", "hidden")
        if (
            noun.peek("plural")
            and not noun.peek("limit")
            and noun.take_if("which", "edge", "first")
        ):
            # 위 파일들
            self._selection.among = in_focus(self._scene)
        self._read_shared(noun, "which")

    def _read_shared(self, phrase: Phrase, role: str) -> None:
        self._selection.deep |= phrase.holds("most", "latest") and self._selection.purpose == "ask"
        if among := phrase.take("among"):
            self._among(among)
        if limit := phrase.take("limit"):
            self._limit(limit)
        modifiers = phrase.take_all(role)
        # What is left out is looked for where the rest is, so that must be settled first.
        for modifier in sorted(modifiers, key=lambda modifier: _READ_LAST.get(modifier.head, 0)):
            self._read(modifier)

    def _narrow_to(self, folder: Phrase) -> None:
        if self._selection.folders:
            raise Senseless(folder)
        self._selection.deep |= folder.head == "below" and self._selection.purpose != "change"
        self._look_in(folder)

    def _look_in(self, folder: Phrase) -> None:
        if _means_subfolders(folder) or _means_everywhere(folder):
            self._selection.deep = True
            return
        only_here = folder.head == "here" and folder.peek("only")
        self._selection.deep &= not (only_here or folder.value == "only")
        self._selection.folders = self._resolver.places(folder, self._scene)

    def _among(self, group: Phrase) -> None:
        purpose: Purpose = "find" if self._selection.deep else "show"
        around = Selection(purpose, folders=self._selection.folders, deep=self._selection.deep)
        choice = self._resolver.choose(group, self._scene, around)
        are_folders = choice.entries and all(entry.is_folder for entry in choice.entries)
        if choice.named and are_folders and group.head != "pronoun":
            self._selection.folders = [entry.path for entry in choice.entries]
        else:
            self._selection.among = choice.paths

    def _limit(self, limit: Phrase) -> None:
        if edge := limit.take("edge"):
            self._selection.from_the_end = edge.value == "last"
        self._selection.limit = count(limit)

    def _read(self, modifier: Phrase) -> None:
        selection = self._selection
        match modifier.head:
            case "every":
                selection.everything = True
            case "which":
                pass
            case "the-rest" if selection.conditions or self._scene.memory.listed.is_rest(
                selection.among
            ):
                pass
            case "that":
                selection.among = in_focus(self._scene)
            case "plain-file":
                selection.conditions.append(plain(lambda entry: entry.is_file, "-type f"))
            case "deep":
                selection.deep = True
            case "depth":
                selection.depth = count(modifier.need("levels"))
            case "hidden":
                selection.hidden = True
                selection.conditions.append(HIDDEN)
            case "including":
                self._include(modifier.need("of"))
            case "year" | "either" if named := self._year_in_names(modifier):
                selection.conditions.append(named)
            case "except":
                self._exclude(modifier.need("of"))
            case "pieces":
                self._limit(modifier)
            case "ordinal":
                edge, rank = modifier.take("edge"), count(modifier)
                selection.position = -rank if edge and edge.value == "last" else rank - 1
            case "edge":
                selection.from_the_end = modifier.value == "last"
                selection.position = None if selection.limit else -selection.from_the_end
            case "ranked":
                # 용량 상위 세 개
                order = order_by(modifier.need("key"))
                selection.order = order._replace(
                    descending=order.descending != (modifier.value == "last")
                )
                selection.vague = modifier.text
                if limit := modifier.take("limit"):
                    self._limit(limit)
            case "size-class":
                selection.order, selection.vague = Order("size", descending=True), modifier.word
            case _:
                self._read_clause(modifier)

    def _year_in_names(self, years: Phrase) -> Condition | None:
        """2023년 보고서 is about the name, where names hold that year."""
        frames = list(years.frame.walk())
        if any(frame.head not in ("year", "either", "digits") for frame in frames):
            return None
        digits = "|".join(frame.word for frame in frames if frame.head == "digits")
        named = in_name(Pattern(digits))
        if not any(named.test(e, False) for e in candidates(self._selection, self._scene, False)):
            return None
        years.whole()
        return named

    def _include(self, extra: Phrase) -> None:
        for part in extra.parts():
            if _means_subfolders(part) or part.head == "below" or _lies_in_subfolders(part):
                self._selection.deep = True
            elif part.take_if("which", "hidden"):
                self._selection.hidden = True
            elif part.head == "folder" and not part.slots:
                self._selection.noun = "any"
            else:
                raise Senseless(part)
            part.take_if("which", "every")
        self._selection.everything = True

    def _exclude(self, unwanted: Phrase) -> None:
        selection = self._selection
        is_unplaced = not (selection.folders or selection.deep) and selection.among is None
        if is_unplaced and (folder := unwanted.take("in")):
            # 사진 폴더의 png 빼고 다: the rest is in that folder too.
            self._look_in(folder)
        around = Selection(
            "read", folders=selection.folders, among=selection.among, everything=True
        )
        around.deep, around.depth = selection.deep, selection.depth
        is_graded = unwanted.holds("recent", "old", "big", "small")
        if unwanted.holds("most", "latest") or (is_graded and unwanted.holds("pieces", "several")):
            self._spare_the_best(unwanted.copy())
        left_out = self._resolver.choose(unwanted, self._scene, around).entries
        homes = {entry.path.parent for entry in left_out}
        is_elsewhere = homes and homes.isdisjoint(selection.folders or [self._scene.cwd])
        if is_unplaced and is_elsewhere and selection.purpose == "change":
            raise Missing("source", tr("어느 폴더의 나머지인가요?", "The rest of which folder?"))
        locations = {entry.location for entry in left_out}
        below = tuple(f"{entry.location}/" for entry in left_out if entry.is_folder)
        holders = {str(parent) for entry in left_out for parent in entry.path.parents}
        names = sorted({entry.name for entry in left_out})

        def is_kept(entry: Entry) -> bool:
            # A change to a folder would reach the files inside it that were to be left alone.
            holds_one = selection.purpose == "change" and entry.location in holders
            return not (
                entry.location in locations or entry.location.startswith(below) or holds_one
            )

        find = " ".join(f"! -name {shell_word(name)}" for name in names)
        if not (unwanted.slots or selection.deep):
            find = _ALL_BUT.get(unwanted.head, find)
        selection.conditions.append(plain(is_kept, find))

    def _spare_the_best(self, unwanted: Phrase) -> None:
        """가장 최근 것 빼고 로그 파일 spares the newest log, whatever else is newer."""

        def best_of(paths: list[str]) -> list[str]:
            around = Selection("read", among=paths, everything=True)
            return self._resolver.choose(unwanted.copy(), self._scene, around).paths

        self._selection.sparing = [*self._selection.sparing, best_of]

    def _read_clause(self, clause: Phrase) -> None:
        """A clause may say where to look or in what order, and is otherwise a test."""
        if clause.peek("or") is None and self._read_arrangement(clause):
            clause.take("tense")
            if before := clause.take("and"):
                self._read_clause(before)
        elif (
            clause.head != "follow" and clause.peek("or") is None and (before := clause.take("and"))
        ):
            self._read_clause(before)
            self._read_clause(clause)
        else:
            start = clause.peek("text") if clause.head == "start" else None
            self._selection.hidden |= start is not None and "." in (start.value[:1], start.word[:1])
            self._selection.conditions.append(condition(clause, self._scene, self._reference))

    def _read_arrangement(self, clause: Phrase) -> bool:
        selection = self._selection
        if clause.head == "exist" and not clause.peek("theme") and not clause.peek("negated"):
            if place := clause.take("place"):
                self._narrow_to(place)
            return True
        if self._read_holdings(clause) or self._read_back_reference(clause):
            return True
        # 수정 날짜가 가장 최근인 says what 가장 최근에 수정한 does.
        role = "value" if clause.head == "be" and clause.holds("timestamp") else "when"
        time = clause.peek(role) if clause.head in (*_EVENTS, "be") else clause
        if time and time.head == "long-ago" and time.peek("degree"):
            # 가장 오래 안 쓴 is the one that was last used longest ago.
            clause.take("negated")
        if time and time.head in ("recent", "latest", "long-ago") and not clause.peek("negated"):
            if than := time.take("than"):
                time.take_if("degree", "more")
                compared = older_than if time.head == "long-ago" else newer_than
                selection.conditions.append(compared(self._reference(than)))
            elif self._is_superlative(time) or time.head == "latest" or selection.limit:
                selection.order, selection.extreme = Order("time", time.head != "long-ago"), True
            else:
                is_alone = sum(name == role for name, _ in clause.slots) < 2
                if time.head == "recent" and selection.purpose == "change" and is_alone:
                    # Seven days is a fair guess for a listing, but not for a change.
                    selection.vague = time.text
                return False
            clause.take(role)
            clause.take_if("aspect", "timestamp")
            clause.take_if("agent", "me")
            return True
        if (order := graded(clause)) is None:
            return False
        selection.order = order
        selection.extreme = self._is_superlative(clause)
        clause.take_all("degree")
        selection.vague = "" if selection.extreme else clause.text
        return True

    def _is_superlative(self, clause: Phrase) -> bool:
        """가장 큰, or 두 번째로 큰, which also says which one of the order is meant."""
        for role, degree in clause.slots:
            if role == "degree" and (rank := degree.take("rank")):
                self._selection.position = count(rank) - 1
        return clause.take_if("degree", "most")

    def _read_holdings(self, clause: Phrase) -> bool:
        """main.py가 있는 폴더: a folder is told by what it holds."""
        selection, held = self._selection, clause.peek("theme")
        if selection.noun != "folder" or held is None or clause.peek("aspect"):
            return False
        if clause.head not in ("exist", "lack") or held.sort not in ("name", "file", "folder"):
            return False
        around = Selection("find", folders=selection.folders, deep=True)
        found = self._resolver.choose(clause.need("theme"), self._scene, around).entries
        holders = sorted({str(entry.path.parent) for entry in found})
        paths = " -o ".join(f"-samefile {self._scene.words([folder])}" for folder in holders)
        holding = plain(lambda entry: entry.location in holders, rf"\( {paths or '-false'} \)")
        lacks = (clause.head == "lack") != bool(clause.take("negated"))
        selection.conditions.append(holding.negated() if lacks else holding)
        selection.deep |= selection.purpose == "read"
        return True

    def _read_back_reference(self, clause: Phrase) -> bool:
        """방금 찾은 파일, 앞서 만든 폴더: what this conversation found or made."""
        memory = self._scene.memory
        when = clause.peek("when")
        if clause.head not in ("did", "created", "just-now") or (when and when.head != "just-now"):
            return False
        known = (
            memory.focus if clause.value == "found" or clause.head == "just-now" else memory.made
        )
        if not known or (clause.head == "created" and not when):
            return False
        clause.take("when")
        clause.take_if("agent", "me")
        self._selection.among = known
        return True

    def _reference(self, phrase: Phrase) -> Entry:
        around = Selection("read", folders=self._selection.folders)
        entries = self._resolver.choose(phrase, self._scene, around).entries
        if len(entries) != 1:
            raise Senseless(phrase)
        return entries[0]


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
