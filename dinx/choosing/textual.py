"""Tests on the text of a file's name or contents."""

import re
from contextlib import suppress
from itertools import islice

from dinx.choosing.amounts import count
from dinx.choosing.names import fits_glob, stem_of
from dinx.choosing.patterns import Pattern, extension_of, nfc, pattern, wants_each
from dinx.choosing.selection import Condition, all_of
from dinx.files.disk.entries import Entry
from dinx.files.plan.shell_command import shell_word
from dinx.formats.text import read_lines
from dinx.phrase import Phrase, Senseless
from dinx.problems import Problem
from dinx.scene import Scene

_FILES_SAMPLED = 50
_LINES_SAMPLED = 100


def of_kind(kind: Phrase) -> Condition:
    """사진, 파이썬, .txt."""
    listed = kind.head == "kind"
    return with_extensions(kind.value.split(",") if listed else [extension_of(kind)])


def with_extensions(extensions: list[str]) -> Condition:
    endings = tuple(f".{extension.lower()}" for extension in extensions)
    globs = " -o ".join(f"-iname {shell_word('*' + ending)}" for ending in endings)
    return Condition(
        lambda entry, _: entry.name.lower().endswith(endings) and not entry.is_folder,
        rf"\( {globs} \)" if len(endings) > 1 else globs,
    )


def globbed(glob: str) -> Condition:
    def test(entry: Entry, loose: bool) -> bool:
        return fits_glob(entry.name.lower(), glob.lower()) if loose else fits_glob(entry.name, glob)

    return Condition(test, f"-name {shell_word(glob)}")


def holding(clause: Phrase, scene: Scene) -> Condition:
    """X로 시작하는, 이름에 X가 들어간, X가 적힌."""
    aspect, text = clause.take("aspect"), clause.need("text")
    about = (
        "label" if text.take("in-name") or clause.take("in-name") else aspect.head if aspect else ""
    )
    if text.head in ("and", "or") and wants_each(clause):
        parts = [Phrase(clause.frame, clause.text, [("text", part)]) for part in text.parts()]
        for part in parts if aspect else ():
            part.put("aspect", Phrase.implied(about))
        return all_of([holding(part, scene) for part in parts])
    if about not in ("", "label", "extension", "content"):
        raise Senseless(clause)
    if text.head == "guess" and text.sort == "name" and " " in text.word:
        raise Senseless(text)
    sought = pattern(text)
    if clause.head in ("start", "end", "follow", "anchored"):
        if about == "content":
            raise Senseless(clause)
        return _anchored(clause, as_in_names(sought, scene))
    if (times := clause.take("times")) is not None:
        wanted = count(times)
        regex = f"^([^0-9]*[0-9]){{{min(wanted, 255)}}}[^0-9]*$"
        if sought.regex != "[0-9]" or about == "content":
            raise Senseless(times)
        return in_name(Pattern(regex))
    if about == "content":
        return _in_contents(sought, scene)
    named = in_name(as_in_names(sought, scene))
    if about or not sought.texts:
        return named
    # Nothing says whether the name or the contents are meant. The verb leans one way, and what
    # the folder holds can overrule it.
    nearby = scene.entries(scene.cwd, hidden=False, depth=3)
    if clause.head == "written":
        inside = _in_contents(sought, scene)
        return named if _fits_any(named, nearby) and not _fits_any(inside, nearby) else inside
    return named if _fits_any(named, nearby, loose=False) else _in_contents(sought, scene)


def as_in_names(sought: Pattern, scene: Scene) -> Pattern:
    """Hangul also stands for the Latin words that sound like it, in the names here and below."""
    if all(map(str.isascii, sought.texts)):
        return sought
    return sought.by_sound(entry.name for entry in scene.entries(scene.cwd, hidden=False, depth=3))


