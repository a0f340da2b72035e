"""Each way of hearing a clip errs in its own places, so the best text takes parts from several."""

from collections.abc import Callable, Iterable, Iterator
from difflib import SequenceMatcher

_MOST_ROUNDS = 5


def spliced(texts: Iterable[str], merit: Callable[[str], float]) -> list[str]:
    """The texts, and all that were tried in improving the best one stretch at a time. Best first.

    >>> spliced(["가을 수영 사진", "거울 소풍 사진"], lambda t: ("가을" in t) + ("소풍" in t))[0]
    '가을 소풍 사진'
    """
    tried = {text: merit(text) for text in texts}
    sources, best = list(tried), None
    for _ in range(_MOST_ROUNDS):
        if best == (best := max(tried, key=tried.__getitem__, default=None)) or best is None:
            break
        new = (text for source in sources for text in _splices(best, source))
        tried |= {text: merit(text) for text in dict.fromkeys(new) if text and text not in tried}
    return sorted(tried, key=tried.__getitem__, reverse=True)


def _splices(text: str, other: str) -> Iterator[str]:
    """The text with each stretch in which the other differs, with the spaces around it or not."""
    for ignored in ("", " ,"):
        own, theirs = ([n for n, c in enumerate(t) if c not in ignored] for t in (text, other))
        matcher = SequenceMatcher(None, [text[n] for n in own], [other[n] for n in theirs], False)
        own, theirs = [-1, *own, len(text)], [-1, *theirs, len(other)]
        for change, start, stop, first, last in matcher.get_opcodes():
            if change != "equal":
                stretch = other[theirs[first] + 1 : theirs[last + 1]]
                yield tidied(text[: own[start] + 1] + stretch + text[own[stop + 1] :])


def tidied(text: str) -> str:
    """
    >>> tidied(", 둘  다 ,지워, ")
    '둘 다, 지워'
    """
    return ", ".join(filter(None, (" ".join(part.split()) for part in text.split(","))))
