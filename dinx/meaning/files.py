"""From a noun phrase to a query for the files or the folders that it means."""

import os
from collections.abc import Callable
from dataclasses import replace

from dinx.declines import Senseless
from dinx.filenames import suffix_of
from dinx.meaning.amounts import count
from dinx.meaning.bearings import Bearings
from dinx.meaning.modifiers import Modifiers, Nouns, of_version, says_what_is_left
from dinx.meaning.name_tests import of_kind
from dinx.meaning.neighbours import settle_neighbours
from dinx.meaning.patterns import SPELLED_HEADS, literal, pattern
from dinx.meaning.phrase import Phrase
from dinx.meaning.shared_words import sharing_words
from dinx.query.files import (
    FileQuery,
    Files,
    InSomeYear,
    Name,
    Noun,
    Pointed,
    Purpose,
    Spot,
    Together,
)
from dinx.query.predicates import AccountsFor, Dated, KindIs, NameHas, Predicate, Timed, leaves
from dinx.query.text.sought import Sought
from dinx.questions import Missing

_NOUNS: dict[str, Noun] = {"file": "file", "folder": "folder", "link": "link"}
_UNNAMED = ("file", "folder", "link", "entry", "everything", "version")
_POINTING = ("pronoun", "picked", "several", "copy-of", "original", "the-rest")
_SPOTS: dict[str, Spot.Which] = {
    "here": "here",
    "home": "home",
    "root": "root",
    "project": "project",
    "previous": "previous",
    "there": "there",
    "trash": "trash",
}
_ANY = FileQuery()
# 4103번 is a number in a name, since no listing is read that far.
_MOST_POSITIONS = 200


def read_files(
    phrase: Phrase, bearings: Bearings, purpose: Purpose = "read", around: FileQuery = _ANY
) -> Files:
    """`around` is what the verb, or a coordination that the phrase is in, says of the files."""
    if phrase.sort == "place":
        return _folder_itself(phrase, bearings, purpose, around)
    if phrase.head == "folder" and _is_the_folder_spoken_of(phrase, bearings):
        return _with_exceptions(Spot("there", phrase.said), around)
    taken_back = "withdrawn" if phrase.peek("withdrawn") else "rejected"
    if phrase.head == "several" and (whole := phrase.peek(taken_back)) and whole.peek("limit"):
        # 큰 파일 두 개, 아니 세 개: only the number is taken back.
        whole.swap("limit", Phrase.implied("pieces", number=phrase.need("number")))
        return read_files(phrase.need(taken_back), bearings, purpose, around)
    settle_neighbours(phrase, bearings)
    around = _with_a_serial_number(phrase, around)
    if (inner := phrase.peek("name")) and (rejected := inner.take("rejected")):
        # In 일지 말고 txt 파일, the parse may hang 일지 on the word txt.
        phrase.slots.append(("rejected", rejected))
    clauses = [filler.head for role, filler in phrase.slots if role == "which"]
    if clauses[:2] == ["edge", "follow"]:
        # The 뒤에 of 뒤에 (1) 붙은 거 belongs to the verb.
        raise Senseless(phrase)
    name, query = _read_noun(phrase, replace(around, said=phrase.said))
    is_idle = name is phrase and (name.head != "kind" or purpose == "show")
    if is_idle and phrase.take_if("which", "which"):
        # 어떤 영화 asks about films, whatever a folder may be called.
        raise Senseless(phrase)
    # 그 보고서 needs nothing said before it, but 그 사진들 does.
    is_one_name = name and (name.head != "kind" or query.noun == "folder")
    if is_one_name and not phrase.peek("plural") and phrase.take_if("which", "that"):
        query = replace(query, is_definite=True)
    # 그중에 한빛 것만 narrows a list, and picks no single file from it.
    narrows = phrase.head == "entry" and name is not None and phrase.peek("among") is not None
    narrows |= around.among is not None and name is phrase and phrase.case == "focus"
    query = replace(query, plural=bool(phrase.peek("plural")) or phrase.value == "all" or narrows)
    if name and (name.head != "kind" or purpose != "change" or phrase.holds("taken")):
        _take_origin(phrase)
    query = Modifiers(query, bearings, purpose, NOUNS).of_noun(phrase)
    if phrase.head == "version":
        query = _of_versions(phrase, replace(query, noun="file"), name is not None)
    members = len(phrase.copy().parts())
    if phrase.head == "and" and not query.rank.count:
        _take_count_of_members(phrase, members)
    if phrase.head == "and" and query.rank.count == members:
        # a와 b 둘 다
        query = replace(query, rank=replace(query.rank, count=None))
    if (number := phrase.take("members")) and not 1 < count(number) == members:
        # a와 b 두 파일 must come to two.
        raise Senseless(number)
    if phrase.head in ("and", "or"):
        _require_whole_lists(phrase)
        return _together(
            phrase,
            sharing_words(_members(phrase), bearings),
            query,
            lambda part, each: read_files(part, bearings, purpose, each),
        )
    if phrase.head == "name-range":
        tests: list[Predicate] = [NameHas(pattern(phrase))]
        if phrase.value:
            tests.append(KindIs(tuple(phrase.value.split(","))))
        return replace(query, noun="file", where=(*query.where, *tests), every=True)
    if name is None:
        return _described(phrase, bearings, purpose, query)
    if name.head not in ("and", "or"):
        return _named(name, query)
    if name.fills("rejected"):
        # 메모 말고 png랑 txt 파일: the exception is to the whole list.
        raise Senseless(name)
    return _together(name, sharing_words(name.parts(), bearings), query, _named)


