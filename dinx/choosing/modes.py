"""Permissions as they are said: 755, 읽기 및 실행 권한, 그룹에게."""

import re

from dinx.phrase import Phrase, Senseless
from skope.meaning.numbers import digits_of

_BITS = {"r": 0o444, "w": 0o222, "x": 0o111}
_PARTIES = {"u": 0o700, "g": 0o070, "o": 0o007, "a": 0o777}


def octal_mode(phrase: Phrase) -> int:
    spoken = phrase.head in ("digits", "spelled", "numeral")
    digits = digits_of(phrase.whole()) if spoken else phrase.word
    if not re.fullmatch("[0-7]{3,4}", digits):
        raise Senseless(phrase)
    return int(digits, 8)


def rights_of(mode: Phrase) -> str:
    """Some of `rwx`."""

    def listed(rights: Phrase) -> str:
        return rights.value + "".join(map(listed, rights.take_all("part")))

    if mode.head == "and":
        return "".join(map(rights_of, mode.parts()))
    if mode.head == "may" and mode.value in _BITS:
        # 읽고 쓸 수 있게
        return mode.value + (rights_of(first) if (first := mode.take("and")) else "")
    if mode.head in ("possible", "impossible"):
        return rights_of(mode.need("deed"))
    if rights := mode.take("rights"):
        return listed(rights)
    if mode.take_if("which", "every") or mode.peek("whole"):
        return "rwx"
    raise Senseless(mode)


def right_bits(rights: str) -> int:
    return sum(_BITS[right] for right in set(rights))


def party_bits(party: Phrase) -> int:
    bits = 0
    for member in party.parts():
        if member.head not in ("party", "me"):
            raise Senseless(member)
        bits |= _PARTIES[member.value or "u"]
    return bits
