"""The words that a spoken change writes. No file bears them out, so they need the most care."""

import math
import re
from collections.abc import Container, Sequence
from itertools import pairwise
from os.path import basename

from dinx.dialogue.planning import Proposal
from dinx.dialogue.ranking import Verdict
from dinx.dialogue.spacing import is_too_long_for_a_word
from dinx.filenames import nfc, stem_of
from dinx.files.plan.steps import Move
from dinx.meaning.glance import spelled_names, words_put_in
from dinx.meaning.word_edges import samples_in
from skope.decoding.readings import read_aloud
from skope.decoding.writing.nouns import is_everyday, noun_cost
from skope.decoding.written import word_in_digits
from skope.engine import Reading

_COUNT = re.compile("[0-9][0-9.,]*[가-힣]{0,2}")
_NUMBER = re.compile("(?<![0-9])[1-9][0-9]+")
_LATIN = re.compile("[A-Za-z]+")


def new_words(verdict: Verdict) -> list[str]:
    """The names that a change gives, and the words that it puts into a text or into names."""
    if not verdict.steps:
        return []
    return [*verdict.new_names, *words_put_in(verdict.reading), *_added_to_names(verdict)]


def lines_of(verdict: Verdict) -> list[str]:
    """What a change writes into a text, and not into names."""
    is_text = not all(isinstance(step, Move) for step in verdict.steps)
    return list(words_put_in(verdict.reading)) if is_text else []


def _added_to_names(verdict: Verdict) -> list[str]:
    results = verdict.outcome.results if isinstance(verdict.outcome, Proposal) else ()
    renamed = [(nfc(basename(old)), new) for r in results for old, new in r.new_names.items()]
    said = filter(None, spelled_names(verdict.reading))
    return [word for word in said if any(word in new and word not in old for old, new in renamed)]


def rare_words(verdict: Verdict, known: Container[str]) -> list[str]:
    """The new words that are neither numbers, everyday nouns nor `known`."""
    words = (word for new in new_words(verdict) for word in stem_of(new).split())
    return [w for w in words if not (_COUNT.fullmatch(w) or w in known or is_everyday(w))]


def is_beyond_hearing(verdict: Verdict, known: Container[str]) -> bool:
    """Whether sound cannot tell how its new words are written, however well they were heard.

    So it is with the spaces of a line, with Latin letters, with a rare word to go into a text, and
    with 1, 2, 3 as an example, which sounds like 123.
    """
    names = list(map(stem_of, [*verdict.new_names, *_added_to_names(verdict)]))
    put_in = words_put_in(verdict.reading)
    is_long = any(name.count(" ") > 1 or is_too_long_for_a_word(name) for name in names)
    rare = rare_words(verdict, known)
    is_latin = any(map(_LATIN.search, [*names, *rare]))
    is_a_line = any(" " in words for words in put_in) or bool({*lines_of(verdict)} & {*rare})
    is_counting = len(verdict.steps) > 1 and any(map(_counts_up, samples_in(verdict.reading)))
    return bool(verdict.steps) and (is_long or is_latin or is_a_line or is_counting)


def _counts_up(sample: str) -> bool:
    """Whether a number in it may be several that were counted off.

    >>> list(map(_counts_up, ["사진 123", "사진 12", "345번", "사진 01", "2026"]))
    [True, True, True, False, False]
    """
    steps = ({int(b) - int(a) for a, b in pairwise(run)} for run in _NUMBER.findall(sample))
    return {1} in steps


def with_new_words_as_written(text: str, verdict: Verdict) -> str:
    """Nobody who says 십일월 writes it so, nor cover beside Hangul because a file has that name."""
    for new in map(stem_of, new_words(verdict)):
        words = map(word_in_digits, new.split())
        written = " ".join(words) if new.isascii() else _LATIN.sub(_if_a_loanword, " ".join(words))
        text = text.replace(new, written)
    return text


def _if_a_loanword(latin: re.Match[str]) -> str:
    said = read_aloud(latin[0])
    return said if noun_cost(said) < math.inf and not latin[0].isupper() else latin[0]


def places_of(names: Sequence[str], reading: Reading) -> list[int]:
    words = {word for name in names for word in (name, *name.split())}
    return [place for place, morph in enumerate(reading.morphs) if morph.morpheme.lemma in words]
