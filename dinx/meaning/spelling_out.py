"""Spelling as Koreans do it, by a word that has the syllable: 정답 할 때 정."""

from difflib import SequenceMatcher

from dinx.declines import Senseless
from dinx.meaning.phrase import Phrase
from skope.hangul.letters import to_letters


def spelled_out(phrase: Phrase) -> str:
    """The example says how the syllable is written, however that itself was heard."""
    before = spelled_out(earlier) if (earlier := phrase.take("before")) else ""
    words = phrase.need("example"), phrase.need("syllable")
    example, syllable = (word.word for word in words)
    if len(syllable) != 1 or len(example) < 2 or any(word.slots for word in words):
        raise Senseless(phrase)
    return before + example[_nearest(example, syllable)]


def corrected(name: str, spelled: str) -> str:
    """One syllable takes the place of the one most like it. Several are the whole name.

    >>> corrected("성리함", "정"), corrected("성리함", "정리")
    ('정리함', '정리')
    """
    at = _nearest(name, spelled)
    return name[:at] + spelled + name[at + 1 :] if len(spelled) == 1 else spelled


def _nearest(word: str, syllable: str) -> int:
    def likeness(at: int) -> float:
        return SequenceMatcher(None, to_letters(word[at]), to_letters(syllable)).ratio()

    return max(range(len(word)), key=likeness)
