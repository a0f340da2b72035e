"""만들다: folders, files and links."""

import re
from itertools import pairwise, starmap

from dinx.actions.action import Action
from dinx.actions.link import Link
from dinx.actions.make import Make, NewEntry
from dinx.declines import Senseless
from dinx.filenames import suffix_of
from dinx.files.plan.packing import is_archive
from dinx.meaning.amounts import count
from dinx.meaning.bearings import Bearings
from dinx.meaning.files import read_place
from dinx.meaning.goals import name_part, new_name, read_goal
from dinx.meaning.groupings import is_grouped
from dinx.meaning.patterns import extension_of, literal
from dinx.meaning.phrase import Phrase
from dinx.meaning.readers import reads
from dinx.meaning.themes import files_to_change
from dinx.meaning.verbs.tidy import tidy
from dinx.names.numbered import are_of_a_row
from dinx.query.destinations import NewName
from dinx.questions import Missing

_BRACES = re.compile(r"\{([^{}]*,[^{}]*)}")
_NUMBERED = re.compile(r"(\D*)([0-9]{1,9})(\D*)")
_MOST_NAMES = 1000


@reads("link", Link)
def link(verb: Phrase, bearings: Bearings) -> Action:
    made, said = verb.take("theme"), verb.peek("target")
    if made is None and said and said.head in ("link", "hard-link"):
        # 바탕화면에 대장 링크 걸어 줘
        made = verb.need("target")
    if made and (one := made.take("limit")) and count(one) != 1:
        raise Senseless(one)
    if (made.head not in ("link", "hard-link")) if made else verb.value != "link":
        raise Senseless(verb)
    target, name = verb.take("target"), name_part(made) if made else None
    if made and (pointing := made.peek("which")) and pointing.head == "point-at":
        target = made.need("which").need("theme")
    if (aim := verb.take("aim")) is not None:
        # current라는 링크가 src를 가리키게 만들어 줘
        if aim.head != "point-at" or target:
            raise Senseless(aim)
        target = aim.need("theme")
    target = target or (made.take("in") if made else None)
    if target is None:
        target, name = name, None
    elif name and name.head != "called" and target.case == "at" and name.head != "guess":
        # 대장 바로가기를 바탕화면에 만들어 is a link to the 대장.
        raise Senseless(target)
    goal = read_goal(verb, bearings)
    if target is not None:
        verb.put("theme", target)
    is_hard = made is not None and made.head == "hard-link"
    return Link(files_to_change(verb, bearings), goal, new_name(name) if name else None, is_hard)


@reads("make", Make)
def make(verb: Phrase, bearings: Bearings) -> Action:
    if is_grouped(verb):
        return tidy(verb, bearings)
    verb.manner("anew")
    if (theme := verb.take("theme")) is None:
        raise Missing("files")
    if theme.sort == "place":
        raise Senseless(theme)
    limit = verb.take("limit") or theme.take("limit")
    if (within := theme.peek("in")) and not within.case and not theme.peek("name"):
        # 프로젝트 폴더 is a name, and no nameless folder in the project.
        raise Senseless(within)
    at = verb.take("place") or theme.take("in")
    place = read_place(at, bearings) if at else None
    content, members = _content(verb, theme), theme.parts()
    # In "a, b, c 폴더" the last noun speaks for all.
    nouns = [*(member.head for member in reversed(members)), verb.value]
    noun = next((noun for noun in nouns if noun in ("file", "folder")), "")
    entries = []
    for member in members:
        names = _names(member, verb, bearings)
        member.require_all_read()
        own_noun = member.head if member.head in ("file", "folder") else noun
        for name in names:
            is_folder = _is_folder(name.text, own_noun, member)
            if content if is_folder else is_archive(name.text):
                raise Senseless(verb)
            if verb.value == "add" and at and bearings.exists(name.text):
                # 사진 폴더를 보관에 추가해 is about the folder that is there already.
                raise Senseless(verb)
            entries.append(NewEntry(name, None if is_folder else content))
    return Make(tuple(entries), place, count(limit) if limit else None)


