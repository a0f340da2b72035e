"""이름을 바꾸다, 붙이다 and 숨기다."""

from dinx.actions.action import Action
from dinx.actions.rename import Rename
from dinx.actions.rename_all import Affixed, Cased, Hidden, RenameAll, Replaced, WithExtension
from dinx.declines import Senseless, Unsupported
from dinx.meaning.bearings import Bearings
from dinx.meaning.goals import name_part, new_name
from dinx.meaning.patterns import extension_of, literal
from dinx.meaning.phrase import Phrase
from dinx.meaning.readers import reads
from dinx.meaning.themes import files_to_change
from dinx.query.files import Files


@reads("rename", Rename)
def rename(verb: Phrase, bearings: Bearings) -> Action:
    if verb.value == "reschedule":
        raise Unsupported("calendar")
    aspect = verb.take("aspect")
    if aspect and (old := verb.peek("source")) and old.sort == "name":
        _take_old_name(verb, aspect, old, bearings)
    files, goal = renamed_files(verb, aspect, bearings), verb.take("goal")
    is_of_extension = aspect is not None and aspect.head == "extension"
    if goal and goal.head == "letter-case":
        return RenameAll(files, Cased(goal.value == "lower", is_of_extension))
    if goal is None or (name := name_part(goal)) is None:
        return Rename(files, None)
    if verb.value == "terse" and name.head not in ("name", "quote", "kind"):
        raise Senseless(name)
    is_extension = name.head == "suffixed" or name.word.lstrip("*").startswith(".")
    if is_of_extension or (is_extension and not _are_named(files, bearings)):
        return RenameAll(files, WithExtension(extension_of(name)))
    says_name = aspect is not None or verb.value == "name"
    is_format = not says_name and (name.head == "kind" or is_extension)
    if is_format or name.head in ("tongue", "script") or (verb.value == "convert" and not aspect):
        raise Unsupported("convert")
    new = new_name(name)
    if not says_name and " " in new.text and name.head != "quote":
        # config.json 포트 9090으로 바꿔 is about something in the file.
        raise Senseless(name)
    return Rename(files, new, not says_name and name.head == "guess" and not verb.holds("folder"))


@reads("affix", RenameAll)
def affix(verb: Phrase, bearings: Bearings) -> Action:
    edge = verb.need("edge")
    added = verb.take("text") or edge.need("text")
    if added.head == "today":
        added.whole()
        text = f"{bearings.now:%Y-%m-%d}_" if edge.value == "first" else f"_{bearings.now:%Y-%m-%d}"
    elif bearings.exists(text := literal(added)) and added.head == "name":
        raise Senseless(added)
    owner = edge.take("of") or verb.take("theme")
    if owner is not None and owner.head != "label":
        # memo.txt 끝에 X를 추가해 is about its contents. Only 붙이다 is about its name.
        if verb.value != "stick":
            raise Senseless(edge)
        owner = Phrase.implied("label", of=owner)
    rule = Affixed(text, "start" if edge.value == "first" else "end")
    return RenameAll(renamed_files(verb, owner, bearings), rule)


@reads("hide", RenameAll)
def hide(verb: Phrase, bearings: Bearings) -> Action:
    return RenameAll(renamed_files(verb, None, bearings), Hidden())


def replace_in_names(verb: Phrase, old: str, new: str, bearings: Bearings) -> Action:
    source = verb.take("source")
    if source and (owner := source.peek("of")) and owner.head == "file":
        # The text that a name must hold already says which files.
        owner.slots.append(("which", Phrase.implied("every")))
    return RenameAll(renamed_files(verb, source, bearings), Replaced(old, new))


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
