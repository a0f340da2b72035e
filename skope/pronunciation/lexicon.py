"""The pronouncer's lexicon, `lexicon/general`: spellings, features and the costs of tag pairs."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

from skope.dictionary.entries import Morpheme, Tag
from skope.dictionary.inflection import Inflection, inflect
from skope.dictionary.sources import read_inflections, read_tags, read_words, tags_below
from skope.hangul.letters import BORROWED, to_letters
from skope.resources import LEXICON, Row, read_table

FOLDER = LEXICON / "general"

_FEATURES = frozenset({"plain", "native", "inserting", "smooth", "tensed", "nasal", "labial"})
_MARKS = {
    "-": frozenset({"free"}),
    "~": frozenset({"free", "inserting"}),
    "^": frozenset({"free", "tensed"}),
    "=": frozenset({"free", "nasal"}),
    ".": frozenset({"bound", "stem"}),
}
_MARK = re.compile(f"[{re.escape(''.join(_MARKS))}]")
_TAG_COSTS = {"noun": 3.0, "verb": 3.0, "suffix": 2.0, "particle": 1.0, "ending": 0.8, "tail": 0.8}
_OTHER_TAG_COST = 3.0
_ONE_SYLLABLE_COST = 0.5
_FOLDED_PARTICLE_COST = 1.5


class Entry(NamedTuple):
    """One spelling of a morpheme. `joints` has the conditions before each marked syllable."""

    lemma: str
    tag: Tag
    features: frozenset[str]
    joints: Mapping[int, frozenset[str]]
    wants: frozenset[str]
    offers: frozenset[str]
    cost: float


@dataclass(frozen=True)
class Lexicon:
    tags: dict[str, Tag]
    inflections: list[Inflection]
    spellings: dict[str, list[Entry]]
    """By letters. Every beginning of a spelling is a key too, so that a search knows to go on."""
    transitions: dict[tuple[str, str, bool], float]
    """By left tag, right tag and whether a space lies between."""
    sino_syllables: frozenset[str]

    def looks_sino(self, text: str) -> bool:
        return self.sino_syllables.issuperset(text)


@cache
def load_lexicon(folder: Path = FOLDER) -> Lexicon:
    inflections = read_inflections(read_table(LEXICON / "korean" / "inflection.txt"))
    tags = read_tags(read_table(folder / "tags.txt"), inflections)
    spellings: dict[str, list[Entry]] = defaultdict(list)
    for path in sorted(folder.glob("*.words")):
        for row, morpheme in read_words(path, tags, inflections):
            for letters, entry in _entries(row, morpheme, tags[morpheme.tag], inflections):
                spellings[letters].append(entry)
    beginnings: dict[str, list[Entry]] = {s[:i]: [] for s in spellings for i in range(1, len(s))}
    syllables = (row.cells[0] for row in read_table(folder / "sino-syllables.txt"))
    return Lexicon(
        tags,
        inflections,
        beginnings | spellings,
        _transitions(folder / "transitions.txt", tags),
        frozenset("".join(syllables)),
    )


def _entries(
    row: Row, morpheme: Morpheme, tag: Tag, inflections: list[Inflection]
) -> Iterator[tuple[str, Entry]]:
    features = frozenset(morpheme.sense.split(","))
    if unknown := features - _FEATURES:
        raise row.error(f"no feature is called '{min(unknown)}'")
    lemma = _MARK.sub("", morpheme.lemma)
    marks = enumerate(_MARK.finditer(morpheme.lemma))
    joints = {mark.start() - earlier: _MARKS[mark[0]] for earlier, mark in marks}
    if not all(0 < index < len(lemma) for index in joints):
        raise row.error(f"{morpheme.lemma}: a mark belongs between two syllables")
    cost = morpheme.cost + _TAG_COSTS.get(tag.name.partition(".")[0], _OTHER_TAG_COST)
    if tag.name in ("verb.light", "verb.voice", "verb.copula", "link"):
        cost -= 1.5
    elif tag.spacing == "free" and len(lemma) == 1:
        cost += _ONE_SYLLABLE_COST
    paradigms = [morpheme.paradigm] if morpheme.paradigm else tag.paradigms
    if not (spellings := inflect(to_letters(lemma), paradigms, inflections)):
        raise row.error(f"'{lemma}' does not fit the paradigm '{' '.join(paradigms)}'")
    for letters, wants, offers in spellings:
        # Writing seldom folds a particle into the noun's last syllable: 친군데 for 친구인데.
        is_folded = letters.startswith(BORROWED) and tag.is_a("particle")
        total = cost + _FOLDED_PARTICLE_COST * is_folded
        if letters := letters.replace(BORROWED, ""):
            yield letters, Entry(lemma, tag, features, joints, wants, offers, total)


def _transitions(path: Path, tags: dict[str, Tag]) -> dict[tuple[str, str, bool], float]:
    costs: dict[tuple[str, str, bool], float] = {}
    for row in read_table(path):
        *sides, within, across = row.columns(4, 4)
        lefts, rights = (
            [tag for name in side.split() for tag in tags_below(row, name, tags)] for side in sides
        )
        for spaced, cell in ((False, within), (True, across)):
            pairs = [(left, right, spaced) for left in lefts for right in rights]
            try:
                costs |= dict.fromkeys(pairs, math.inf if cell == "-" else float(cell))
            except ValueError:
                raise row.error(f"'{cell}' is not a cost") from None
    return {pair: cost for pair, cost in costs.items() if cost < math.inf}