def _content(verb: Phrase, theme: Phrase) -> bytes:
    """X라는 내용으로, X가 적힌, 내용이 X인."""
    text, clause = None, theme.peek("which")
    if (goal := verb.peek("goal")) and goal.sort == "text":
        text = verb.take("goal")
    elif clause and clause.head in ("written", "contain"):
        text = theme.need("which").need("text")
    elif clause and clause.head == "be" and clause.take_if("aspect", "content"):
        text = theme.need("which").need("value")
    return f"{literal(text)}\n".encode("utf-8", "surrogateescape") if text else b""


def _names(member: Phrase, verb: Phrase, bearings: Bearings) -> list[NewName]:
    if member.head in ("link", "hard-link"):
        raise Senseless(member)
    for quality in ("new", "empty", "emptied"):
        member.take_if("which", quality)
    member.take_if("kind", "subfolder")
    if numbered := verb.take("range"):
        return _numbered(numbered)
    if (months := member.peek("which")) and months.head == "between":
        return _numbered(member.need("which"))
    name, given = name_part(member), verb.take("goal")
    if name and name.head == "range":
        return _numbered(name)
    extension = ""
    if name and name.sort == "text" and not name.word.isdecimal():
        raise Senseless(name)
    if member.head == "file" and (kind := member.peek("name")) and kind.head == "kind":
        # 메모라는 텍스트 파일
        extension = f".{extension_of(member.need('name'))}"
    elif name and name.head == "kind" and member.head != "folder":
        # 메모 텍스트 파일 is 메모.txt.
        extension, name = f".{extension_of(name)}", name.take("name")
    if given and given.head == "today" and name is None:
        given.whole()
        return [NewName(f"{bearings.now:%Y-%m-%d}{extension}")]
    if (name := name or given) is None:
        raise Missing("name")
    if given and name is not given:
        raise Senseless(given)
    if member.head == "kind" and given and " " in given.word and not given.peek("name"):
        # 사진 두 장을 한 장으로 만들어 asks for no empty file.
        raise Senseless(given)
    parts = [single for part in name.parts() for single in _side_by_side(part)]
    return [
        new._replace(text=text if suffix_of(text) else text + extension)
        for part in parts
        for new in _in_a_row(new_name(part))
        for text in _expanded(new.text)
    ]


def _in_a_row(name: NewName) -> list[NewName]:
    """고1 고2 and 1월 2월 3월 are several names, with or without commas."""
    words = name.text.split()
    is_a_row = len(words) > 1 and all(starmap(are_of_a_row, pairwise(words)))
    return [NewName(word, word) for word in words] if is_a_row and not name.is_marked else [name]


def _side_by_side(name: Phrase) -> list[Phrase]:
    names = [name]
    while beside := names[0].take("beside"):
        names.insert(0, beside)
    # Two words with no extension may as well be one name, or a folder and a name.
    if len(names) == 2 and not all(suffix_of(each.word) for each in names):
        raise Senseless(name)
    return names


def _numbered(span: Phrase) -> list[NewName]:
    """dir1부터 dir3까지, 1월부터 12월까지."""
    if span.head not in ("range", "between"):
        raise Senseless(span)
    ends = (span.need(role) for role in ("low", "high"))
    spelled = (f"{count(e.need('number'))}월" if e.head == "month" else literal(e) for e in ends)
    low, high = map(_NUMBERED.fullmatch, spelled)
    if not (low and high and low.group(1, 3) == high.group(1, 3)):
        raise Senseless(span)
    numbers = range(int(low[2]), int(high[2]) + 1)
    if not 0 < len(numbers) <= _MOST_NAMES:
        raise Senseless(span)
    return [NewName(f"{low[1]}{number:0{len(low[2])}}{low[3]}") for number in numbers]


def _expanded(name: str) -> list[str]:
    names = [name]
    while _BRACES.search(names[0]) and len(names) < _MOST_NAMES:
        names = [
            text[: match.start()] + choice + text[match.end() :]
            for text in names
            if (match := _BRACES.search(text))
            for choice in match[1].split(",")
        ]
    return names


def _is_folder(name: str, noun: str, member: Phrase) -> bool:
    if noun or name.endswith("/") or "." in name:
        return noun == "folder" or name.endswith("/")
    if member.head in ("guess", "kind", "known"):
        raise Senseless(member)
    raise Missing("files", "file-or-folder", name)
