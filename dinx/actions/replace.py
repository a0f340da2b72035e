"""Replace text within names, or show a file with text replaced."""

from dinx.actions.rename import rename_all, renamed_files
from dinx.choosing.patterns import literal
from dinx.files.plan.shell_command import shell_word
from dinx.phrase import Phrase, Senseless
from dinx.scene import Result, Scene
from dinx.showing.source import text_source
from dinx.wording import tr


def plan(verb: Phrase, scene: Scene) -> Result:
    sought, goal = verb.need("text"), verb.take("goal")
    old, new = literal(sought), literal(goal) if goal else ""
    source = verb.peek("source")
    if not old or (source is None and sought.sort == "name"):
        raise Senseless(sought)
    if source is None or source.head == "label":
        if source and (owner := source.peek("of")) and owner.head == "file":
            # The text that a name must hold already says which files.
            owner.slots.append(("which", Phrase.implied("every")))
        choice = renamed_files(verb, verb.take("source"), scene)
        return rename_all(choice, lambda name: name.replace(old, new), verb, scene)
    if source.head == "content":
        verb.put("source", verb.need("source").need("of"))
    if source.sort == "folder" or source.sort == "place":
        raise Senseless(source)
    verb.take_if("manner", "all")
    text = text_source(verb, None, scene)
    if sought.sort == "name" and len(text.files) != 1:
        raise Senseless(sought)
    script = "/".join(
        "".join(f"\\{c}" if c in "\\/.*[]^$&" else c for c in side) for side in (old, new)
    ).replace("\t", r"\t")
    changed = text.through(
        f"sed {shell_word(f's/{script}/g')}",
        lambda: (line.replace(old, new) for line in text.lines()),
    )
    return changed.result(
        tr(
            f"{text.label}에서 바꾼 결과입니다. 파일은 그대로입니다.",
            f"{text.label} with the replacement made. The file is unchanged.",
        )
    )
