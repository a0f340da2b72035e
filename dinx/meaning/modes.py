"""Permissions as they are said: 755, 읽기 및 실행 권한, 그룹에게."""

import re
from functools import reduce
from operator import or_

from dinx.declines import Senseless
from dinx.meaning.phrase import Phrase
from skope.meaning.numbers import digits_of

_BITS = {"r": 0o444, "w": 0o222, "x": 0o111}
_PARTIES = {"u": 0o700, "g": 0o070, "o": 0o007, "a": 0o777}

_LISTED = re.compile(r"[-d]?((?:[r-][w-][x-]){3})")
_CHANGE = re.compile(r"([ugoa]*)([-+])([rwx]+)")


def symbolic_change(phrase: Phrase) -> tuple[int, int]:
    """The bits to add and to clear for u+x or rw-r--r--."""
    if _LISTED.fullmatch(phrase.word):
        return octal_mode(phrase), 0o7777
    if not (match := _CHANGE.fullmatch(phrase.word)):
        raise Senseless(phrase)
    parties, sign, rights = match.groups()
    # With no party named, chmod keeps to the usual umask.
    who = reduce(or_, (_PARTIES[party] for party in parties)) if parties else 0o755
    return (right_bits(rights) & who, 0) if sign == "+" else (0, right_bits(rights) & who)


def octal_mode(phrase: Phrase) -> int:
    if listed := _LISTED.fullmatch(phrase.word):
        return sum(1 << place for place, right in enumerate(listed[1][::-1]) if right != "-")
    spoken = phrase.head in ("digits", "spelled", "numeral")
    digits = digits_of(phrase.whole()) if spoken else phrase.word
    if not re.fullmatch("[0-7]{3,4}", digits):
        raise Senseless(phrase)
    return int(digits, 8)


def rights_of(mode: Phrase) -> str:
    """Some of `rwx`."""

    def listed(rights: Phrase) -> str:
        return rights.value + "".join(map(listed, rights.take_all("part")))

    if mode.head == "right":
        return listed(mode)
    if mode.head == "runnable":
        return "x"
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
