"""Cuts a text into the units that the general analyser steps over: syllables and literals."""

import re
import unicodedata
from typing import NamedTuple

from skope.hangul.letters import split_syllable
from skope.hangul.sounds import PAUSE

_UNIT = re.compile(
    r"(?P<syllable>[가-힣])|(?P<SN>[0-9]+(?:[.,][0-9]+)*)|(?P<SH>[\u3400-\u9fff\uf900-\ufaff]+)"
    r"|(?P<SL>[A-Za-zÀ-ɏ]+(?:[._-][A-Za-z][A-Za-z0-9]*)*)|(?P<SE>\.{2,}|…+)|(?P<SF>[.?!])"
    r"|(?P<SC>[,·:/])|(?P<SSO>[(\[{<“‘「『《〈])|(?P<SSC>[)\]}>”’」』》〉])|(?P<SY>[ㄱ-ㅣ]+|\S)"
)


class Unit(NamedTuple):
    """`tag` is empty for a syllable. `spaced` says that a space comes before."""

    text: str
    tag: str
    spaced: bool
    onset: str
    coda: str


def read_units(text: str) -> list[Unit]:
    units: list[Unit] = []
    end = 0
    for match in _UNIT.finditer(unicodedata.normalize("NFC", text)):
        spaced, end = bool(units) and match.start() > end, match.end()
        if match["syllable"]:
            onset, _, coda = split_syllable(match[0])
            units.append(Unit(match[0], "", spaced, onset, coda))
        else:
            units.append(Unit(match[0], match.lastgroup or "", spaced, PAUSE, ""))
    return units
