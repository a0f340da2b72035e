"""What the dictionary holds: tags, morphemes and their phonetic forms."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

Spacing = Literal["bound", "joined", "free"]
EDGE = "$"
"""Stands for the start or end of the utterance, in place of a tag."""


@dataclass(frozen=True, slots=True)
class Tag:
    name: str
    spacing: Spacing
    paradigms: tuple[str, ...]
    condition: str

    def is_a(self, ancestor: str) -> bool:
        return self.name == ancestor or self.name.startswith(ancestor + ".")


class Morpheme(NamedTuple):
    """One sense of a morpheme or idiom.

    `sense` picks its categories in the grammar, and `value` tells it from others of that sense:
    어제 has the sense `day` and the value `-1`. An idiom may end as another part of speech than it
    begins, so the tag on each side is kept.
    """

    lemma: str
    tag: str
    sense: str
    value: str = ""
    right_tag: str = ""
    paradigm: str = ""
    cost: float = 0.0


class Form(NamedTuple):
    """One way for a morpheme to be spelled and to sound, with what it lets stand beside it.

    `wants` and `offers` are shapes of inflection. The two sounds are keys of the
    phoneme-connectivity matrix. A form that is not `spoken` occurs only in writing, and one that
    is not `written` shows a sound change.
    """

    morpheme: Morpheme
    letters: str
    phonemes: str
    wants: frozenset[str]
    offers: frozenset[str]
    left_sound: str
    right_sound: str
    spoken: bool
    written: bool

    @property
    def right_tag(self) -> str:
        return self.morpheme.right_tag or self.morpheme.tag
