"""The two-set keyboard: what Latin keys would have typed with the Korean input method on."""

import re

from skope.hangul.letters import SILENT, to_hangul

_KEYS = dict(zip("rRseEfaqQtTdwWczxvg", "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ", strict=True)) | {
    "k": "ㅏ",
    "o": "ㅐ",
    "i": "yㅏ",
    "O": "yㅐ",
    "j": "ㅓ",
    "p": "ㅔ",
    "u": "yㅓ",
    "P": "yㅔ",
    "h": "ㅗ",
    "y": "yㅗ",
    "n": "ㅜ",
    "b": "yㅜ",
    "m": "ㅡ",
    "l": "ㅣ",
    "hk": "wㅏ",
    "ho": "wㅐ",
    "hl": "wㅔ",
    "nj": "wㅓ",
    "np": "wㅔ",
    "nl": "wㅣ",
}
_STROKE = re.compile("h[kol]|n[jpl]|.", re.DOTALL)
_SILENT_ONSET = re.compile("ㅇ(?=[ㅏ-ㅣyw])")


def keys_to_letters(keys: str) -> str:
    """The letters for a run of Latin keys. Shift matters only where a key has two letters."""
    strokes = _STROKE.findall("".join(key if key in _KEYS else key.lower() for key in keys))
    return _SILENT_ONSET.sub(SILENT, "".join(_KEYS.get(stroke, stroke) for stroke in strokes))


def keys_to_hangul(keys: str) -> str:
    """
    >>> keys_to_hangul("vkdlf")
    '파일'
    """
    return to_hangul(keys_to_letters(keys))
