"""The words that a reading passed over, and whether the request can do without them."""

from itertools import groupby
from typing import NamedTuple

from skope.engine import Reading

_NAMING_SENSES = ("name", "known", "kind", "quote", "user-folder", "folder", "line")
_UNKNOWN_SENSES = ("guess", "somehow")
_CLOSING_TAGS = ("ending", "particle.copula", "noun.bound")


class PassedOver(NamedTuple):
    """`unknown` are words that nobody understood. `remarks` are reasons that speak of files.

    `asides` are all the reasons and comments, whatever they speak of.
    """

    unknown: list[str]
    remarks: list[str]
    asides: list[str]


def passed_over(reading: Reading) -> PassedOver:
    skipped, found = set(reading.skipped), PassedOver([], [], [])
    pieces = zip(reading.morphs, reading.spelling, strict=True)
    for is_skipped, group in groupby(pieces, key=lambda piece: piece[0] in skipped):
        morphs, spelling = zip(*group, strict=True)
        senses = [morph.morpheme.sense for morph in morphs if is_skipped]
        is_a_remark = any(morph.morpheme.tag.startswith(_CLOSING_TAGS) for morph in morphs)
        words = "".join(spelling).strip()
        # 흔들린 describes the files, and the 하고 of 병원하고 is most often "and".
        if is_skipped and (senses[-1] == "relative" or words.endswith("하고")):
            found.unknown.append(words)
            continue
        if is_skipped and is_a_remark:
            found.asides.append(words)
        if is_a_remark and any(sense in _NAMING_SENSES for sense in senses):
            found.remarks.append(words)
        elif not is_a_remark and any(sense in _UNKNOWN_SENSES for sense in senses):
            found.unknown.append(words)
    return found
