"""Splits a command line into words as a POSIX shell does, as far as a single command needs."""

import glob
import os
import re
from collections.abc import Iterator
from typing import NamedTuple

from dinx.problems import Refusal
from dinx.wording import tr

_PIECE = re.compile(
    r"""(?P<space>\s+)
      | '(?P<literal>[^']*)'
      | "(?P<quoted>(?:\\.|[^"\\])*)"
      | \\(?P<escaped>.)
      | (?P<variable>\$\w+|\$\{\w+\})
      | (?P<braces>\{[^\s{}'"\\$`|&;<>()]*,[^\s{}'"\\$`|&;<>()]*\})
      | (?P<bare>[^\s'"\\$`|&;<>(){}]+)
      | (?P<syntax>&&|.)""",
    re.VERBOSE | re.DOTALL,
)
_IN_DOUBLE_QUOTES = re.compile(r"""\\(?P<escaped>["\\$`])|(?P<variable>\$\w+|\$\{\w+\})|[$`]""")
_MOST_WORDS = 1000


class NeedsShell(Refusal):
    """Only a real shell does what the line says. `part` is the first thing that DINX lacks."""

    def __init__(self, part: str) -> None:
        super().__init__(
            tr(f"'{part}' 부분은 셸이 필요합니다.", f"'{part}' needs a shell."), "unsupported"
        )
        self.part = part


class Word(NamedTuple):
    """`pattern` is the text as a glob, in which whatever was quoted matches only itself."""

    text: str
    pattern: str

    @classmethod
    def literal(cls, text: str) -> "Word":
        return cls(text, glob.escape(text))

    @property
    def is_glob(self) -> bool:
        return self.pattern != glob.escape(self.text)


def split_commands(line: str) -> list[list[Word]]:
    """The words of each command, where `&&` joins several."""
    ends = [piece.span() for piece in _PIECE.finditer(line) if piece[0] == "&&"]
    starts = [0, *(end for _, end in ends)]
    stops = [*(start for start, _ in ends), len(line)]
    commands = [split(line[start:stop]) for start, stop in zip(starts, stops, strict=True)]
    if not all(commands):
        raise NeedsShell("&&")
    return commands


def split(line: str) -> list[Word]:
    """Quotes, backslashes, `~`, variables and `{a,b}` are resolved. Globs are left for later.

    >>> [word.text for word in split("cp '새 폴더'/a{,.bak}  # spare")]
    ['cp', '새 폴더/a', '새 폴더/a.bak']
    """
    words: list[Word] = []
    growing: list[Word] = []
    for piece in _PIECE.finditer(line):
        if piece.lastgroup == "bare" and not growing and piece[0].startswith("#"):
            break
        if piece.lastgroup == "space":
            words, growing = words + growing, []
            continue
        ends = list(_readings(piece, starts_word=not growing))
        starts = growing or [Word("", "")]
        growing = [Word(a.text + b.text, a.pattern + b.pattern) for a in starts for b in ends]
        if len(words) + len(growing) > _MOST_WORDS:
            raise NeedsShell(piece[0])
    return words + growing


def _readings(piece: re.Match[str], starts_word: bool) -> Iterator[Word]:
    kind = piece.lastgroup or ""
    text = piece[kind]
    if kind == "bare" and starts_word and text.startswith("~"):
        user, slash, rest = text.partition("/")
        home = Word.literal(os.path.expanduser(user))
        yield Word(home.text + slash + rest, home.pattern + slash + rest)
    elif kind == "bare":
        yield Word(text, text)
    elif kind == "braces":
        yield from (Word(choice, choice) for choice in text[1:-1].split(","))
    elif kind == "variable":
        # A shell would split such a value into words, and expand it as a glob.
        if re.search(r"[\s*?[]", value := _value_of(text)):
            raise NeedsShell(text)
        yield Word.literal(value)
    elif kind == "quoted":
        yield Word.literal(_IN_DOUBLE_QUOTES.sub(_unquoted, text))
    elif kind == "syntax":
        raise NeedsShell(text)
    else:
        yield Word.literal(text)


def _unquoted(special: re.Match[str]) -> str:
    if special.lastgroup is None:
        raise NeedsShell(special[0])
    return special["escaped"] or _value_of(special[0])


def _value_of(variable: str) -> str:
    """An empty one is left to the shell, so that `rm -r $UNSET/*` is never read as `/*`."""
    if not (value := os.environ.get(variable.strip("${}"))):
        raise NeedsShell(variable)
    return value
