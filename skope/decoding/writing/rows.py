"""A word that is said twice in close succession is often being counted: 축제1 축제2 이렇게.

No search finds this, since 일 and 이 pass for particles, and 이 runs into a following 이렇게.
"""

import re
from collections.abc import Iterator

_TWICE = re.compile(r"([가-힣A-Za-z][가-힣A-Za-z ]{0,8}[가-힣A-Za-z])(?:[ ,]*\w){0,3}?[ ,]*\1")
_ROW = re.compile(r"(?<!\S)(\D+?[^\d\s])(0?)1((?: \1\2[23])+)(?!\S)")
_MOST_SYLLABLES_OF_A_NUMBER = 2


def counted(text: str) -> Iterator[str]:
    """The ways to write it as a row, if it holds a word twice.

    >>> "이름 축제1 축제2 이렇게" in counted("이름 축제 일 축제가 이렇게")
    True
    """
    if not (twice := _TWICE.search(text)):
        return
    word, before, after = twice[1], text[: twice.start()].strip(), text[twice.end() :]
    rests = (
        re.sub(rf"^(?:[ ,]*\w){{{n}}}", "", after) for n in range(_MOST_SYLLABLES_OF_A_NUMBER + 1)
    )
    for rest in rests:
        yield from (f"{before} {word}{zero}1 {word}{zero}2 {rest.strip()}" for zero in ("", "0"))


def without_repeats(text: str) -> str:
    """The first of a row tells what the others are, so they cost nothing.

    >>> without_repeats("축제1 축제2 축제3 이렇게")
    '축제 1 이렇게'
    """
    return _ROW.sub(r"\1 1", text)
