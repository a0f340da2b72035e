"""The loaded dictionary: a trie of forms and the two connectivity matrices."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from skope.dictionary.entries import EDGE, Form, Morpheme, Tag
from skope.dictionary.forms import FormBuilder, literal_form
from skope.dictionary.inflection import Inflection
from skope.dictionary.junctions import SoundPair
from skope.dictionary.trie import Trie
from skope.hangul.letters import to_hangul

BOUNDARY = literal_form(Morpheme("", EDGE, ""))
"""Stands before the first morpheme and after the last."""

_REMEMBERED_WORDS = 50_000


class Word(NamedTuple):
    """A word of the moment: a morpheme that an application adds for one request.

    `said` is its reading in Hangul, where the lemma is written otherwise.
    """

    morpheme: Morpheme
    said: str = ""


def known_name(name: str, said: str = "", cost: float = 0.0) -> Word:
    return Word(Morpheme(name, "noun.name.known", "known", name, cost=cost), said)


class Dictionary:
    def __init__(
        self,
        tags: Mapping[str, Tag],
        inflections: Sequence[Inflection],
        connections: Iterable[tuple[str, str]],
        sound_pairs: Sequence[SoundPair],
        forms: Sequence[Form],
    ) -> None:
        self.tags = tags
        self.forms = [form for form in forms if form.phonemes]
        self.trie = Trie(self.forms)
        self.lemmas = frozenset(form.morpheme.lemma for form in forms)
        cases = (
            form for form in forms if form.morpheme.tag in ("particle.case", "particle.joining")
        )
        self.particles = tuple(map(to_hangul, {form.letters for form in cases}))
        """Each spelling of the particles that end a phrase."""
        self._connections = frozenset(connections)
        self._sounds = {(pair.right_sound, pair.left_sound): pair for pair in sound_pairs}
        self._builder = FormBuilder(tags, inflections, sound_pairs)
        self._literals: dict[str, list[Form]] = defaultdict(list)
        for form in forms:
            if not form.phonemes:
                self._literals[form.morpheme.lemma.casefold()].append(form)
        self.forms_of = lru_cache(_REMEMBERED_WORDS)(self._forms_of)
        self.shapes_of = lru_cache(_REMEMBERED_WORDS)(self._shapes_of)
        """What a word offers to the endings and particles after it, in its first spelling."""

    def _forms_of(self, word: Word) -> list[Form]:
        return self._builder.forms(word.morpheme, word.said)

    def _shapes_of(self, word: Word) -> frozenset[str]:
        return self._builder.spellings(word.morpheme, word.said)[0].offers

    def spelled(self, text: str) -> Sequence[Form]:
        """The entries written without Hangul: `MB`, `?`, or an open class like `<name>`."""
        return self._literals.get(text.casefold(), ())

    def junction(self, left: Form, right: Form) -> SoundPair | None:
        """How two forms meet, if both matrices let them."""
        morpheme = left.morpheme
        if (morpheme.right_tag or morpheme.tag, right.morpheme.tag) not in self._connections:
            return None
        if right.wants and right.wants.isdisjoint(left.offers):
            return None
        return self._sounds.get((left.right_sound, right.left_sound))
