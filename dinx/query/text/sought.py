"""Text to look for in lines or names."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from skope.hangul.letters import is_syllable
from skope.loanwords import sound_matches

_LATIN_WORD = re.compile(r"[A-Za-z]{2,}")
_HANJA = re.compile("[\u3400-\u9fff\uf900-\ufaff]")


@dataclass(frozen=True)
class Sought:
    """`regex` finds it, and reads the same to grep. `texts` are its alternatives, if all are plain.

    >>> Sought.of("a.b", "c").regex
    'a\\\\.b|c'
    """

    regex: str
    texts: tuple[str, ...] = ()
    exact: bool = False
    """Quoted text is never loosened to another letter case or spelling."""
    any_case: bool = False

    @classmethod
    def of(cls, *texts: str, exact: bool = False) -> "Sought":
        return cls("|".join(map(escaped, texts)), texts, exact)

    @property
    def is_bounded(self) -> bool:
        """Whether the texts count only in some places, as at the start of a line."""
        return self.regex != "|".join(map(escaped, self.texts))

    def as_a_word(self) -> "Sought":
        return replace(self, regex=rf"(?<!\w)(?:{self.regex})(?!\w)")

    def as_a_definition(self) -> "Sought":
        """Where the common programming languages give this name to something."""
        keyword = "def|class|function|func|fun|fn|struct|enum|interface|type|const|let|var|define"
        name = f"({self.regex})"
        regex = rf"\b({keyword})\s+(\([^)]*\)\s*)?{name}\b|^\s*{name}\s*(:[^=]*)?=[^=]"
        return replace(self, regex=rf"{regex}|\b{name}\s*\([^()]*\)\s*\{{", exact=True)

    def by_sound(self, haystack: Iterable[str]) -> "Sought":
        """Also accept the Latin words in `haystack` that its Hangul is a way to say."""
        said = [text for text in self.texts if any(map(is_syllable, text))]
        if self.exact or not said:
            return self
        words = {word for text in haystack for word in _LATIN_WORD.findall(text)}
        found = [word for text in said for word, _ in sound_matches(text, words)]
        return replace(Sought.of(*self.texts, *found), any_case=self.any_case)

    def compiled(self) -> re.Pattern[str]:
        return re.compile(self.regex, re.IGNORECASE if self.any_case else 0)

    def finder(self) -> Callable[[str], object]:
        """A test of one line. CP949 has two codes for a Hanja such as 李, and both are found."""
        search = self.compiled().search
        if _HANJA.search(self.regex):
            return lambda line: search(line) or search(unicodedata.normalize("NFC", line))
        return search


BLANK = Sought(r"^\s*$", exact=True)


def escaped(text: str) -> str:
    """Unlike `re.escape`, it escapes only what grep -E also takes for an operator."""
    return re.sub(r"([][.^$*+?{}()|\\])", r"\\\1", text)