def _with_a_serial_number(noun: Phrase, query: FileQuery) -> FileQuery:
    ordinal = next((f for role, f in noun.slots if role == "which" and f.head == "ordinal"), None)
    holder = noun if noun.head == "picked" else ordinal
    number = holder.peek("number") if holder else None
    if holder is None or number is None or number.head not in ("digits", "numeral"):
        return query
    if (serial := count(number.copy())) <= _MOST_POSITIONS:
        return query
    holder.need("number").whole()
    if holder is noun:
        noun.frame = replace(noun.frame, head="name", sort="name", word=str(serial))
        return query
    noun.take_if("which", "ordinal")
    return replace(query, where=(*query.where, AccountsFor(str(serial))))


def _take_count_of_members(coordination: Phrase, members: int) -> None:
    """The 두 개 of a랑 b 두 개 counts both, wherever the parse hung it."""
    last = [filler for role, filler in coordination.slots if role == "part"][-1]
    if (limit := last.peek("limit")) and limit.head == "pieces" and count(limit.copy()) == members:
        last.need("limit").whole()


def _together(
    whole: Phrase, parts: list[Phrase], query: FileQuery, read: Callable[[Phrase, FileQuery], Files]
) -> Files:
    """pdf나 csv는 작은 것 세 개만 남기고 keeps three in all, and not three of each."""
    ranked = tuple(f for f in query.without if isinstance(f, FileQuery) and f.rank.picks)
    each = replace(query, without=(), is_group=True) if ranked else query
    members = tuple(read(part, each) for part in parts)
    files = Together(whole.said, members, whole.head == "or", query.rank.count)
    return FileQuery(whole.said, among=files, without=query.without) if ranked else files


def _take_origin(noun: Phrase) -> None:
    """받은 견적서 and 찍어 둔 사진 say no time, and every such file was received or taken."""
    if any(filler.sort == "time" for _, filler in noun.slots):
        return
    for index, (role, clause) in enumerate(noun.slots):
        is_bare = all(own == "tense" or filler.head == "me" for own, filler in clause.slots)
        if role == "which" and clause.head in ("created", "taken") and is_bare and not clause.value:
            clause.whole()
            noun.slots[index] = "", clause


def _of_versions(version: Phrase, query: FileQuery, is_named: bool) -> FileQuery:
    if version.value == "final" and (query.every or version.peek("plural")):
        return replace(query, where=(*query.where, NameHas(Sought.of("최종", "final"))))
    spared = [files for each in query.without for files in getattr(each, "members", [each])]
    names = [f.name.said.split() for f in spared if isinstance(f, FileQuery) and f.name]
    if version.value == "any" and not is_named and names and len(names[0]) > 1:
        # 계획서 v3만 남기고 나머지 버전: they are versions of what stays.
        return replace(query, name=Name(names[0][0]), every=True)
    if version.value != "final" and not (is_named or query.among or query.every or query.where):
        # Of what it is a version must be known, or every other file would be an older one.
        query = replace(query, among=Pointed("versions"))
    if version.value == "any":
        if not (is_named or query.among):
            raise Missing("files")
        if not (query.without or query.every or query.plural or query.rank.picks):
            # config.json 버전 is something in the file.
            raise Senseless(version)
        return replace(query, is_group=True)
    return of_version(version.value, query)


