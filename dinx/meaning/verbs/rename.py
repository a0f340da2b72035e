"""이름을 바꾸다, 붙이다 and 숨기다."""

import re
from dataclasses import replace

from dinx.actions.action import Action
from dinx.actions.rename import Rename
from dinx.actions.rename_all import RenameAll
from dinx.declines import Senseless, Unsupported
from dinx.filenames import suffix_of
from dinx.meaning.amounts import count
from dinx.meaning.bearings import Bearings
from dinx.meaning.goals import name_part, new_name
from dinx.meaning.name_tests import of_kind
from dinx.meaning.patterns import MARKS, extension_of, literal
from dinx.meaning.phrase import Phrase
from dinx.meaning.readers import reads
from dinx.meaning.text.draft import is_files
from dinx.meaning.themes import files_to_change
from dinx.meaning.verbs.renumber import DATE, follows_a_pattern, renumber
from dinx.query.files import FileQuery, Files
from dinx.query.renaming import Affixed, Cased, Hidden, Patterned, Replaced, Rule, WithExtension
from skope.meaning.frames import Frame


def rename(verb: Phrase, bearings: Bearings) -> Action:
    if verb.value == "reschedule" and (
        is_files(verb.peek("theme"), bearings)
        or any(map(verb.fills, ("among", "beside", "in")))
        or verb.word == "고치"
    ):
        # 거기서 3시를 5시로 is about the words in a file.
        raise Senseless(verb)
    if verb.value == "reschedule":
        raise Unsupported("calendar")
    if follows_a_pattern(verb):
        return renumber(verb, bearings)
    aspect = verb.take("aspect")
    if aspect and aspect.case == "obj" and _stands_before_the_goal(verb, aspect):
        raise Senseless(aspect)
    olds = aspect.take_all("old") if aspect else []
    old_extensions = tuple(extension_of(old).lower() for old in olds if old.sort == "name")
    if aspect and old_extensions and not (aspect.peek("of") or verb.peek("theme")):
        kinds = Frame("kind", ",".join(old_extensions), "name", word=old_extensions[0])
        verb.put("theme", Phrase(kinds, kinds.word))
    if aspect and (old := verb.peek("source")) and old.sort == "name":
        _take_old_name(verb, aspect, old, bearings)
    goal, is_of_extension = verb.take("goal"), aspect is not None and aspect.head == "extension"
    if goal and goal.head == "letter-case":
        if (theme := verb.peek("theme")) and theme.head == "suffixed":
            # 사진 확장자를 소문자로 changes the extension alone.
            raise Senseless(theme)
        rule = Cased(goal.value == "lower", is_of_extension)
        return RenameAll(_files_with_such_names(verb, aspect, bearings), rule)
    if aspect and is_of_extension and goal and not (aspect.peek("of") or verb.peek("theme")):
        _take_miscased(verb, goal, bearings)
    files = renamed_files(verb, aspect, bearings)
    if goal is None or (name := name_part(goal)) is None:
        return Rename(files, None)
    if verb.value == "terse" and (
        name.head not in ("name", "quote", "kind") or name.word.count(" ") > 1
    ):
        raise Senseless(name)
    is_extension = name.head == "suffixed" or name.word.lstrip("*").startswith(".")
    if is_of_extension or (is_extension and not _are_named(files, bearings)):
        return RenameAll(files, WithExtension(extension_of(name), old_extensions))
    says_name = aspect is not None or verb.value == "name"
    is_format = not says_name and (name.head == "kind" or is_extension)
    if is_format or name.head in ("tongue", "script") or (verb.value == "convert" and not aspect):
        raise Unsupported("convert")
    is_a_value = name.word.replace(".", "").isdecimal() and verb.holds("pronoun", "that")
    if is_a_value and not says_name:
        # After a value was read from a file, 그거 40으로 바꿔 is about the value.
        raise Senseless(name)
    if not says_name and verb.holds("all"):
        # 택배를 우편으로 다 바꿔 replaces a word wherever it stands, and renames no one file.
        raise Senseless(name)
    new = new_name(name)
    if not says_name and " " in new.text and name.head != "quote":
        # config.json 포트 9090으로 바꿔 is about something in the file.
        raise Senseless(name)
    return Rename(files, new, not says_name and name.head == "guess" and not verb.holds("folder"))


