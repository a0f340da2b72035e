"""Add text to the start or the end of names."""

from dinx.actions.rename import rename_all, renamed_files
from dinx.choosing.names import stem_of, suffix_of
from dinx.choosing.patterns import literal
from dinx.phrase import Phrase, Senseless
from dinx.scene import Result, Scene


def plan(verb: Phrase, scene: Scene) -> Result:
    edge = verb.need("edge")
    added = verb.take("text") or edge.need("text")
    text = f"{scene.now:%Y-%m-%d}" if added.head == "today" else literal(added)
    if added.head == "name" and scene.draft.entry(scene.cwd / text):
        raise Senseless(added)
    if added.head == "today":
        added.whole()
        text = f"{text}_" if edge.value == "first" else f"_{text}"
    owner = edge.take("of") or verb.take("theme")
    if owner is not None and owner.head != "label":
        owner = Phrase.implied("label", of=owner)
        # memo.txt 끝에 X를 추가해 is about its contents. Only 붙이다 is about its name.
        if verb.value != "stick":
            raise Senseless(edge)
    choice = renamed_files(verb, owner, scene)
    if edge.value == "first":
        return rename_all(choice, lambda name: text + name, verb, scene)
    if text.startswith("."):
        # .bak is a further extension.
        return rename_all(choice, lambda name: name + text, verb, scene)
    return rename_all(choice, lambda name: stem_of(name) + text + suffix_of(name), verb, scene)