def read_place(phrase: Phrase, bearings: Bearings) -> Files:
    """A phrase that must mean existing folders."""
    if phrase.head in ("inside", "below"):
        if (of := phrase.need("of")).head == "inside":
            # 안 낸 애들 sounds like 안 내 내들.
            raise Senseless(phrase)
        return read_place(of, bearings)
    if phrase.head in ("and", "or") and not phrase.peek("in"):
        return Together(phrase.said, tuple(read_place(part, bearings) for part in phrase.parts()))
    if phrase.sort == "place" and not phrase.peek("gloss"):
        return _spot(phrase, bearings)
    name, pointer = phrase.peek("name"), phrase.peek("which")
    is_this = pointer is not None and pointer.value == "this" and len(phrase.slots) == 2
    if is_this and name and not name.slots and not bearings.is_folder(name.word):
        # 이 사건 폴더 is the one that the person is in.
        phrase.whole()
        return Spot("here", phrase.said)
    above = phrase.peek("in") if phrase.head == "folder" and len(phrase.slots) == 1 else None
    if above and above.head == "parent":
        # 한 단계 위의 폴더
        return read_place(phrase.need("in"), bearings)
    if phrase.head == "pronoun" or (phrase.head == "folder" and _only_says_that(phrase)):
        is_here = any(frame.value == "this" for frame in phrase.frame.walk())
        return Spot("here" if is_here else "there", phrase.said)
    # In 사진 빼고 바탕화면으로, the exception is to what is moved.
    is_excepted = any(filler.head in ("except", "the-rest") for _, filler in phrase.slots)
    if phrase.head in ("file", "link") or is_excepted:
        raise Senseless(phrase)
    return read_files(phrase.take("gloss") or phrase, bearings, "read", FileQuery(noun="folder"))


NOUNS = Nouns(read_files, read_place)


def _spot(phrase: Phrase, bearings: Bearings) -> Files:
    if phrase.head == "parent":
        of, levels = phrase.take("of"), phrase.take("levels")
        start = read_place(of, bearings) if of else None
        return Spot("parent", phrase.said, start, count(levels) if levels else 1)
    if phrase.word and phrase.head != "taught-place" and bearings.is_folder(phrase.word):
        # A folder that really is named 작업 or 이전 beats the idiom.
        return FileQuery(phrase.said, "folder", Name(phrase.word))
    if phrase.value == "same":
        return Spot("same", phrase.said)
    if phrase.head == "taught-place":
        return FileQuery(phrase.said, "folder", Name(phrase.value))
    if phrase.head == "root" and phrase.take_if("of", "project"):
        return Spot("project-root", phrase.said)
    if phrase.head == "there" and phrase.take_if("of", "that", "this"):
        return Spot("here", phrase.said)
    if phrase.head == "there":
        phrase.take_if("of", "that")
    if phrase.head not in _SPOTS:
        raise Senseless(phrase)
    return Spot(_SPOTS[phrase.head], phrase.word if phrase.head == "project" else phrase.said)


def _folder_itself(
    phrase: Phrase, bearings: Bearings, purpose: Purpose, around: FileQuery
) -> Files:
    # A bare 안 before a verb is its negation, not the inside of a folder.
    if purpose == "change" and phrase.head in ("inside", "below"):
        raise Senseless(phrase)
    if purpose == "change" and phrase.head == "home" and not phrase.case and phrase.word != "홈":
        # 노트북 백업 is talk about a machine, and no request to copy the home.
        raise Senseless(phrase)
    is_narrowed = around.where or isinstance(around.among, FileQuery) or around.rank.picks
    if purpose == "change" and (around.place or is_narrowed):
        # What the verb said of the files would be lost.
        raise Senseless(phrase)
    if purpose == "change" and (around.every or phrase.peek("whole")) and not phrase.case:
        return replace(around, said=phrase.said, place=read_place(phrase, bearings), every=True)
    if phrase.head == "inside" and (of := phrase.peek("of")) and of.sort in ("name", "file"):
        # 메모 안에: a file has an inside too.
        return read_files(phrase.need("of"), bearings, purpose, around)
    folder = read_place(phrase, bearings)
    return _with_exceptions(folder, around) if purpose == "change" else folder


