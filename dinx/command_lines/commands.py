"""From a command line to its request: DINX's own actions, or a program that only reads."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from dinx.actions.action import Action, Request
from dinx.actions.consult import Consult
from dinx.command_lines import changing, looking  # noqa: F401  (registers the translators)
from dinx.command_lines.flags import read_flags
from dinx.command_lines.operands import expanded
from dinx.command_lines.register import TRANSLATORS
from dinx.command_lines.words import NeedsShell, Word, split_commands
from dinx.files.plan.shell_command import shell_word
from dinx.programs.tables import answers, commands
from dinx.query.result import Result
from dinx.query.world import World

_ALIASES = {"ll": "ls -l", "la": "ls -a", "cd..": "cd .."}
_LISTERS = (("find",), ("git", "ls-files"))
_LISTING_FLAGS = {"grep": {"-l", "-L"}}


def is_known(name: str) -> bool:
    """Whether DINX runs some form of this command without a shell."""
    return name in TRANSLATORS or name in _ALIASES or any(name == key[0] for key in commands())


def request_of(line: str) -> Request:
    """This, or planning it, raises `NeedsShell` unless DINX can do all of the line."""
    return Request(tuple(Command(tuple(words)) for words in split_commands(line)))


@dataclass(frozen=True)
class Command(Action):
    """It becomes an action only when planned: after `cd src &&`, a glob means other files."""

    words: tuple[Word, ...]

    def plan(self, world: World) -> Result:
        first, *rest = self.words
        words = [*map(Word.literal, _ALIASES.get(first.text, first.text).split(" ")), *rest]
        if (translator := TRANSLATORS.get(words[0].text)) is None:
            return _consulting(words, world).plan(world)
        try:
            arguments = read_flags(words[1:], translator.flags)
            action = translator.translate(arguments, world)
        except NeedsShell:
            if (words[0].text,) not in commands():
                raise
            return _consulting(words, world).plan(world)
        if translator.overwrites_with in arguments.flags and "-i" not in arguments.flags:
            world = replace(world, granted=world.granted | {"overwrite"})
        result = action.plan(world)
        typed = (word.text if word.is_glob else shell_word(word.text) for word in words)
        return result if result.steps else replace(result, command=" ".join(typed))


def _consulting(words: Sequence[Word], world: World) -> Consult:
    texts = tuple(word.text for word in words)
    if world.draft.plan().steps:
        # The program would see the files as they are before the changes.
        raise NeedsShell(texts[0])
    if any(texts == answer.command for answer in answers().values()):
        return Consult(texts)
    key = next((key for key in (texts[:2], texts[:1]) if key in commands()), None)
    if key is None:
        raise NeedsShell(" ".join(texts[:2]) if is_known(texts[0]) else "")
    entry = commands()[key]
    arguments = read_flags(words[len(key) :], entry.flags)
    if arguments.operands and not entry.takes_operands:
        raise NeedsShell(arguments.operands[0].text)
    # People leave find's patterns unquoted, and never mean the shell to expand them.
    given = texts if key == ("find",) else tuple(expanded(words, world))
    lists = key in _LISTERS or not _LISTING_FLAGS.get(key[0], set()).isdisjoint(arguments.flags)
    return Consult(given, names_files=lists)
