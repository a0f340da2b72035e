"""Whisper's own transcripts of a clip, steered by the frame scores and by the words expected.

Left to itself, Whisper strays from the sound of a short command into likelier sentences.
"""

import re
from bisect import insort
from collections.abc import Iterable, Iterator
from math import inf
from typing import TYPE_CHECKING, NamedTuple

from skope.decoding.writing.merit import WHISPER_WEIGHT, Merit
from skope.decoding.writing.splices import tidied

if TYPE_CHECKING:
    from skope.acoustic.transcriber import Hearing, Tokens

# A token that is only some of a syllable's bytes decodes to the replacement character.
_SAYABLE = re.compile("((?: ?[가-힣0-9A-Za-z]++[,.?]?)*+ ?)(\ufffd?)")
_FULL_STOP = re.compile("[.?]")
_WIDTH = 3
_BEAM = 4.0
_MOST_TOKENS = 60
_MOST_TEXTS = 4


class _Way(NamedTuple):
    """`by_sound` is the part of `merit` that the frame scores gave."""

    merit: float
    by_sound: float
    by_whisper: float
    tokens: "Tokens"
    text: str
    is_mid_syllable: bool


def transcripts(hearing: "Hearing", merit: Merit, offered: Iterable[str]) -> list[str]:
    """The best few. The tokens of the `offered` texts are tried beside Whisper's own choices."""
    also = {token for text in offered for token in hearing.tokens_of(text)}
    ways, ended = [_Way(0.0, 0.0, 0.0, (), "", False)], dict[str, float]()
    for _ in range(_MOST_TOKENS):
        hearing.prepare(way.tokens for way in ways)
        floor = -inf
        for way in ways:
            if (text := tidied(way.text)) and not way.is_mid_syllable:
                ending = WHISPER_WEIGHT * (way.by_whisper + hearing.ending(way.tokens))
                ended[text] = max(ending + merit(text), ended.get(text, -inf))
                floor = max(floor, ending + merit.of_all_said(text))
        further = [on for way in ways for on in _ways_on(way, hearing, merit, also)]
        if not (ways := _best(further, merit, floor)):
            break
    return sorted(ended, key=ended.__getitem__, reverse=True)[:_MOST_TEXTS]


def _ways_on(way: _Way, hearing: "Hearing", merit: Merit, also: set[int]) -> Iterator[_Way]:
    """Each is still credited with the sound of the way before it, which is the most it can get."""
    for token, log_probability in hearing.following(way.tokens, also):
        tokens = (*way.tokens, token)
        if said := _SAYABLE.fullmatch(hearing.text_of(tokens)):
            text, total = _FULL_STOP.sub(",", said[1]).lstrip(), way.by_whisper + log_probability
            at_most = WHISPER_WEIGHT * total + merit.of_words_so_far(text) + way.by_sound
            yield _Way(at_most, way.by_sound, total, tokens, text, bool(said[2]))


def _best(ways: list[_Way], merit: Merit, floor: float) -> list[_Way]:
    """Sound is the dearest part to work out, so it is left out for ways that cannot win."""
    kept: list[_Way] = []
    for way in sorted(ways, reverse=True):
        if way.merit < floor:
            break
        by_sound = merit.of_sound_so_far(way.text)
        insort(kept, way._replace(merit=way.merit - way.by_sound + by_sound, by_sound=by_sound))
        del kept[:-_WIDTH]
        floor = max(floor, kept[-1].merit - _BEAM, kept[0].merit if len(kept) == _WIDTH else -inf)
    return [way for way in kept if way.merit >= floor]
