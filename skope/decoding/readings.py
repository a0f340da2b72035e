"""The ways in which a written phrase may be read aloud, digits and Latin words included."""

import re
import unicodedata
from itertools import islice, product

from skope.errors import LimitExceeded, SkopeError
from skope.hangul.letters import is_syllable
from skope.loanwords import sayings
from skope.pronunciation import phonemes_of
from skope.pronunciation.digits import ways_to_read

LONGEST_PHRASE = 300

_PIECE = re.compile(r"[0-9]+(?:,[0-9]{3})*(?:\.[0-9]+)?|[A-Za-z]+|[가-힣 ]+|.", re.DOTALL)
_HANGUL = re.compile("[가-힣 ]*")
_SIGNS = {"%": ["퍼센트", "프로"], "+": ["플러스", "더하기"], "&": ["앤"], "°": ["도"]}
_MOST_READINGS = 16


class Unpronounceable(SkopeError):
    """A phrase with nothing to say, or with letters that have no Korean sound."""


def pronunciations(phrase: str) -> tuple[str, ...]:
    """The phoneme strings of a phrase, said in one breath and said word by word."""
    return tuple(sounded_readings(phrase))


def sounded_readings(phrase: str, most: int = _MOST_READINGS) -> dict[str, str]:
    """Each of `pronunciations`, with the Hangul that it is the sound of."""
    sounded: dict[str, str] = {}
    for gap, reading in product(" ,", _readings(phrase)[:most]):
        sounded.setdefault(phonemes_of(reading.replace(" ", gap)), reading)
    if not next(iter(sounded)):
        raise Unpronounceable(f"The phrase {phrase!r} has nothing to pronounce.")
    return sounded


def read_aloud(text: str) -> str:
    """The text in Hangul, as it is likeliest to be read. Punctuation stays."""
    return _readings(text)[0]


def _readings(phrase: str) -> list[str]:
    if len(phrase) > LONGEST_PHRASE:
        raise LimitExceeded(
            f"The phrase {phrase[:20]!r}… is longer than the limit of {LONGEST_PHRASE} characters."
        )
    text = " ".join(unicodedata.normalize("NFKC", phrase.replace("℃", "도")).split())
    ways = [_ways(piece[0], text[piece.end() :], phrase) for piece in _PIECE.finditer(text)]
    return list(map("".join, islice(product(*ways), _MOST_READINGS)))


def _ways(piece: str, rest: str, phrase: str) -> list[str]:
    if is_syllable(piece[0]) or not piece[0].isalnum():
        return _SIGNS.get(piece, [piece])
    if piece.isascii() and piece[0].isdigit():
        return ways_to_read(piece, _HANGUL.findall(rest)[0])
    if piece.isascii() and (said := [saying for saying, _ in sayings(piece, limit=2)]):
        # People shorten the letter 브이 to 비, as in 티비.
        return list(dict.fromkeys([*said, said[0].replace("브이", "비")]))
    raise Unpronounceable(
        f"The phrase {phrase!r} cannot be pronounced: write {piece!r} in Hangul syllables."
    )
