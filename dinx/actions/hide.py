"""Hide files, by putting a dot before their names."""

from dinx.actions.rename import rename_all, renamed_files
from dinx.phrase import Phrase
from dinx.scene import Result, Scene


def plan(verb: Phrase, scene: Scene) -> Result:
    choice = renamed_files(verb, None, scene)
    return rename_all(choice, lambda name: f".{name.removeprefix('.')}", verb, scene)
