"""A word's parse tree as a row of columns, one over each letter, as in Seneff's ANGIE."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from skope.loanwords.notation import CODAS, FINAL_STATES

PREFIX, ROOT, SUFFIX = "prefix", "root", "suffix"
ONSET, NUCLEUS, FILLER, CODA = "onset", "nucleus", "filler", "coda"
CONTINUED = "+"
"""Marks a morph that began in an earlier column."""

_NEXT_MORPHS = {"": (PREFIX, ROOT), PREFIX: (ROOT,), ROOT: (ROOT, SUFFIX), SUFFIX: ()}
_SHORTEST_ROOT = 3
_LONGEST_AFFIX = 4
_PREFIXES_KEPT = 8
_SUFFIXES_KEPT = 16
# Rarer words are mostly inside another by chance.
_MOST_ROOTS = 12_000


class Column(NamedTuple):
    """The layers over one letter, from the bottom up. `part` is that of its last phoneme.

    A silent letter has no phonemes, and shares the syllable part on its left.
    """

    letter: str
    sounds: str
    part: str
    morph: str


EDGE = Column("", "", "", "")
"""Stands before a word's first column and after its last."""


def syllable_part(letter: str, sounds: str, left: Column) -> str:
    """The filler is the vowel that Korean adds to a consonant which cannot close a syllable."""
    if not sounds:
        return left.part
    if sounds[-1] in CODAS:
        return CODA
    if sounds[-1] not in FINAL_STATES:
        return ONSET
    return NUCLEUS if letter in "aeiouy" or len(sounds) == 1 else FILLER


def may_continue(left: str, morph: str) -> bool:
    """The grammar of the morph layer: a prefix, one or more roots, and a suffix."""
    kind = left.removesuffix(CONTINUED)
    return morph == kind + CONTINUED or morph in _NEXT_MORPHS[kind]


def to_columns(morphs: Sequence[tuple[str, str]], aligned: Sequence[str]) -> list[Column]:
    """The columns of a word, from its morphs with their kinds and the sounds of its letters."""
    letters = [
        (letter, kind + CONTINUED * (index > 0))
        for morph, kind in morphs
        for index, letter in enumerate(morph)
    ]
    columns = [EDGE]
    for (letter, morph), sounds in zip(letters, aligned, strict=True):
        columns.append(Column(letter, sounds, syllable_part(letter, sounds, columns[-1]), morph))
    return columns[1:]


class MorphLexicon:
    """Roots and affixes, induced from a list of words with the commonest first.

    An affix is a beginning or an ending that often turns one listed word into another.
    """

    def __init__(self, words: Sequence[str]) -> None:
        self._ranks = {w: n for n, w in enumerate(words[:_MOST_ROOTS]) if len(w) >= _SHORTEST_ROOT}
        cuts = list(product(words, range(1, _LONGEST_AFFIX + 1)))
        prefixes = Counter(w[:n] for w, n in cuts if n > 1 and self._is_long_root(w[n:]))
        suffixes = Counter(w[-n:] for w, n in cuts if self._is_long_root(w[:-n]))
        self._prefixes = ["", *_commonest(prefixes, _PREFIXES_KEPT)]
        self._suffixes = ["", *_commonest(suffixes, _SUFFIXES_KEPT)]

    def split(self, word: str) -> list[tuple[str, str]]:
        """The word's morphs and their kinds: the cut whose rarest root is the commonest."""
        return min(
            self._splits(word),
            key=lambda morphs: len(morphs) ** 2 * (1 + _rarest_root(morphs, self._ranks)),
            default=[(word, ROOT)],
        )

    def _is_long_root(self, letters: str) -> bool:
        return len(letters) > _SHORTEST_ROOT and letters in self._ranks

    def _splits(self, word: str) -> Iterator[list[tuple[str, str]]]:
        for prefix in filter(word.startswith, self._prefixes):
            for suffix in filter(word.endswith, self._suffixes):
                stem = word[len(prefix) : len(word) - len(suffix)]
                for cut in range(len(stem)):
                    roots = [root for root in (stem[:cut], stem[cut:]) if root]
                    if all(root in self._ranks for root in roots):
                        morphs = [(prefix, PREFIX), *((r, ROOT) for r in roots), (suffix, SUFFIX)]
                        yield [morph for morph in morphs if morph[0]]


def _commonest(affixes: Counter[str], count: int) -> list[str]:
    return [affix for affix, _ in affixes.most_common(count)]


def _rarest_root(morphs: Sequence[tuple[str, str]], ranks: Mapping[str, int]) -> int:
    return max(ranks[morph] for morph, kind in morphs if kind == ROOT)
