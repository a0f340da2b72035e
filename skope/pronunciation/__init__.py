"""The standard pronunciation of Korean text, and its romanisations.

>>> pronounce("신을 신고 할 일").text
'시늘 신꼬 할 릴'
"""

from skope.hangul.romanisation import to_yale
from skope.pronunciation.pronouncer import Change, Pronunciation, phonemes_of, pronounce
from skope.pronunciation.respelling import from_roman
from skope.pronunciation.romanising import to_revised

__all__ = [
    "Change",
    "Pronunciation",
    "from_roman",
    "phonemes_of",
    "pronounce",
    "to_revised",
    "to_yale",
]
