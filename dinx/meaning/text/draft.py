"""A text query while its clause is being read, and the files that its text comes from."""

from collections.abc import Sequence
from dataclasses import replace

from dinx.declines import Senseless
from dinx.files.disk.entries import Entry
from dinx.files.plan.packing import is_archive
from dinx.meaning.bearings import Bearings
from dinx.meaning.files import read_files, read_place
from dinx.meaning.phrase import Phrase
from dinx.query.files import FileQuery, Files
from dinx.query.text.said import Text
from dinx.query.text.sought import Sought
from dinx.query.text.sources import is_table_file
from dinx.query.text.stages import Matching, Mention, Numbered, Stage
from dinx.questions import Missing

ITEMS = ("name", "file", "folder", "place")


def is_files(phrase: Phrase | None, bearings: Bearings) -> bool:
    """Whether a phrase means files to read, rather than a folder to look in or a mere word."""
    found = _entries(phrase, bearings)
    return bool(found) and not any(entry.is_folder or is_archive(entry.name) for entry in found)


def is_a_table(phrase: Phrase | None, bearings: Bearings) -> bool:
    found = _entries(phrase, bearings)
    return bool(found) and all(is_table_file(entry.path) for entry in found)


def is_a_word_in_a_file(word: Phrase, source: Phrase | None, bearings: Bearings) -> bool:
    """In app.log에서 ERROR만 and app.log의 ERROR 개수, the name is something in the file."""
    is_heading = (
        word.sort in ("label", "heading", "detail") and not word.peek("of") and word.head != "tally"
    )
    if word.sort not in ("name", "text") and word.head != "entry" and not is_heading:
        return False
    if is_heading:
        return is_a_table(source, bearings)
    inside = word.peek("in")
    while inside and inside.peek("in") and not is_files(inside, bearings):
        inside = inside.peek("in")
    return is_files(inside, bearings) or is_files(source, bearings)


def _entries(phrase: Phrase | None, bearings: Bearings) -> Sequence[Entry]:
    if phrase is None or phrase.sort not in ("name", "file"):
        return ()
    try:
        files = phrase.attempt(lambda copy: read_files(copy, bearings))
    except Missing:
        return ()
    found = files and (bearings.find(files) or bearings.find(files, "find"))
    return found.entries if found else ()


class TextDraft:
    def __init__(self, verb: Phrase, bearings: Bearings) -> None:
        self.verb, self.bearings = verb, bearings
        self.stages: list[Stage] = []
        self.files: Files | None = None
        self.is_search = self.continues = False
        self.doubt = 0.0
        self.is_placed = bool(verb.peek("source") or bearings.before)

    @property
    def follows_excerpt(self) -> bool:
        """Whether 그거 is lines, and no file."""
        shown = None if self.bearings.before else self.bearings.discourse.just_shown
        return self.bearings.follows_lines or bool(shown and shown.is_excerpt)

    def add(self, *stages: Stage) -> None:
        self.stages += stages

    def match(self, sought: Sought, inverted: bool = False) -> None:
        self.is_search = self.is_search or not self.stages
        self.add(Matching(self._cased(sought), inverted))

    def mention(
        self, sought: Sought, inverted: bool = False, is_head: bool = False, is_text: bool = False
    ) -> None:
        # Without 에서, a word that merely occurs in the file is too little to go by.
        is_named = not (is_text or inverted or self.is_placed or sought.exact)
        self.add(Mention(self._cased(sought), inverted, is_head, is_text, is_named))

    def _cased(self, sought: Sought) -> Sought:
        is_said = any(f.head == "manner" and f.value == "any-case" for _, f in self.verb.slots)
        self.verb.manner("any-case")
        return replace(sought, any_case=True) if is_said else sought

    def read_from(self, owner: Phrase | None) -> None:
        """Take these files as the source. What the verb says with 에서 is then their folder."""
        if owner and owner.head == "content":
            owner = owner.take("of")
        if owner is None:
            return
        if self.files:
            raise Senseless(owner)
        verb, around = self.verb, FileQuery()
        if source := verb.take("source"):
            around = replace(around, place=read_place(source, self.bearings))
        # 파이썬 파일에서 찾아 looks below the folder, as 파이썬 파일을 찾아 does.
        name = owner.peek("name") or owner
        is_described = owner.head in ("file", "kind") and name.head in ("file", "kind")
        searches = verb.head == "search" or verb.value == "find"
        looks_below = (searches and is_described and not owner.holds("here")) or owner.holds(
            "every"
        )
        around = replace(around, deep=verb.manner("deep") or (looks_below and searches))
        self.files = read_files(owner, self.bearings, "read", around)

    def leave_out_files(self) -> None:
        """node_modules 빼고 TODO 찾아: an exception that names files bounds a search."""
        scope, source = self.verb.peek("scope"), self.verb.peek("source")
        unwanted = scope.peek("of") if scope and scope.head == "except" else None
        if (
            self.files
            or is_files(source, self.bearings)
            or not (unwanted and unwanted.sort in ITEMS)
        ):
            return
        spared = unwanted.attempt(lambda copy: read_files(copy, self.bearings, "find"))
        if spared and (found := self.bearings.find(spared, "find")) and found.entries:
            self.verb.need("scope").whole()
            place = read_place(self.verb.need("source"), self.bearings) if source else None
            self.files = FileQuery(noun="file", place=place, deep=True, without=(spared,))

    def text(self) -> Text:
        verb = self.verb
        if self.files is None:
            self.read_from(verb.take("source"))
        if verb.take_if("manner", "line-number"):
            self.add(Numbered())
        verb.take_if("manner", "all")
        verb.manner("deep")
        return Text(verb.said, self.files, tuple(self.stages), self.is_search, self.continues)
