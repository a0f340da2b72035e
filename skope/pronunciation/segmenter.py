"""Cuts correctly spelled Hangul into morphemes, as far as its pronunciation depends on them.

The lexicon is small, so most nouns are guesses. A guess is cheapest in the shape of a Sino-Korean
word, two syllables long, and never runs past a coda that only the end of a native morpheme has.
"""

import math
from collections.abc import Container, Iterator
from functools import cache
from typing import NamedTuple

from skope.dictionary.entries import EDGE, Tag
from skope.dictionary.inflection import inflect
from skope.hangul.letters import SILENT, split_syllable, to_letters
from skope.pronunciation.lexicon import Entry, Lexicon, load_lexicon

_INNER_CODAS = ("", "ㄱ", "ㄴ", "ㄹ", "ㅁ", "ㅂ", "ㅇ")
_SINO_GUESS_COSTS = (6.0, 5.0, 8.2)
_OTHER_GUESS_COSTS = (6.0, 7.5, 9.3, 11.0, 12.8, 14.6)
_VERB_GUESS_COST = 1.5
_CODAS_OF_VERBS_ALONE = ("ㅎ", "ㄴㅎ", "ㄹㅎ", "ㅆ", "ㄴㅈ", "ㄹㅌ", "ㄹㅍ")
_ODD_GUESS_COST = 3.0
_NOUN_SHAPES = frozenset({"vowel", "rieul", "consonant"})
_NONE: frozenset[str] = frozenset()
_PAUSE = Entry("", Tag(EDGE, "free", (), ""), _NONE, {}, _NONE, _NONE, 0.0)


class Piece(NamedTuple):
    """A morpheme, and the syllables in which it begins and ends. Two may share a syllable."""

    entry: Entry
    first: int
    last: int


class Segmentation(NamedTuple):
    pieces: list[Piece]
    cost: float


class _Path(NamedTuple):
    cost: float
    piece: Piece
    before: "_Path | None"


def segment(
    syllables: str,
    spaces: Container[int] = (),
    numerals: Container[int] = (),
    after_noun: bool = False,
) -> Segmentation:
    """The likeliest morphemes of a run of syllables.

    `spaces` holds the syllables that follow a space, and `numerals` those that were digits.
    `after_noun` says that the run is written on to something else, as in `test.txt를`.
    """
    return _Search(load_lexicon(), syllables, spaces, numerals).run(after_noun)


def is_sino(entry: Entry) -> bool:
    nominal = entry.tag.name.startswith(("noun", "suffix", "prefix"))
    return nominal and "native" not in entry.features and load_lexicon().looks_sino(entry.lemma)