def written_in(script: Phrase) -> Condition:
    """이름이 한글인 has some Hangul, 영어로 된 has none, and 숫자로 된 has nothing but digits."""
    if script.head == "numeral":
        return in_name(pattern(script) if script.peek("length") else Pattern("[0-9]+"), "^", "$")
    hangul = in_name(Pattern("[가-힣]"))
    return (
        hangul if script.value == "hangul" else all_of([in_name(pattern(script)), hangul.negated()])
    )


def _fits_any(condition: Condition, entries: list[Entry], loose: bool = True) -> bool:
    return any(condition.test(entry, loose) for entry in entries if not entry.is_folder)


def _anchored(clause: Phrase, sought: Pattern) -> Condition:
    if edge := clause.take("edge"):
        # 이름 끝에 X가 붙은
        if (whose := edge.take("of")) and whose.head not in ("label", "file"):
            raise Senseless(whose)
        if whose:
            whose.take_if("of", "file")
    if clause.head == "start" or (edge and edge.value == "first"):
        return in_name(sought, before="^")
    if clause.head == "end" or edge:
        return in_name(sought, after="$")
    if (first := clause.take("and")) is None:
        return in_name(sought)
    if first.head != "start":
        raise Senseless(clause)
    first.take_if("aspect", "label")
    start = pattern(first.need("text"))
    return in_name(Pattern(f"({start.regex})({sought.regex})"), before="^")


def in_name(sought: Pattern, before: str = "", after: str = "") -> Condition:
    regex = f"{before}({sought.regex}){after}"
    searches = [re.compile(regex, flags).search for flags in (0, 0 if sought.exact else re.I)]

    def test(entry: Entry, loose: bool) -> bool:
        name = nfc(entry.name)
        # The digit of .mp4 is no number in the name, and 보고서_최종.hwp does end in 최종.
        if not sought.texts:
            return bool(searches[loose](stem_of(name)))
        return bool(searches[loose](name) or (after and searches[loose](stem_of(name))))

    if len(sought.texts) == 1:
        glob = f"{'' if before else '*'}{sought.texts[0]}{'' if after else '*'}"
        return Condition(test, f"-name {shell_word(glob)}")
    return Condition(test, f"-regextype egrep -regex {shell_word(_whole_path(regex))}")


def _whole_path(regex: str) -> str:
    """A search in the name, as the match of a whole path with no look-around that find needs."""
    lead = "" if "^" in regex[:2] else "([^/]*[^0-9/])?" if "(?<!" in regex else "[^/]*"
    tail = "" if "$" in regex[-2:] else "([^0-9/][^/]*)?" if "(?!" in regex else "[^/]*"
    body = re.sub(r"\(\?<?![^)]*\)|(?<![\[\\])\^|(?<!\\)\$", "", regex)
    return f".*/{lead}{body.replace('[^0-9]', '[^0-9/]')}{tail}"


def _as_in_contents(sought: Pattern, scene: Scene) -> Pattern:
    """Hangul that the files nearby do not hold stands for their Latin words that sound like it."""
    if sought.exact or all(map(str.isascii, sought.texts)):
        return sought
    files = (entry for entry in scene.entries(scene.cwd, hidden=False, depth=3) if entry.is_file)
    sample: list[str] = []
    for entry in islice(files, _FILES_SAMPLED):
        with suppress(Problem):
            sample += map(nfc, islice(read_lines(scene.draft, entry.path), _LINES_SAMPLED))
    return sought if any(map(re.compile(sought.regex).search, sample)) else sought.by_sound(sample)


def _in_contents(sought: Pattern, scene: Scene) -> Condition:
    sought = _as_in_contents(sought, scene)
    searches = [re.compile(sought.regex, f).search for f in (0, 0 if sought.exact else re.I)]

    def test(entry: Entry, loose: bool) -> bool:
        try:
            lines = read_lines(scene.draft, entry.path) if entry.is_file else ()
            return any(map(searches[loose], map(nfc, lines)))
        except Problem:
            return False

    return Condition(test, rf"-exec grep -qE {shell_word(sought.regex)} {{}} \;", slow=True)