def _with_exceptions(folder: Files, around: FileQuery) -> Files:
    if not around.without:
        return folder
    return FileQuery(folder.said, among=folder, without=around.without, is_definite=True)


def _require_whole_lists(coordination: Phrase) -> None:
    """In jpg나 png가 아닌 파일, both names belong to the modifier.

    A parse that leaves the first name outside it would choose the very files that were ruled out.
    """
    *_, before, last = coordination.copy().parts()
    if (modifier := last.peek("which")) is None:
        return
    is_bare_name = before.sort == "name" and not suffix_of(before.word)
    is_bare_kind = before.head == "file" and [f.head for _, f in before.slots] == ["kind"]
    value = modifier.peek("value") or modifier.peek("text")
    takes_a_name = value and value.sort in ("name", "text", "file") and not modifier.peek("aspect")
    is_denied = modifier.head == "be-not"
    if takes_a_name and (is_bare_name or (is_denied and is_bare_kind)):
        raise Senseless(coordination)


def _is_the_folder_spoken_of(folder: Phrase, bearings: Bearings) -> bool:
    """After a listing, 그 폴더 is the folder that was listed, and none of those in it."""
    discourse, pointer = bearings.discourse, folder.peek("which")
    if pointer is None or pointer.value == "this" or bearings.before == "listing":
        return False
    # The working folder is 이 폴더, so after its listing 그 폴더 is one of those in it.
    is_picked = discourse.is_topic or len(discourse.focus) == 1 or bearings.has_listed_here
    were_found = is_picked and any(map(os.path.isdir, discourse.focus))
    has_place = bearings.before or (discourse.place is not None and not were_found)
    return bool(has_place) and _only_says_that(folder)


def _only_says_that(folder: Phrase) -> bool:
    return len(folder.slots) == 1 and folder.take_if("which", "that")


def _members(coordination: Phrase) -> list[Phrase]:
    members = coordination.take_all("part")
    # "backup 폴더와 그 안의 모든 내용" is the folder, which takes its contents along.
    inside = members[-1].peek("in")
    if inside and inside.head == "there" and members[-1].head in _UNNAMED:
        members.pop().whole()
    return members


def _read_noun(phrase: Phrase, query: FileQuery) -> tuple[Phrase | None, FileQuery]:
    """What names the files, if anything, and the query with the noun itself read into it."""
    among = query.among
    if phrase.head in ("pronoun", "picked") and not phrase.peek("among"):
        among = among or Pointed("listing" if phrase.head == "picked" else "focus")
    elif phrase.head in ("copy-of", "original"):
        among = Pointed("made" if phrase.head == "copy-of" else "originals")
    query = replace(query, noun=_NOUNS.get(phrase.head, query.noun), among=among)
    if phrase.sort == "text" and not phrase.word.isdecimal():
        # 메모 내용 is what a file says, and never the file.
        raise Senseless(phrase)
    if phrase.value == "unknown" and " " in phrase.word:
        # An unknown noun that stands for 파일 is one word.
        raise Senseless(phrase)
    if phrase.head in ("picked", "several"):
        role, head = ("which", "ordinal") if phrase.head == "picked" else ("limit", "pieces")
        counted = Phrase.implied(head, number=phrase.need("number"))
        counted.slots += [("edge", edge) for edge in phrase.take_all("edge")]
        phrase.slots.append((role, counted))
    phrase.take_if("kind", "subfolder")
    if gloss := phrase.take("gloss"):
        phrase.take("name")
        return gloss, query
    called = next((f for role, f in phrase.slots if role == "which" and f.head == "called"), None)
    if called and phrase.head == "guess" and " " in phrase.word:
        # The noun after X라는 is left out, so it may not be several words.
        raise Senseless(phrase)
    if called:
        phrase.take_if("which", "called")
        return called.need("name"), query
    is_name = phrase.sort in ("name", "text") and phrase.head not in ("and", "or")
    return phrase if is_name else phrase.take("name"), query


