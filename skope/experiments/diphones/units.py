"""Diphones, their four types, and the 18 groups that they fall into."""

import re
from typing import Literal, NamedTuple

from skope.hangul.letters import is_syllable, split_syllable, strip_marks
from skope.pronunciation import pronounce

Type = Literal["V", "CV", "VC", "CC"]

CONSONANT_GROUP = "CC"
# The 21 written vowels make 17 sounds, as ㅐ is said like ㅔ and ㅚ like ㅞ.
GROUPS = (
    *("ㅏ", "ㅓ", "ㅔ", "ㅗ", "ㅜ", "ㅡ", "ㅣ", "yㅏ", "yㅓ", "yㅔ", "yㅗ", "yㅜ"),
    *("wㅏ", "wㅓ", "wㅔ", "wㅣ", "ㅡㅣ", CONSONANT_GROUP),
)

_PAUSE = re.compile("[^가-힣 ]+")


class Diphone(NamedTuple):
    """A vowel alone, or two neighbouring parts of syllables. A vowel includes its glide."""

    type: Type
    parts: tuple[str, ...]

    @property
    def group(self) -> str:
        return CONSONANT_GROUP if self.type == "CC" else self.parts[self.type.index("V")]

    def __str__(self) -> str:
        return "".join(self.parts)


class Place(NamedTuple):
    """A diphone, and the indices of the phonemes between which its middle lies."""

    diphone: Diphone
    before: int
    after: int


def split_diphones(text: str) -> tuple[str, list[Place]]:
    """The phonemes of Hangul text as it is said, and its diphones. Punctuation is a pause.

    >>> [str(place.diphone) for place in split_diphones("압축")[1]]
    ['ㅏ', 'ㅏㅂ', 'ㅂㅊ', 'ㅊㅜ', 'ㅜㄱ']
    """
    phonemes, places = "", []
    for breath in _PAUSE.split(text):
        last_coda = ""
        for syllable in filter(is_syllable, pronounce(breath).text):
            onset, vowel, coda = map(strip_marks, split_syllable(syllable))
            vowel, start = vowel.replace("ㅐ", "ㅔ"), len(phonemes)
            end = start + len(onset + vowel)
            if last_coda and onset:
                places.append(Place(Diphone("CC", (last_coda, onset)), start - 1, start))
            opening = Diphone("CV", (onset, vowel)) if onset else Diphone("V", (vowel,))
            places.append(Place(opening, start, end - 1))
            if coda:
                places.append(Place(Diphone("VC", (vowel, coda)), end - 1, end))
            phonemes, last_coda = phonemes + onset + vowel + coda, coda
    return phonemes, places
