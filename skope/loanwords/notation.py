"""The symbols in which the letter model writes sounds.

They are the phonemes of `skope.hangul.letters`, with the seven codas that loanwords use written as
capitals. That tells 백업 from 배겁, and lets the last symbol alone say what may come next.

>>> to_sounds("백업"), to_syllables("ㅂㅐKㅓP"), to_plain_phonemes("ㅂㅐKㅓP")
('ㅂㅐKㅓP', '백업', 'ㅂㅐㄱㅓㅂ')
"""

import re

from skope.hangul.letters import CONSONANTS, GLIDES, SILENT, VOWELS, join_syllable, split_syllable

START = "^"
CODAS = "KNLMPTG"
ONSETS = CONSONANTS.replace("ㅇ", "")
STATES = START + ONSETS + GLIDES + VOWELS + CODAS
FINAL_STATES = VOWELS + CODAS

_CODA_LETTERS = "ㄱㄴㄹㅁㅂㅅㅇ"
_TO_SYMBOL = str.maketrans(_CODA_LETTERS, CODAS)
_TO_LETTER = str.maketrans(CODAS, _CODA_LETTERS)
_AFTER_GLIDE = {"y": "ㅏㅐㅓㅔㅗㅜ", "w": "ㅏㅐㅓㅔㅣ"}
_SYLLABLE = re.compile(f"([{ONSETS}]?)([{GLIDES}]?[{VOWELS}])([{CODAS}]?)")
_OE_TO_WE = ord("웨") - ord("외")


def may_follow(state: str, symbol: str) -> bool:
    """Whether the symbol can come after `state`, the last symbol so far, in Hangul syllables."""
    if state in GLIDES:
        return symbol in _AFTER_GLIDE[state]
    if state in ONSETS:
        return symbol in GLIDES + VOWELS
    return symbol not in CODAS or state in VOWELS


def is_sayable(sounds: str) -> bool:
    """Whether the sounds make one or more whole syllables."""
    return sounds.endswith(tuple(FINAL_STATES)) and all(map(may_follow, START + sounds, sounds))


def to_sounds(syllables: str) -> str:
    return "".join(
        onset.strip(SILENT) + nucleus + coda.translate(_TO_SYMBOL)
        for onset, nucleus, coda in map(split_syllable, syllables)
    )


def to_plain_phonemes(sounds: str) -> str:
    return sounds.translate(_TO_LETTER)


def to_syllables(sounds: str) -> str:
    return _SYLLABLE.sub(_gather, sounds)


def _gather(match: re.Match[str]) -> str:
    onset, nucleus, coda = match.groups()
    syllable = join_syllable(onset, nucleus, to_plain_phonemes(coda))
    # ㅚ and ㅞ sound alike, and English words are written with the second.
    return chr(ord(syllable) + _OE_TO_WE) if nucleus == "wㅔ" else syllable
