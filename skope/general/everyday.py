"""Everyday Korean, which stands behind an application's own words.

The list says only that a word exists, its part of speech and how it conjugates. That is enough to
keep an ordinary word in one piece, and to find where a remark such as 용량이 모자라서 ends. Its
words never enter the dictionary: those that a text may hold are offered for that text alone.
"""

import re
from collections.abc import Container, Iterator
from functools import cache
from typing import NamedTuple

from skope.dictionary.dictionary import Word
from skope.dictionary.entries import Morpheme
from skope.hangul.letters import join_syllable, split_syllable
from skope.resources import LEXICON, read_table

WORDS_FILE = LEXICON / "everyday" / "words.txt"
LONGEST_WORD = 6

# Dearer than a word of the application, and cheaper than a guess at an unknown one.
_VERB_COST = 2.0
_ADVERB_COST = 1.5
_SHORT_STEM_COST = 1.0
_UNLISTED_NOUN_COST = 2.5
_GUESSED_VERB_COST = 4.0
_VERB_TAGS = {"deed": "verb.action", "quality": "verb.descriptive"}
_HANGUL_RUN = re.compile("[가-힣]+")
_NOUN_AND_PARTICLE = re.compile("(.{2,}?)(?:[은는이가을를에의도만로와과]|으로|에서)?")
_ADVERB_AND_PARTICLE = re.compile("(.{2,}?)[은는도만요]?")
# The vowels that a stem may have had before an ending merged with it: 봐 is 보 and 아.
_BEFORE_MERGING = {"wㅏ": "ㅗ", "wㅓ": "ㅜ", "yㅓ": "ㅣ", "ㅓ": "ㅡ", "ㅏ": "ㅡ"}
_BEFORE_MERGING |= {"ㅐ": "ㅏ ㅓ", "wㅐ": "wㅔ"}
_CODAS_THAT_CHANGE = ("", "ㄹ", "ㅂ", "ㄷ", "ㅅ", "ㅎ")


class Everyday(NamedTuple):
    """`verbs` gives each stem its senses, `deed` or `quality`, and their paradigms."""

    nouns: frozenset[str]
    adverbs: frozenset[str]
    verbs: dict[str, list[tuple[str, str]]]

    def has_word(self, text: str) -> bool:
        """Whether the text is a whole word that does not conjugate."""
        return text in self.nouns or text in self.adverbs

    def is_a_noun(self, word: str) -> bool:
        """Whether the word is a listed noun, with or without a particle."""
        noun = _NOUN_AND_PARTICLE.fullmatch(word)
        return word in self.nouns or (noun is not None and noun[1] in self.nouns)


@cache
def everyday() -> Everyday:
    plain: dict[str, list[str]] = {"noun": [], "adverb": []}
    verbs: dict[str, list[tuple[str, str]]] = {}
    for row in read_table(WORDS_FILE):
        kind, words = row.columns(2, 2)
        sense, _, paradigm = kind.partition("/")
        if kind in plain:
            plain[kind] += words.split()
        elif sense in _VERB_TAGS:
            for stem in words.split():
                verbs.setdefault(stem, []).append((sense, paradigm))
        else:
            raise row.error(f"'{kind}' is none of noun, adverb, deed and quality")
    return Everyday(frozenset(plain["noun"]), frozenset(plain["adverb"]), verbs)


def everyday_words(text: str, own: Container[str] = ()) -> list[Word]:
    """The everyday verbs and adverbs that a text may hold, less the lemmas in `own`.

    >>> [word.morpheme.lemma for word in everyday_words("무척 어려워서")][:1]
    ['무척']
    """
    runs = _HANGUL_RUN.findall(text)
    found = (morpheme for run in runs for morpheme in _morphemes_in(run, own))
    return [Word(morpheme) for morpheme in dict.fromkeys(found) if morpheme.lemma not in own]


def guessed_verbs(word: str) -> list[Word]:
    """Each verb, listed or not, that the word could be a form of. Its value is `guessed`.

    >>> "죽" in [verb.morpheme.lemma for verb in guessed_verbs("죽었냐")]
    True
    """
    runs = [run for run in _HANGUL_RUN.findall(word) if not everyday().has_word(run)]
    stems = dict.fromkeys(stem for run in runs for stem in _stems(run))
    return [
        Word(Morpheme(stem, "verb.action", "deed", "guessed", cost=_GUESSED_VERB_COST))
        for stem in stems
    ]


def _morphemes_in(word: str, own: Container[str]) -> Iterator[Morpheme]:
    listed = everyday()
    adverb = _ADVERB_AND_PARTICLE.fullmatch(word)
    for lemma in listed.adverbs.intersection((word, adverb[1]) if adverb else ()):
        yield Morpheme(lemma, "adverb", "somehow", cost=_ADVERB_COST)
    if listed.is_a_noun(word):
        # 바다 could be spelled out of a verb and an ending, but it is the sea.
        return
    for stem in _stems(word):
        cost = _VERB_COST + _SHORT_STEM_COST * (len(stem) == 1)
        root = stem[:-1] if stem[-1] in "하되" else ""
        if root in own or _has_an_auxiliary(stem):
            continue
        for sense, paradigm in listed.verbs.get(stem, ()):
            yield Morpheme(stem, _VERB_TAGS[sense], sense, paradigm=paradigm, cost=cost)
        # 하다 and 되다 make a verb of almost any noun.
        if stem not in listed.verbs and (root in listed.nouns or len(root) == 2):
            cost += _UNLISTED_NOUN_COST * (root not in listed.nouns)
            yield Morpheme(stem, "verb.action", "deed", cost=cost)


def _has_an_auxiliary(stem: str) -> bool:
    """Dictionaries list 보여주다 and 적어두다, but the grammar makes more of their two verbs."""
    if len(stem) < 2 or stem[-1] not in "주두놓":
        return False
    _, vowel, coda = split_syllable(stem[-2])
    return not coda and vowel[-1] in "ㅏㅓㅐ"


def _stems(word: str) -> Iterator[str]:
    """Every stem that could have been conjugated into the start of the word."""
    for length in range(min(len(word), LONGEST_WORD)):
        onset, vowel, coda = split_syllable(word[length])
        for earlier in (vowel, *_BEFORE_MERGING.get(vowel, "").split()):
            for last in dict.fromkeys((coda, *_CODAS_THAT_CHANGE)):
                yield word[:length] + join_syllable(onset, earlier, last)
        if coda == "ㄹ":
            yield word[:length] + join_syllable(onset, vowel, "") + "르"