def _stands_before_the_goal(verb: Phrase, aspect: Phrase) -> bool:
    """In 이름을 소장 인수인계서로, 소장 begins the new name, and is not the file."""
    theme, goal = verb.peek("theme"), verb.peek("goal")
    if theme is None or goal is None or theme.case or suffix_of(theme.word):
        return False
    return aspect.frame.span < theme.frame.span < goal.frame.span


@reads("affix", RenameAll)
def affix(verb: Phrase, bearings: Bearings) -> Action:
    edge = verb.take("edge") or Phrase.implied("edge=first")
    added = verb.take("text") or edge.need("text")
    is_first = edge.value == "first"
    rule: Rule
    if added.head == "timestamp":
        pattern = f"{DATE}_{{name}}" if is_first else f"{{name}}_{DATE}"
        rule = Patterned(pattern, as_modified=added.value != "taken")
    else:
        if added.head == "today":
            added.whole()
            text = f"{bearings.now:%Y-%m-%d}_" if is_first else f"_{bearings.now:%Y-%m-%d}"
        elif _is_a_file_name(text := literal(added), bearings) and added.head != "quote":
            raise Senseless(added)
        rule = Affixed(text, "start" if is_first else "end")
    owner = edge.take("of") or verb.take("theme")
    if owner and not added.case and added.frame.span < edge.frame.span < owner.frame.span:
        # In 사진 이름 앞에 가_ 붙여, the files come first and what is added last.
        raise Senseless(added)
    is_a_line = bearings.is_about_a_text or added.case == "quoted"
    if owner is None and verb.value != "stick" and is_a_line:
        # With no word for a name, 끝에 X라고 추가해 is about a text.
        raise Senseless(edge)
    if owner is not None and owner.head != "label":
        # memo.txt 끝에 X를 추가해 is about its contents. Only X를 붙여 is about its name.
        if verb.value != "stick" or added.case == "quoted":
            raise Senseless(edge)
        owner = Phrase.implied("label", of=owner)
    if owner and (whose := owner.peek("of")) and whose.head == "file" and not whose.slots:
        # 파일 이름 says no more than 이름.
        owner.take("of")
    says_all = verb.holds("all") or (owner is not None and owner.take_if("which", "every"))
    is_placed = verb.peek("source") or verb.peek("scope") or verb.peek("theme")
    is_unsaid = owner and not (owner.peek("of") or bearings.has_focus or bearings.before)
    if not is_placed and (says_all or is_unsaid):
        # 이름 앞에 X 다 붙여 is about the files here. Without 다 it most likely is.
        if not says_all:
            verb.caution("all-assumed")
        return RenameAll(_files_with_such_names(verb, owner, bearings), rule)
    return RenameAll(_all_matches(renamed_files(verb, owner, bearings)), rule)


def _is_a_file_name(text: str, bearings: Bearings) -> bool:
    """Several words that a name holds are the files to rename, and nothing to add to them."""
    return " " in text or (bearings.exists(text) and "." in text)


@reads("trim", RenameAll)
def trim(verb: Phrase, bearings: Bearings) -> Action:
    """이름에서 (1) 빼, 괄호 없애, 이름 앞의 세 글자 지워."""
    text, edge = verb.need("text"), verb.take("edge")
    owner = verb.take("source") or (edge.take("of") if edge else None)
    if text.head == "that" and owner and (clause := owner.peek("which")) and clause.peek("text"):
        # 이름에 [광고] 붙은 거 그 글자 떼 줘
        text, owner = clause.copy().need("text"), Phrase.implied("label", of=owner)
        if edge and (whose := edge.take("of")):
            whose.take_if("of", "file")
    if owner is None or owner.head != "label":
        if text.head not in ("marks", "bracketed") or is_files(owner, bearings):
            # Those are words in a file, or the name of one to delete.
            raise Senseless(text)
        owner = Phrase.implied("label", of=owner) if owner else Phrase.implied("label")
    if text.head == "letters" and edge:
        old = f".{{{count(text)}}}"
    else:
        old = MARKS[text.value] if text.head == "marks" else re.escape(literal(text))
    if edge:
        old = f"^{old}" if edge.value == "first" else f"{old}$"
    return RenameAll(_files_with_such_names(verb, owner, bearings), Replaced(old, ""))


