"""The broad kinds of file, from `lexicon/shell/kinds.txt`."""

from functools import cache
from typing import NamedTuple

from dinx.names.everyday import everyday_names
from dinx.wording import tr
from skope.resources import LEXICON


class Kind(NamedTuple):
    """`names` are those that its folder may have: the Korean one first, and then the English."""

    names: tuple[str, ...]
    extensions: frozenset[str]

    @property
    def name(self) -> str:
        return tr(*self.names[:2])


@cache
def _kinds() -> list[Kind]:
    text = (LEXICON / "shell" / "kinds.txt").read_text(encoding="utf-8")
    rows = (line.partition(":") for line in text.splitlines() if line and line[0] != "#")
    return [
        Kind(tuple(name.replace("_", " ") for name in names.split()), frozenset(endings.split()))
        for names, _, endings in rows
    ]


@cache
def kind_of_extension(extension: str) -> Kind:
    return next((kind for kind in _kinds() if extension in kind.extensions), _kinds()[-1])


def kind_of(name: str) -> Kind:
    """
    >>> kind_of("IMG_1.HEIC").names[1], kind_of("Makefile").names[1]
    ('Pictures', 'Other')
    """
    return kind_of_extension(name.rpartition(".")[2].lower() if "." in name else "")


def is_picture(name: str) -> bool:
    return kind_of(name) is kind_of_extension("jpg")


def is_shot(name: str) -> bool:
    """Whether it is a picture or a video, and so was taken at some time."""
    return is_picture(name) or kind_of(name) is kind_of_extension("mp4")


def is_media(name: str) -> bool:
    return is_shot(name) or kind_of(name) is kind_of_extension("mp3")


def is_a_kind_of_file(word: str) -> bool:
    """사진, 동영상 and the other Korean names of the kinds."""
    is_listed = word in everyday_names().kind or any(word in kind.names for kind in _kinds()[:-1])
    return is_listed and not word.isascii()
