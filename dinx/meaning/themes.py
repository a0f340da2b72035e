"""The files that a verb is about: what its own slots say of them, and what goes unsaid."""

from dataclasses import replace

from dinx.declines import Senseless
from dinx.meaning.bearings import Bearings
from dinx.meaning.files import NOUNS, read_files
from dinx.meaning.modifiers import Modifiers
from dinx.meaning.phrase import Phrase
from dinx.names.terms import is_marked_final
from dinx.query.files import FileQuery, Files, Name, Pointed, Purpose, Rank
from dinx.query.sparing import Cover
from dinx.questions import Missing

# In 여기 파일 이름 바꿔, 여기 says where the files are, and is not what is renamed.
_NOT_OF_HERE = ("move", "rename", "affix", "trim", "replace", "hide")


def setting(verb: Phrase, theme: Phrase | None, bearings: Bearings, purpose: Purpose) -> FileQuery:
    """What the verb says about the files: where from, how deep, how many, and which not."""
    query = _within_the_listing(theme, verb, FileQuery(deep=purpose == "find"), bearings, purpose)
    return Modifiers(query, bearings, purpose, NOUNS).of_verb(verb)


def files_to_change(verb: Phrase, bearings: Bearings) -> Files:
    """The files that a changing verb acts on. It asks if they were not said."""
    _settle_what_stays(verb, bearings)
    query, said = FileQuery(), verb.peek("theme")
    if verb.head == "delete" and said and said.head == "everything" and not said.slots:
        # 전부 지워 says no more than 다 지워.
        verb.drop("theme")
        query = FileQuery(every=True)
    discourse, shown = bearings.discourse, bearings.discourse.just_shown
    is_unsaid = not (verb.peek("theme") or verb.peek("source") or bearings.before)
    points_back = is_unsaid or (said and said.head in ("pronoun", "entry") and not bearings.before)
    if points_back and shown and shown.is_excerpt and verb.head in ("delete", "clear"):
        raise Missing("files", "lines-not-files")
    # After a listing, 메모 빼고 다 지워 is about what was listed, and not the whole folder.
    if is_unsaid and shown and (discourse.is_topic or (shown.is_listing and verb.peek("scope"))):
        query = replace(query, among=Pointed("shown"))
    query = _within_the_listing(verb.peek("theme"), verb, query, bearings, "change")
    query = Modifiers(query, bearings, "change", NOUNS).of_verb(verb)
    theme = verb.take("theme")
    is_bare_there = theme and theme.head == "there" and not theme.case
    if theme and (theme.head == "here" or is_bare_there) and verb.head in _NOT_OF_HERE:
        raise Senseless(theme)
    if theme is None:
        query = _unsaid(verb, query, bearings)
    files = read_files(theme or Phrase.implied("everything"), bearings, "change", query)
    if (theme is None or theme.head == "the-rest") and isinstance(files, FileQuery):
        files = _rest_of_a_family(files, query.every, bearings)
    return _rest_of_a_ranking(files if theme else replace(files, said=verb.said))


def _settle_what_stays(verb: Phrase, bearings: Bearings) -> None:
    """작약 튤립 남기고 지워 keeps both, unless the 튤립 are among the 작약."""
    theme, scope = verb.peek("theme"), verb.peek("scope")
    if not (theme and scope and scope.head == "except" and (kept := scope.peek("of"))):
        return
    is_a_row = theme.runs_into(kept) and not theme.slots
    if not (is_a_row and theme.head == "name" and (kept.peek("name") or kept).head == "name"):
        return
    names = (theme, kept.peek("name") or kept)
    first, second = (bearings.all_called(name.word) for name in names)
    if not (first and second and second.entries):
        return
    if not any(map(Cover(first.paths).reaches, second.paths)):
        verb.drop("theme")
        scope.swap("of", Phrase.implied("and", "name", part=theme))
        scope.slots[-1][1].slots.append(("part", kept))
        verb.caution("all-assumed")


def _rest_of_a_family(files: FileQuery, says_all: bool, bearings: Bearings) -> FileQuery:
    """김치 사진 대표 빼고 복사 is about the other 김치 사진, and not the whole folder.

    With 다 that holds only of versions, dates and X 파일. 한빛 견적서 빼고 다 is the whole folder.
    """
    spared, *others = (*files.without, *files.rather_than, None)
    is_bounded = files.name or files.where or files.among
    if others != [None] or is_bounded or not isinstance(spared, FileQuery):
        return files
    family, _, last = spared.name.said.rpartition(" ") if spared.name else ("", "", "")
    is_a_sort = family.endswith("파일") or is_marked_final(last) or any(map(str.isdecimal, last))
    if not family or (says_all and not is_a_sort):
        return files
    narrower = replace(files, name=Name(family), every=True, stays=True)
    return narrower if (found := bearings.find(narrower)) and found.entries else files


