"""Whether a typed line may be a command, as far as its words tell without the parser."""

import os
import re
from pathlib import Path
from typing import NamedTuple

from dinx.command_lines.commands import is_known
from dinx.filenames import nfc
from dinx.programs.running import find_program
from dinx.programs.tables import commands
from skope.hangul.keyboard import hangul_to_keys
from skope.hangul.letters import is_syllable

_BUILTINS = frozenset(
    {"alias", "export", "source", ".", "unset", "set", "type", "umask", "ulimit", "for", "sudo"}
)
_WORD = re.compile(r"""(?:'[^']*'|"[^"]*"|\\.|\S)+""")
_LOOSE_LETTER = re.compile("[ㄱ-ㅣ]")
_ASSIGNMENT = re.compile(r"[A-Z_]+=\S*")


class Line(NamedTuple):
    """A line that starts with a program's name. So do 'python 파일 찾아 줘' and 'du beonjjae'."""

    words: list[str]
    prose: list[str]
    """Its later words that might be Korean, in Hangul or romanised."""
    was_in_hangul: bool = False
    """It was typed with the input method left on."""

    @property
    def text(self) -> str:
        return " ".join(self.words)

    @property
    def is_known(self) -> bool:
        return is_known(self.words[0])

    @property
    def is_plain(self) -> bool:
        """Whether it can be nothing but a command."""
        says_enough = self.is_known or len(self.words) > 1 or "/" in self.words[0]
        return says_enough and not (self.prose or self.was_in_hangul)


def as_command(text: str, cwd: Path) -> Line | None:
    typed = _WORD.findall(nfc(text))
    if not typed or "\n" in text.strip() or "\0" in text:
        return None
    words = typed if typed[0].isascii() or "/" in typed[0] else _with_keys(typed, cwd)
    if not (words and _is_program(words[0].rstrip(";"), cwd)):
        return None
    rest = words[2:] if tuple(words[:2]) in commands() else words[1:]
    return Line(words, [word for word in rest if _may_be_prose(word, cwd)], words != typed)


def _is_program(name: str, cwd: Path) -> bool:
    if "/" in name:
        path = cwd / os.path.expanduser(name)
        return os.path.isfile(path) and os.access(path, os.X_OK) and name[0] in "./~"
    is_shell_word = name in _BUILTINS or _ASSIGNMENT.fullmatch(name)
    return bool(is_known(name) or is_shell_word or find_program(name))


def _may_be_prose(word: str, cwd: Path) -> bool:
    if word[0] == "-" or os.path.lexists(cwd / word):
        return False
    ending = word.rstrip("?.!~,")
    return bool(ending) and (is_syllable(ending[-1]) or ending.replace("-", "").isalpha())


def _with_keys(typed: list[str], cwd: Path) -> list[str]:
    """ㅣㄴ -ㅣ is `ls -l`. But 그 is a word before it is `rm`, so more must speak for that."""
    name, *rest = typed
    if not is_known(hangul_to_keys(name)):
        return []

    def is_garbled(word: str) -> bool:
        if os.path.lexists(cwd / word):
            return False
        is_a_file = not word.isascii() and os.path.lexists(cwd / hangul_to_keys(word))
        return bool(word[0] == "-" or _LOOSE_LETTER.search(word) or is_a_file)

    if not (_LOOSE_LETTER.search(name) or (rest and is_garbled(rest[0]))):
        return []
    return [hangul_to_keys(name), *(hangul_to_keys(w) if is_garbled(w) else w for w in rest)]
