"""Draws utterances, as strings of morphs, from the templates beside a grammar."""

import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from skope.dictionary.dictionary import BOUNDARY, Dictionary, Word
from skope.dictionary.entries import Form, Morpheme
from skope.morphology.lattice import Morph
from skope.resources import Row, read_table

START = "Utterance"
_OPTIONAL = {0: 1.0, 1: 0.5, 2: 0.15}
_LIGHT_VERBS = {"$": "do", "$$": "become"}


def commonness(morphemes: Sequence[Morpheme]) -> list[float]:
    """A lexicon lists the words for one meaning commonest first, and marks rare ones by a cost."""
    seen: dict[str, int] = defaultdict(int)
    weights = []
    for morpheme in morphemes:
        seen[morpheme.value + morpheme.tag] += 1
        weights.append(seen[morpheme.value + morpheme.tag] ** -1.3 * 0.1**morpheme.cost)
    return weights


class Generator:
    def __init__(
        self, templates: Path, dictionary: Dictionary, names: dict[str, Sequence[Word]], seed: int
    ) -> None:
        """`names` gives the words for each placeholder, such as NAME."""
        self._dictionary = dictionary
        self._names = names
        self._random = random.Random(seed)
        self._rules: dict[str, list[tuple[float, list[str], Row]]] = defaultdict(list)
        for row in read_table(templates):
            name, *rest = row.cells
            weight = float(rest.pop(0)) if rest and rest[0][0].isdigit() else 1.0
            self._rules[name].append((weight, " ".join(rest).split(), row))
        self._forms: dict[Morpheme, list[Form]] = defaultdict(list)
        for form in dictionary.forms:
            if form.written:
                self._forms[form.morpheme].append(form)
        self._senses: dict[str, list[Morpheme]] = defaultdict(list)
        for morpheme in self._forms:
            for key in {morpheme.sense, f"{morpheme.sense}:{morpheme.value}"}:
                self._senses[key].append(morpheme)

    def utterance(self) -> list[Morph]:
        """An utterance that both matrices allow."""
        while True:
            if forms := self._spelled(list(self._expand(START)), BOUNDARY):
                return [Morph(form, index, index + 1, 0.0) for index, form in enumerate(forms[:-1])]

    def _expand(self, name: str) -> Iterator[list[Form]]:
        rules = self._rules[name]
        _, items, row = self._random.choices(rules, [weight for weight, _, _ in rules])[0]
        for item in items:
            bare = item.rstrip("?")
            if self._random.random() < _OPTIONAL[len(item) - len(bare)]:
                yield from self._item(self._random.choice(bare.split("|")), row)

    def _item(self, item: str, row: Row) -> Iterator[list[Form]]:
        sense = item.lstrip("$")
        if item in self._names:
            forms = self._dictionary.forms_of(self._random.choice(self._names[item]))
            yield [form for form in forms if form.written]
        elif item in self._rules:
            yield from self._expand(item)
        elif morphemes := self._senses.get(sense):
            morpheme = self._random.choices(morphemes, commonness(morphemes))[0]
            yield self._forms[morpheme]
            if sense != item and morpheme.tag == "noun.verbal":
                yield from self._item(_LIGHT_VERBS[item.removesuffix(sense)], row)
        else:
            raise row.error(f"'{item}' is neither a line's name nor a sense of the lexicon")

    def _spelled(self, morphemes: Sequence[list[Form]], left: Form) -> list[Form]:
        if not morphemes:
            return [BOUNDARY] if self._dictionary.junction(left, BOUNDARY) else []
        # Shorter spellings first, and now and then a longer: 해 and 보여 before 하여 and 보이어.
        forms = sorted(
            morphemes[0], key=lambda form: self._length(form) * self._random.uniform(1, 1.3)
        )
        for form in forms:
            if self._dictionary.junction(left, form) and (
                rest := self._spelled(morphemes[1:], form)
            ):
                return [form, *rest]
        return []

    @staticmethod
    def _length(form: Form) -> int:
        return (
            -len(form.phonemes)
            if form.morpheme.tag.startswith("particle")
            else len(form.letters.strip("_")) + 3
        )