class _Search:
    def __init__(
        self, lexicon: Lexicon, syllables: str, spaces: Container[int], numerals: Container[int]
    ) -> None:
        self._lexicon = lexicon
        self._syllables = syllables
        self._spaces = spaces
        self._numerals = numerals
        spelled = [to_letters(syllable) for syllable in syllables]
        self._letters = "".join(spelled)
        self._syllable_at = [index for index, letters in enumerate(spelled) for _ in letters]
        self._starts = [0]
        for letters in spelled:
            self._starts.append(self._starts[-1] + len(letters))

    def run(self, after_noun: bool) -> Segmentation:
        paths: list[dict[object, _Path]] = [{} for _ in range(len(self._letters) + 1)]
        paths[0][EDGE] = _Path(0.0, Piece(_PAUSE, -1, -1), None)
        if after_noun:
            noun = _PAUSE._replace(tag=self._lexicon.tags["noun.guess"], offers=_NOUN_SHAPES)
            paths[0][None] = _Path(0.0, Piece(noun, -1, -1), None)
        for start, first in enumerate(self._syllable_at):
            if not paths[start]:
                continue
            spaced = self._follows_a_space(start)
            for entry, end in (*self._listed(start), *self._guessed(start)):
                cost, before = self._best_before(entry, paths[start], spaced)
                key = entry.tag.name, entry.offers, len(entry.lemma) > 1, is_sino(entry)
                if before and (key not in paths[end] or cost < paths[end][key].cost):
                    piece = Piece(entry, first, self._syllable_at[end - 1])
                    paths[end][key] = _Path(cost, piece, before)
        cost, path = self._best_before(_PAUSE, paths[-1], spaced=False)
        pieces = []
        while path and path.before:
            pieces.append(path.piece)
            path = path.before
        return Segmentation(pieces[::-1], cost)

    def _follows_a_space(self, position: int) -> bool:
        syllable = self._syllable_at[position]
        return syllable in self._spaces and self._starts[syllable] == position

    def _best_before(
        self, entry: Entry, paths: dict[object, _Path], spaced: bool
    ) -> tuple[float, _Path | None]:
        least, best = math.inf, None
        for path in paths.values():
            left = path.piece.entry
            step = self._lexicon.transitions.get((left.tag.name, entry.tag.name, spaced), math.inf)
            if path.cost + step < least and _fits(left, entry):
                least, best = path.cost + step, path
        return least + entry.cost, best

    def _listed(self, start: int) -> Iterator[tuple[Entry, int]]:
        is_numeral = self._syllable_at[start] in self._numerals
        for end in range(start + 1, len(self._letters) + 1):
            entries = self._lexicon.spellings.get(self._letters[start:end])
            if entries is None or (end - 1 > start and self._follows_a_space(end - 1)):
                return
            if is_numeral != (self._syllable_at[end - 1] in self._numerals):
                return
            for entry in entries:
                if not is_numeral or entry.tag.name == "noun.numeral":
                    yield entry, end

    def _guessed(self, start: int) -> Iterator[tuple[Entry, int]]:
        first = self._syllable_at[start]
        if self._starts[first] != start:
            return
        oddness = _ODD_GUESS_COST * self._looks_like_an_ending(first)
        for last in range(first, min(first + len(_OTHER_GUESS_COSTS), len(self._syllables))):
            if last > first and (last in self._spaces or last in self._numerals):
                return
            text, end = self._syllables[first : last + 1], self._starts[last + 1]
            is_short_sino = len(text) <= len(_SINO_GUESS_COSTS) and self._lexicon.looks_sino(text)
            cost = (_SINO_GUESS_COSTS if is_short_sino else _OTHER_GUESS_COSTS)[len(text) - 1]
            for tag, offers, extra, unused in _guesses_ending_in(text[-1], len(text) > 1):
                base = _OTHER_GUESS_COSTS[len(text) - 1] if extra or unused else cost
                entry = Entry(text, tag, _NONE, {}, _NONE, offers, base + extra + oddness)
                yield entry, end - unused
            if first in self._numerals or split_syllable(text[-1])[2] not in _INNER_CODAS:
                return

    def _looks_like_an_ending(self, index: int) -> bool:
        """A vowel straight after a coda such as that of 끝 or 웃 seldom begins a new word."""
        if not index or index in self._spaces:
            return False
        before, syllable = map(split_syllable, self._syllables[index - 1 : index + 1])
        return (
            before[2] not in _INNER_CODAS and syllable[0] == SILENT and syllable[1] in "ㅏㅓㅔㅡㅣ"
        )


@cache
def _guesses_ending_in(
    syllable: str, is_long: bool
) -> list[tuple[Tag, frozenset[str], float, int]]:
    """Each as its tag, its shapes, its extra cost, and how many letters it leaves to the next."""
    lexicon = load_lexicon()
    noun, verb = lexicon.tags["noun.guess"], lexicon.tags["verb.guess"]
    letters, coda = to_letters(syllable), split_syllable(syllable)[2]

    def shapes(stem: str, tag: Tag) -> frozenset[str]:
        spellings = inflect(stem, tag.paradigms, lexicon.inflections)
        return _NONE.union(*(spelling.offers for spelling in spellings if spelling.letters == stem))

    guesses = [(noun, shapes(letters, noun), _ODD_GUESS_COST * (coda in _CODAS_OF_VERBS_ALONE), 0)]
    if coda == "ㅅ" and is_long:
        guesses.append((noun, frozenset({"vowel"}), 0.0, 1))
    if coda == "ㄹ" and is_long:
        guesses.append((verb, shapes(letters[:-1], verb), _VERB_GUESS_COST, 1))
    # The stems in ㄴ and ㅁ are few, and all listed. ㅆ is the past tense, which always takes 어.
    if coda not in ("ㄴ", "ㅁ", "ㅇ"):
        past = {"e"} if coda == "ㅆ" else set()
        guesses.append((verb, shapes(letters, verb) | past, _VERB_GUESS_COST, 0))
    return guesses


def _fits(left: Entry, right: Entry) -> bool:
    if right.wants and right.wants.isdisjoint(left.offers):
        return False
    match right.tag.name:
        case "suffix.long":
            return len(left.lemma) > 1 or left.tag.name.startswith("suffix")
        case "suffix.sino":
            return is_sino(left) and (len(left.lemma) > 1 or left.tag.name.startswith("suffix"))
        case "link":
            return "vowel" in left.offers
        case "tail":
            return left.lemma == "을"
        case "suffix.deverbal" | "verb.voice":
            return "eu" in left.offers or "open" in left.offers
        case "noun.common" | "verb.main" if left.tag.is_a("verb"):
            return "plain" in left.offers
    return True
