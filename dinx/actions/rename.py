"""Rename one file, or many by a rule: a new extension or letter case."""

from collections.abc import Callable
from pathlib import Path

from dinx.actions.transfer import clearing, replaced
from dinx.choosing.chooser import theme_of
from dinx.choosing.names import is_path, spelled_path, stem_of, suffix_of
from dinx.choosing.new_names import name_part, new_name, with_suffix_of
from dinx.choosing.patterns import extension_of, nfc
from dinx.choosing.selection import Choice
from dinx.files.plan.steps import Move
from dinx.phrase import Phrase, Senseless
from dinx.problems import Question, Refusal
from dinx.questions import Missing, NoneFit, Vague
from dinx.scene import Result, Scene
from dinx.summaries import named
from dinx.wording import attach, tr


def plan(verb: Phrase, scene: Scene) -> Result:
    if verb.value == "reschedule":
        raise Refusal(
            tr(
                "일정은 바꾸지 못합니다. 파일 이름이라면 '이름을 …으로 바꿔 줘'라고 말해 주세요.",
                "DINX keeps no calendar. For a file's name, say '이름을 …으로 바꿔 줘'.",
            )
        )
    aspect = verb.take("aspect")
    if aspect and (old := verb.peek("source")) and old.sort == "name":
        _take_old_name(verb, aspect, scene)
    choice = renamed_files(verb, aspect, scene)
    if (goal := verb.take("goal")) is None:
        raise Missing("goal", tr("새 이름을 무엇으로 할까요?", "What shall the new name be?"))
    if goal.head == "letter-case":
        lower = goal.value == "lower"
        if aspect and aspect.head == "extension":
            return rename_all(
                choice, lambda n: stem_of(n) + _cased(suffix_of(n), lower), verb, scene
            )
        return rename_all(choice, lambda name: _cased(name, lower), verb, scene)
    if (name := name_part(goal)) is None:
        raise Missing("goal", tr("새 이름을 무엇으로 할까요?", "What shall the new name be?"))
    if verb.value == "terse" and name.head not in ("name", "quote", "kind"):
        raise Senseless(name)
    is_extension = name.head == "suffixed" or name.word.lstrip("*").startswith(".")
    if (aspect and aspect.head == "extension") or (is_extension and not choice.named):
        extension = extension_of(name)
        return rename_all(choice, lambda old: f"{stem_of(old)}.{extension}", verb, scene)
    if (
        name.head in ("tongue", "script")
        or (verb.value == "convert" and aspect is None)
        or (aspect is None and verb.value != "name" and (name.head == "kind" or is_extension))
    ):
        raise Refusal(
            tr(
                "형식이나 언어를 바꾸지는 못합니다. 이름이나 확장자는 바꿀 수 있습니다.",
                "DINX cannot convert or translate. It can change a name or an extension.",
            )
        )
    if len(choice.entries) > 1:
        raise Question(
            tr(
                f"{len(choice.entries)}개에 한 이름을 붙일 수는 없습니다. 하나만 말해 주세요.",
                f"{len(choice.entries)} files cannot take one name. Say just one.",
            )
        )
    source = choice.entries[0].path
    is_plain_talk = aspect is None and verb.value != "name" and not verb.holds("folder")
    if is_plain_talk and name.head == "guess" and scene.is_folder(source):
        # 사진을 흑백으로 바꿔 줘
        raise Vague(
            tr(
                "폴더 이름을 바꾸려면 '이름을 …으로 바꿔 줘'라고 말해 주세요.",
                "To rename the folder, say '이름을 …으로 바꿔 줘'.",
            )
        )
    text = with_suffix_of(new_name(name, scene), source, scene)
    target = spelled_path(text, scene.cwd if is_path(text.rstrip("/")) else source.parent)
    return _moved([(source, target)], scene)


def _take_old_name(verb: Phrase, aspect: Phrase, scene: Scene) -> None:
    """In 확장자를 txt에서 md로, 에서 marks what the name is now, and not a folder."""
    old = verb.peek("source")
    if old is None or scene.is_folder(scene.cwd / old.word) or verb.peek("theme"):
        return
    owner = aspect.peek("of")
    if owner and (owner.slots or owner.head != "file"):
        return
    aspect.take("of")
    verb.take("source")
    is_extension = aspect.head == "extension"
    verb.put("theme", Phrase.implied("suffixed", "name", name=old) if is_extension else old)


def _cased(text: str, lower: bool) -> str:
    return text.lower() if lower else text.upper()


def renamed_files(verb: Phrase, aspect: Phrase | None, scene: Scene) -> Choice:
    if aspect and verb.peek("theme"):
        # 폴더 이름 share를 public으로
        aspect.take_if("of", "folder")
        aspect.take_if("of", "file")
    if aspect and (owner := aspect.take("of")):
        if verb.peek("theme"):
            raise Senseless(owner)
        verb.put("theme", owner)
    elif (
        verb.peek("theme") is None
        and scene.carried
        and scene.memory.made
        and not scene.carried.is_listing
    ):
        # 복사해서 이름을 바꿔 is about the copy.
        verb.put("theme", Phrase.implied("copy-of"))
    elif verb.peek("theme") is None and not scene.carried and len(scene.memory.focus) == 1:
        verb.put("theme", Phrase.implied("pronoun"))
    return theme_of(verb, scene, "change", tr("어느 파일의 이름을 바꿀까요?", "Rename which file?"))


def rename_all(choice: Choice, rule: Callable[[str], str], verb: Phrase, scene: Scene) -> Result:
    names = [(entry, rule(nfc(entry.name))) for entry in choice.entries]
    if any("/" in name or name.strip(".") == "" for _, name in names):
        raise Refusal(
            tr("그렇게 바꾸면 쓸 수 없는 이름이 됩니다.", "That would not be a valid name.")
        )
    pairs = [(e.path, e.path.with_name(name)) for e, name in names if name != nfc(e.name)]
    if not pairs:
        raise NoneFit(verb.text)
    # The deepest go first, while the folders above them still have their names.
    return _moved(sorted(pairs, key=lambda pair: -len(pair[0].parts)), scene)


def _moved(pairs: list[tuple[Path, Path]], scene: Scene) -> Result:
    sources, targets = [source for source, _ in pairs], [target for _, target in pairs]
    vacated = {path for source in sources for path in (source, *source.parents)}
    room = clearing([target for target in targets if target not in vacated], scene)
    command = scene.change([*room, *(Move(source, target) for source, target in pairs)])
    made = [str(target) for target in targets]
    scene.remember(focus=made, made=made)
    old, new = named(sources, scene.cwd), named(targets, scene.cwd)
    summary = tr(f"{old}의 이름을 {attach(new, '으로')} 바꿉니다.", f"Rename {old} to {new}.")
    return Result(summary + replaced(room), command, made)
