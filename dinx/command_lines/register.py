"""The register of the commands that become DINX's own actions."""

from collections.abc import Callable
from typing import NamedTuple

from dinx.actions.action import Action
from dinx.command_lines.flags import Arguments
from dinx.query.world import World

Translate = Callable[[Arguments, World], Action]


class Translator(NamedTuple):
    translate: Translate
    flags: str
    overwrites_with: str
    """The flag that agrees to replacing a file."""


TRANSLATORS: dict[str, Translator] = {}


def command(
    names: str, flags: str = "", overwrites_with: str = ""
) -> Callable[[Translate], Translate]:
    """A translator raises `NeedsShell` wherever its action would differ from the real command."""

    def register(translate: Translate) -> Translate:
        for name in names.split():
            TRANSLATORS[name] = Translator(translate, flags, overwrites_with)
        return translate

    return register
