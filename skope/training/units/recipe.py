"""What the trigram is trained on, and in what shares."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from skope.decoding.dictation.splitting import split_words
from skope.decoding.dictation.units import BOUND, hangul_words, marked, segment
from skope.ngram.katz import estimate, mix
from skope.ngram.model import BackoffModel, count_ngrams
from skope.resources import read_lines
from skope.training.units import vocabulary

ORDER = 3
BACKGROUND_SHARE = 0.6
SPELLING_SHARE = 0.05
"""The share for a background that has only syllables."""

_OWN_SENTENCES = Path(__file__).with_name("sentences.txt")
# Its sentences are left out, so that decoding can be tuned on this speaker.
_HELD_OUT_SPEAKER = "\t104\t"
_SENTENCE_END = re.compile(r"[.?!]+(?:\s|$)")
_RARE_COUNT = 3
_BOUND_NOUN_SHARE = 0.15

Sentences = Sequence[Sequence[str]]
Lexicon = dict[str, list[str]]


def read_sentences(path: Path) -> list[list[str]]:
    """The Hangul words of each sentence in a text, or in each cell of a table."""
    return _sentences(read_lines(path))


def shipped_sentences(data: Path) -> list[list[str]]:
    """The texts of the public data folder whose licences let a model be shipped, and our own."""
    zeroth = read_lines(data / "speech" / "zeroth" / "manifest.tsv")
    lines = [line for line in zeroth if _HELD_OUT_SPEAKER not in line]
    lines += read_lines(data / "text" / "small-talk.txt") + read_lines(_OWN_SENTENCES)
    lines += read_lines(data / "text" / "tldr.tsv")
    return _sentences(lines)


def spelling_background() -> dict[str, float]:
    """Single syllables, with which any word can be spelled."""
    return _either_place(vocabulary.common_syllables(), 0.5)


def shipped_background() -> dict[str, float]:
    """Nouns may also go on from another unit, as they do in 여행사진."""
    return mix(
        [
            (vocabulary.web_pieces(), 0.68),
            (_either_place(vocabulary.common_nouns(), _BOUND_NOUN_SHARE), 0.25),
            (_either_place(vocabulary.everyday_names(), _BOUND_NOUN_SHARE), 0.065),
            (spelling_background(), 0.005),
        ]
    )


def split_corpus(sentences: Sentences) -> Lexicon:
    """The units of each word, by forward-backward splitting alone."""
    pieces = split_words(word for sentence in sentences for word in sentence)
    return {word: marked(own) for word, own in pieces.items()}


def learn_units(sentences: Sentences, background: Mapping[str, float]) -> Lexicon:
    """The units of each word, after the rare ones are spelled again with commoner ones.

    In a small text most units occur once, and would teach nothing about their neighbours.
    """
    lexicon = split_corpus(sentences)
    counts = Counter(unit for sentence in sentences for word in sentence for unit in lexicon[word])
    common = {unit: count - _RARE_COUNT for unit, count in counts.items() if count > _RARE_COUNT}
    costs = unit_costs(mix([(common, 1 - BACKGROUND_SHARE), (background, BACKGROUND_SHARE)]))
    return {word: segment(word, costs) or units for word, units in lexicon.items()}


def train(
    sentences: Sentences, lexicon: Lexicon, background: Mapping[str, float], share: float
) -> BackoffModel:
    split = ([unit for word in sentence for unit in lexicon[word]] for sentence in sentences)
    return estimate(count_ngrams(split, ORDER), background, share)


def unit_costs(probabilities: Mapping[str, float]) -> dict[str, float]:
    return {unit: -math.log(probability) for unit, probability in probabilities.items()}


def _sentences(lines: Iterable[str]) -> list[list[str]]:
    cells = (cell for line in lines for cell in line.split("\t"))
    parts = (part for cell in cells for part in _SENTENCE_END.split(cell))
    return [words for part in parts if (words := hangul_words(part))]


def _either_place(words: Mapping[str, float], bound_share: float) -> dict[str, float]:
    bound = {BOUND + word: weight for word, weight in words.items()}
    return mix([(words, 1 - bound_share), (bound, bound_share)])