@reads("hide", RenameAll)
def hide(verb: Phrase, bearings: Bearings) -> Action:
    return RenameAll(renamed_files(verb, None, bearings), Hidden())


def _take_miscased(verb: Phrase, extension: Phrase, bearings: Bearings) -> None:
    """확장자 jpg로 바꿔 needs no files where some end in JPG."""
    if extension.head != "kind" or bearings.has_focus or not extension.word.isascii():
        return
    found = bearings.find(FileQuery(noun="file", where=(of_kind(extension),), stays=True))
    if found and any(not entry.name.endswith(extension.word) for entry in found.entries):
        verb.put("theme", extension.copy())


def replace_in_names(verb: Phrase, old: str, new: str, bearings: Bearings) -> Action:
    files = _files_with_such_names(verb, verb.take("source"), bearings)
    return RenameAll(files, Replaced(re.escape(old), new))


def _files_with_such_names(verb: Phrase, label: Phrase | None, bearings: Bearings) -> Files:
    """The text that a name must hold already says which files."""
    if label and (owner := label.peek("of")) and owner.head == "file":
        owner.slots.append(("which", Phrase.implied("every")))
    if label and not (label.peek("of") or verb.peek("theme") or bearings.has_focus):
        label.put("of", Phrase.implied("everything"))
    return _all_matches(renamed_files(verb, label, bearings))


def _all_matches(files: Files) -> Files:
    return replace(files, is_group=True) if isinstance(files, FileQuery) else files


def renamed_files(verb: Phrase, aspect: Phrase | None, bearings: Bearings) -> Files:
    """`aspect` is the 이름 or 확장자 that was said, which may say whose it is."""
    if aspect and verb.peek("theme"):
        # 폴더 이름 share를 public으로
        aspect.take_if("of", "folder")
        aspect.take_if("of", "file")
    if aspect and (owner := aspect.take("of")):
        verb.put("theme", owner)
    elif verb.peek("theme") is None and bearings.before == "files":
        # 복사해서 이름을 바꿔 is about the copy.
        verb.put("theme", Phrase.implied("copy-of"))
    elif not (verb.peek("theme") or bearings.before) and len(bearings.discourse.focus) == 1:
        verb.put("theme", Phrase.implied("pronoun"))
    theme, discourse = verb.peek("theme"), bearings.discourse
    was_copied = discourse.made and list(discourse.originals) == list(discourse.focus)
    if theme and theme.head == "pronoun" and was_copied and not bearings.before:
        # After 복사해 줘, 그거 이름 바꿔 is about the copy too.
        theme.frame = replace(theme.frame, head="copy-of")
    return files_to_change(verb, bearings)


def _are_named(files: Files, bearings: Bearings) -> bool:
    return (found := bearings.find(files, "change")) is not None and found.named


def _take_old_name(verb: Phrase, aspect: Phrase, old: Phrase, bearings: Bearings) -> None:
    """In 확장자를 txt에서 md로, 에서 marks what the name is now, and not a folder."""
    owner = aspect.peek("of")
    is_placed = bearings.is_folder(old.word) or verb.peek("theme")
    if is_placed or (owner and (owner.slots or owner.head != "file")):
        return
    aspect.take("of")
    verb.take("source")
    is_extension = aspect.head == "extension"
    verb.put("theme", Phrase.implied("suffixed", "name", name=old) if is_extension else old)
