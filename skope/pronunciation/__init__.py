"""The standard pronunciation of Korean text, and its romanisations.

>>> pronounce("신을 신고 할 일").text
'시늘 신꼬 할 릴'
"""

from skope.pronunciation.pronouncer import Change, Pronunciation, pronounce

__all__ = ["Change", "Pronunciation", "pronounce"]