def _unsaid(verb: Phrase, query: FileQuery, bearings: Bearings) -> FileQuery:
    if bearings.before == "excerpt":
        # 그 줄을 찾아서 지워 is about the lines, and not the file that they are in.
        raise Senseless(verb)
    if bearings.follows_files:
        return replace(query, among=query.among or Pointed("carried"))
    if isinstance(query.among, FileQuery) and query.among.rank.vague and not query.without:
        # 그중에 오래된 것은 지워 has its files as its object, and must say how old.
        raise Senseless(verb)
    exception = verb.frame.get("scope")
    if exception and exception.value == "rather" and not (query.every or query.among):
        # 바탕화면 말고 문서로 옮겨 takes a word back, and is not about every other file.
        raise Missing("files")
    is_a_bare_topic = isinstance(query.among, FileQuery) and not (query.every or query.rank.count)
    if is_a_bare_topic and verb.frame.get("among") and not (query.where or query.without):
        # 폴더는 지워 picks nothing from among the folders. They are its object.
        raise Senseless(verb)
    if query.where or query.without or query.among:
        return query
    if verb.value == "here" and bearings.discourse.made and not query.place:
        # 다시 여기로 가져와
        return replace(query, among=Pointed("made"))
    if _has_a_goal_that_swallowed_them(verb, bearings):
        raise Senseless(verb)
    if not query.every or not (query.place or bearings.has_focus):
        raise Missing("files")
    # 다 지워 is about what was just shown.
    return query if query.place else replace(query, among=Pointed("focus"))


def _has_a_goal_that_swallowed_them(verb: Phrase, bearings: Bearings) -> bool:
    """In 대성 납부서 대성정밀 폴더로, the words fit some file, but together they name no folder."""
    goals = (filler for role, filler in verb.frame.slots if role in ("goal", "place"))
    names = (part.get("name") for goal in goals for part in goal.walk() if part.head == "folder")
    return any(
        bearings.find(FileQuery(name.word, "folder", Name(name.word))) is None
        for name in names
        if name and name.head == "name" and not name.word.isascii()
    )


def _rest_of_a_ranking(files: Files) -> Files:
    """가장 작은 pdf 두 개만 남기고 지워 is about the other PDFs, and not the whole folder."""
    if not isinstance(files, FileQuery) or files.name or files.where or len(files.without) != 1:
        return files
    kept = files.without[0]
    if not isinstance(kept, FileQuery) or not kept.rank.picks or kept.among:
        return files
    group = replace(kept, rank=Rank(), place=files.place, among=files.among, deep=files.deep)
    return replace(files, among=replace(group, is_group=True))


def _within_the_listing(
    theme: Phrase | None, verb: Phrase, query: FileQuery, bearings: Bearings, purpose: Purpose
) -> FileQuery:
    """After a listing, 오래된 거, 나머지 and jpg만 are among its files, unless a place is said."""
    if theme is None or verb.peek("source") or verb.peek("among"):
        return query
    if _says_where(theme) or any(_says_where(f) for role, f in verb.slots if role == "scope"):
        return query
    if theme.holds("did", "just-now", "that"):
        return query
    listed = bearings.discourse.listed
    has_rest = bool(listed.paths) if bearings.before == "files" else listed.has_rest
    if theme.holds("the-rest") and has_rest and bearings.before in (None, "files"):
        return replace(query, among=Pointed("rest"), every=True)
    if (
        theme.holds("the-rest")
        and bearings.before in ("files", "nothing")
        and not verb.holds("except")
    ):
        # 하나는 지우고 나머지는 옮겨
        if theme.head in ("the-rest", "entry", "file") and not theme.peek("name"):
            verb.caution("all-assumed")
        return replace(query, rather_than=(Pointed("carried"),), every=True)
    is_nameless = theme.head in ("entry", "several") or theme.holds("the-rest")
    is_only = theme.case == "focus" and not theme.peek("also")
    surely_narrows = is_nameless and (is_only or purpose != "find")
    may_narrow = is_nameless or (is_only and purpose == "change")
    if bearings.before == "listing" and may_narrow:
        return replace(query, among=Pointed("carried"))
    if bearings.before or not (listed.is_narrow and listed.paths and may_narrow):
        return query
    if purpose != "change" and (len(listed.paths) == 1 or verb.holds("all")) and not is_only:
        return query
    if not surely_narrows:
        # Where the listing has no such file, the talk has moved on.
        around = FileQuery(among=Pointed("listing"))
        there = theme.attempt(lambda copy: read_files(copy, bearings, purpose, around))
        if not (there and (found := bearings.find(there, purpose)) and found.entries):
            return query
    return replace(query, among=Pointed("listing"))


def _says_where(phrase: Phrase) -> bool:
    roles = (role for frame in phrase.frame.walk() for role, _ in frame.slots)
    return phrase.holds("subfolder", "deep") or not {"in", "place", "among"}.isdisjoint(roles)
