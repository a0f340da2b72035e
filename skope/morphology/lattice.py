"""The morpheme lattice, and the standard spelling of a path through it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from skope.dictionary.entries import Form, Morpheme, Tag
from skope.hangul.letters import BORROWED, VOWELS, to_hangul


class Morph(NamedTuple):
    """A morpheme found between two nodes.

    `regret` is how much more than the best path the best one through this morph costs.
    """

    form: Form
    start: int
    end: int
    cost: float
    regret: float = 0.0

    @property
    def morpheme(self) -> Morpheme:
        return self.form.morpheme

    @property
    def text(self) -> str:
        """The lemma of a stem; for an ending or particle, the variant that was used."""
        letters = self.form.letters
        if self.form.wants and letters[0] not in VOWELS and letters[-1] not in f"yw{BORROWED}":
            return to_hangul(letters)
        return self.morpheme.lemma


@dataclass(frozen=True)
class MorphemeLattice:
    """Both matrices allow every path from node 0 to node `last`. Morphs are in order of start."""

    morphs: tuple[Morph, ...]
    last: int

    def best_path(self) -> list[Morph]:
        reached: dict[int, tuple[float, list[Morph]]] = {0: (0.0, [])}
        for morph in (morph for morph in self.morphs if morph.start in reached):
            cost, path = reached[morph.start]
            if morph.end not in reached or cost + morph.cost < reached[morph.end][0]:
                reached[morph.end] = cost + morph.cost, [*path, morph]
        return reached[self.last][1] if self.last in reached else []

    def lattice(self, beam: float) -> "MorphemeLattice":
        """The morphs within `beam` of the best path. This lets a lattice stand for an analysis."""
        return replace(self, morphs=tuple(m for m in self.morphs if round(m.regret, 6) <= beam))


def spell(morphs: Sequence[Morph], tags: Mapping[str, Tag]) -> list[str]:
    """The standard spelling, as one piece for each morph.

    A syllable that two morphs share goes to the later one: 보이 + 어 gives 보 and 여.
    """
    pieces: list[str] = []
    word = ""
    for index, morph in enumerate(morphs):
        tag = tags[morph.morpheme.tag]
        space = " " if index and _starts_a_word(tags[morphs[index - 1].form.right_tag], tag) else ""
        if tag.is_a("noun.name") or not morph.form.letters:
            quoted = morph.morpheme.sense == "quote"
            pieces.append(space + (f'"{morph.morpheme.lemma}"' if quoted else morph.morpheme.lemma))
            word = ""
        elif word and morph.form.letters[0] in VOWELS + BORROWED:
            shared = _last_syllable(word)
            # Only the end is rewritten, as an idiom's piece has spaces that its letters lack.
            whole, kept = to_hangul(word), to_hangul(word[:shared])
            same = sum(map(str.__eq__, whole, kept))
            pieces[-1] = pieces[-1].removesuffix(whole[same:]) + kept[same:]
            word = word[shared:] + morph.form.letters
            pieces.append(to_hangul(word))
        else:
            word = morph.form.letters
            pieces.append(space + _respace(to_hangul(word), morph.morpheme.lemma))
    return pieces


def _last_syllable(letters: str) -> int:
    return max(len(letters.rstrip(f"{VOWELS}yw{BORROWED}")) - 1, 0)


def _respace(spelled: str, lemma: str) -> str:
    """Put back the spaces of an idiom."""
    head, space, _ = lemma.rpartition(" ")
    return head + space + spelled[len(head.replace(" ", "")) :]


def _starts_a_word(before: Tag, tag: Tag) -> bool:
    if tag.spacing == "bound" or before.is_a("bracket.open"):
        return False
    if tag.is_a("verb.light"):
        return not before.is_a("noun.verbal")
    if tag.is_a("noun.counter"):
        return not before.is_a("noun.digits")
    return tag.spacing == "free" and not (tag.is_a("noun.numeral") and before.is_a("noun.numeral"))
