"""Make folders and empty files."""

import re
from pathlib import Path

from dinx.actions.transfer import clearing
from dinx.choosing.amounts import count
from dinx.choosing.chooser import places
from dinx.choosing.names import suffix_of
from dinx.choosing.new_names import make_folders, name_part, new_name, new_path
from dinx.choosing.patterns import extension_of, literal
from dinx.files.plan.packing import is_archive
from dinx.files.plan.steps import Step, WriteFile
from dinx.files.printable import quoted
from dinx.phrase import Phrase, Senseless
from dinx.problems import Question
from dinx.questions import Missing
from dinx.scene import Result, Scene
from dinx.summaries import named
from dinx.wording import attach, tr

_BRACES = re.compile(r"\{([^{}]*,[^{}]*)}")
_NUMBERED = re.compile(r"(\D*)([0-9]{1,9})(\D*)")
_MOST_NAMES = 1000


def plan(verb: Phrase, scene: Scene) -> Result:
    verb.manner("anew")
    if (theme := verb.take("theme")) is None:
        raise Missing("theme", tr("어떤 폴더나 파일을 만들까요?", "Make which folder or file?"))
    if theme.sort == "place":
        raise Senseless(theme)
    limit = verb.take("limit") or theme.take("limit")
    if (within := theme.peek("in")) and not within.case and not theme.peek("name"):
        # 프로젝트 폴더 is a name, and no nameless folder in the project.
        raise Senseless(within)
    at = verb.take("place") or theme.take("in")
    folders = places(at, scene) if at else [scene.cwd]
    content = _content(verb, theme)
    members = theme.parts()
    # In "a, b, c 폴더" the last noun speaks for all.
    noun = next((m.head for m in reversed(members) if m.head in ("file", "folder")), "")
    steps: list[Step] = []
    made = []
    for member in members:
        names = _names(member, verb, scene)
        member.require_all_read()
        for name in names:
            is_folder = _is_folder(
                name, member.head if member.head in ("file", "folder") else noun, member
            )
            if content if is_folder else is_archive(name):
                raise Senseless(verb)
            if verb.value == "add" and at and scene.draft.entry(scene.cwd / name):
                # 사진 폴더를 보관에 추가해 is about the folder that is there already.
                raise Senseless(verb)
            for path in (new_path(name, folder, scene) for folder in folders):
                steps += _steps(path, None if is_folder else content, scene)
                made.append(str(path))
    if limit and count(limit) != len(made):
        raise Senseless(limit)
    command = scene.change(list(dict.fromkeys(steps)))
    last = Path(made[-1])
    scene.remember(focus=made, made=made, place=last if scene.is_folder(last) else last.parent)
    what = named(made, scene.cwd)
    if noun:
        what = tr(f"{what} {'폴더' if noun == 'folder' else '파일'}", f"the {noun} {what}")
    return Result(tr(f"{attach(what, '을')} 만듭니다.", f"Make {what}."), command, made)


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


def _names(member: Phrase, verb: Phrase, scene: Scene) -> list[str]:
    if member.head in ("link", "hard-link"):
        raise Senseless(member)
    for quality in ("new", "empty", "emptied"):
        member.take_if("which", quality)
    member.take_if("kind", "subfolder")
    if numbered := verb.take("range"):
        return _numbered(numbered)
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
        return [f"{scene.now:%Y-%m-%d}{extension}"]
    if (name := name or given) is None:
        raise Missing("goal", tr("이름을 무엇으로 할까요?", "What shall it be called?"))
    if given and name is not given:
        raise Senseless(given)
    parts = [single for part in name.parts() for single in _side_by_side(part)]
    texts = [text for part in parts for text in _expanded(new_name(part, scene))]
    return [text if suffix_of(text) else text + extension for text in texts]


def _side_by_side(name: Phrase) -> list[Phrase]:
    names = [name]
    while beside := names[0].take("beside"):
        names.insert(0, beside)
    # Two words with no extension may as well be one name, or a folder and a name.
    if len(names) == 2 and not all(suffix_of(each.word) for each in names):
        raise Senseless(name)
    return names


def _numbered(span: Phrase) -> list[str]:
    """dir1부터 dir3까지."""
    if span.head != "range":
        raise Senseless(span)
    low, high = (_NUMBERED.fullmatch(literal(span.need(role))) for role in ("low", "high"))
    if not (low and high and low.group(1, 3) == high.group(1, 3)):
        raise Senseless(span)
    numbers = range(int(low[2]), int(high[2]) + 1)
    if not 0 < len(numbers) <= _MOST_NAMES:
        raise Senseless(span)
    return [f"{low[1]}{number:0{len(low[2])}}{low[3]}" for number in numbers]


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
    raise Missing(
        "theme",
        tr(f"'{name} 폴더'인가요, '{name} 파일'인가요?", f"'{name} 폴더' or '{name} 파일'?"),
    )


def _steps(path: Path, content: bytes | None, scene: Scene) -> list[Step]:
    """No content means a folder."""
    if content is not None:
        return [*clearing([path], scene), WriteFile(path, content)]
    if scene.draft.entry(path):
        raise Question(
            tr(
                f"{attach(quoted(path), '이')} 이미 있습니다. 다른 이름을 말해 주세요.",
                f"{quoted(path)} already exists. Say another name.",
            )
        )
    return [*make_folders(path, scene)]
