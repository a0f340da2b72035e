"""How much a spelling looks like a name. People make names of nouns, and of few of them."""

import re

from skope.general.everyday import LONGEST_WORD, everyday

_PARTICLE = re.compile("이?라[고는]|으?로|에서|[은는이가을를에의도만와과]|")


def fewest_pieces(text: str) -> int:
    """Into how few everyday nouns and stray syllables it can be cut, before a last particle.

    >>> fewest_pieces("심리학이라는"), fewest_pieces("심리하기라는")
    (1, 2)
    """
    text, nouns, fewest = text.replace(" ", ""), everyday().nouns, [0]
    for end in range(1, len(text) + 1):
        starts = range(max(0, end - LONGEST_WORD), end)
        fewest.append(1 + min(fewest[s] for s in starts if s == end - 1 or text[s:end] in nouns))
    ends = (end for end in range(1, len(text) + 1) if _PARTICLE.fullmatch(text, end))
    return min((fewest[end] for end in ends), default=0)
