"""Hangul syllables as strings of letters, and of phonemes.

Every phoneme is one character: a consonant or plain vowel of the Hangul alphabet, or the glide
`y` or `w`. ㅇ is always the sound *ng*. Letters are phonemes plus two marks: `-` for a silent
onset, and `_` for a vowel that the neighbouring morpheme supplies.

>>> to_letters("보여"), to_phonemes("읽어")
('ㅂㅗ-yㅓ', 'ㅣㄹㄱㅓ')
"""

import re

CONSONANTS = "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ"
VOWELS = "ㅏㅐㅓㅔㅗㅜㅡㅣ"
GLIDES = "yw"
PHONEMES = CONSONANTS + VOWELS + GLIDES
SILENT = "-"
BORROWED = "_"

_ONSETS = CONSONANTS.replace("ㅇ", SILENT)
# Both lists are in Unicode's order.
_NUCLEI = (
    *("ㅏ", "ㅐ", "yㅏ", "yㅐ", "ㅓ", "ㅔ", "yㅓ", "yㅔ", "ㅗ", "wㅏ", "wㅐ"),
    *("wㅔ", "yㅗ", "ㅜ", "wㅓ", "wㅔ", "wㅣ", "yㅜ", "ㅡ", "ㅡㅣ", "ㅣ"),
)
CODAS = (
    *("", "ㄱ", "ㄲ", "ㄱㅅ", "ㄴ", "ㄴㅈ", "ㄴㅎ", "ㄷ", "ㄹ", "ㄹㄱ", "ㄹㅁ", "ㄹㅂ", "ㄹㅅ"),
    *("ㄹㅌ", "ㄹㅍ", "ㄹㅎ", "ㅁ", "ㅂ", "ㅂㅅ", "ㅅ", "ㅆ", "ㅇ", "ㅈ", "ㅊ", "ㅋ", "ㅌ"),
    *("ㅍ", "ㅎ"),
)
_FIRST = ord("가")
_SYLLABLE = re.compile(
    f"([{_ONSETS.replace(SILENT, '')}-]?)(ㅡㅣ|[{GLIDES}]?[{VOWELS}])"
    f"((?:ㅇ|[{CONSONANTS}](?![{GLIDES}{VOWELS}]))*)"
)


def is_syllable(character: str) -> bool:
    return "가" <= character <= "힣"


def split_syllable(syllable: str) -> tuple[str, str, str]:
    """The onset, vowel and coda of a syllable, as letters."""
    rest, coda = divmod(ord(syllable) - _FIRST, len(CODAS))
    onset, nucleus = divmod(rest, len(_NUCLEI))
    return _ONSETS[onset], _NUCLEI[nucleus], CODAS[coda]


def join_syllable(onset: str, nucleus: str, coda: str) -> str:
    """The inverse of `split_syllable`. ㅚ and ㅞ sound alike, and come back as ㅚ."""
    block = _ONSETS.index(onset or SILENT) * len(_NUCLEI) + _NUCLEI.index(nucleus)
    return chr(_FIRST + block * len(CODAS) + CODAS.index(coda))


def nucleus_number(syllable: str) -> int:
    """The vowel's place in Unicode's order. Unlike its letters, this tells ㅚ from ㅞ."""
    return (ord(syllable) - _FIRST) // len(CODAS) % len(_NUCLEI)


def with_edges(syllable: str, onset: str, coda: str) -> str:
    """The syllable with its own vowel between another onset and coda."""
    return chr(ord(join_syllable(onset, "ㅏ", coda)) + nucleus_number(syllable) * len(CODAS))


def to_letters(text: str) -> str:
    """Spell out each syllable. Other characters stay."""
    return "".join("".join(split_syllable(c)) if is_syllable(c) else c for c in text)


def strip_marks(letters: str) -> str:
    return letters.replace(SILENT, "").replace(BORROWED, "")


def to_phonemes(text: str) -> str:
    """The phonemes of the text's syllables as written, with no sound rule applied."""
    return strip_marks(to_letters("".join(filter(is_syllable, text))))


def to_hangul(letters: str) -> str:
    """Gather letters or phonemes into syllables. What fits no syllable stays as it is."""

    def gather(match: re.Match[str]) -> str:
        onset, nucleus, tail = match.groups()
        if nucleus not in _NUCLEI:
            nucleus = nucleus[-1]
        coda = tail[:2] if tail[:2] in CODAS else tail[:1] if tail[:1] in CODAS else ""
        return join_syllable(onset, nucleus, coda) + tail[len(coda) :]

    return _SYLLABLE.sub(gather, letters.replace(BORROWED, ""))