def _named(name: Phrase, query: FileQuery) -> FileQuery:
    query = replace(query, plural=query.plural or bool(name.peek("plural")))
    if name.head == "suffixed":
        return replace(query, where=(*query.where, of_kind(name.need("name"))))
    if stem := name.head in ("dotted", "kind") and (name.take("stem") or name.take("name")):
        # 앱 로그, 메인 점 파이: a name, then the kind that picks among the files with that stem.
        kind = of_kind(name.take("extension") or name)
        if query.noun == "folder":
            raise Senseless(name)
        query = replace(query, noun="file", where=(*query.where, kind))
        # 파이썬 스크립트 is two words for one kind.
        is_kind = name.head == stem.head == "kind" and {*kind.extensions} & {
            *of_kind(stem).extensions
        }
        if stem.head == "kind" and stem.peek("name"):
            # etc 백업 tar
            return replace(query, name=Name(f"{literal(stem.need('name'))} {stem.word}"))
        return replace(query, name=_name(stem) if is_kind else _name(stem)._replace(kind=()))
    if name.head not in (*SPELLED_HEADS, "dotted", "called"):
        raise Senseless(name)
    if (extension := name.peek("extension")) and extension.head == "guess":
        # 점 보러: what follows a spoken dot is an extension only if some file has it.
        return replace(query, noun="file", name=_name(name.need("extension")))
    return replace(query, name=_name(name))


def _name(word: Phrase) -> Name:
    if not (said := literal(word)) or "\0" in said:
        raise Senseless(word)
    if said in ("폴더", "파일") and word.head != "quote":
        # Alone it is the noun, and no part of a name such as 새 폴더.
        raise Senseless(word)
    return Name(
        said,
        kind=of_kind(word).extensions if word.head == "kind" else (),
        is_guess=word.head == "guess",
        is_quoted=word.head == "quote",
    )


def _described(phrase: Phrase, bearings: Bearings, purpose: Purpose, query: FileQuery) -> FileQuery:
    if phrase.head not in (*_UNNAMED, *_POINTING):
        raise Senseless(phrase)
    if phrase.value == "papers" and purpose == "change":
        raise Senseless(phrase)
    if phrase.head == "the-rest" and not says_what_is_left(query):
        raise Missing("files", "rest-of-what")
    rank = query.rank
    points_back = rank.position is not None or phrase.head == "several"
    is_placed = rank.order or query.place or query.where or query.without or query.among
    has_listing = bearings.has_focus or phrase.head != "file" or purpose == "change"
    if points_back and not is_placed and has_listing:
        query = replace(query, among=Pointed("listing"))
    # A folder's date says only when a name in it changed.
    is_dated = any(
        isinstance(leaf, Timed | Dated | InSomeYear)
        for test in query.where
        for leaf in leaves(test)
    )
    if (rank.superlative or is_dated or (rank.order and rank.count)) and query.noun == "any":
        query = replace(query, noun="file")
    query = replace(query, every=query.every or phrase.head == "everything")
    is_bounded = query.place or query.among or query.is_described or query.every or rank.order
    if purpose == "change" and not is_bounded and bearings.before == "files":
        # 압축하고 폴더는 지워
        return replace(query, among=Pointed("originals"))
    if purpose in ("change", "read") and not is_bounded:
        raise Missing("files")
    if purpose == "change" and _is_one_of_a_folderful(phrase, query, bearings):
        query = replace(query, among=Pointed("one", phrase.said))
    lists_all = purpose == "show" and not (query.is_described or rank.order or query.is_group)
    if lists_all and phrase.head == "file" and (phrase.case != "focus" or phrase.peek("also")):
        # People say 파일 for all that a folder holds.
        return replace(query, noun="any")
    return query


def _is_one_of_a_folderful(phrase: Phrase, query: FileQuery, bearings: Bearings) -> bool:
    """After a plain listing, 그거 is some one file, and not everything that was listed."""
    shown = bearings.discourse.just_shown
    if not (shown and shown.is_listing) or bearings.discourse.is_topic or bearings.before:
        return False
    is_plural = phrase.value == "many" or phrase.peek("plural") or query.every
    points = phrase.head == "pronoun" or phrase.holds("that")
    return points and len(shown.paths) > 1 and not (is_plural or query.is_described)
