"""Forward-backward splitting, after Gang Seong Lee, "Korean LVCSR for Broadcast News Speech".

Sorted words that begin alike give up their common stem. What is left is sorted from its end, to
give up common tails, and then from the front again until nothing is left.
"""

from collections.abc import Iterable, Iterator
from itertools import count, takewhile

SHORTEST_SHARED = 2
_BACKWARD_PASS = 1


def split_words(
    words: Iterable[str], shortest: int = SHORTEST_SHARED
) -> dict[str, tuple[str, ...]]:
    """The pieces of each word.

    >>> split_words(["합병하고", "합병하면", "덩치"])
    {'합병하고': ('합병하', '고'), '합병하면': ('합병하', '면'), '덩치': ('덩치',)}
    """
    rests = {word: word for word in words}
    stems: dict[str, list[str]] = {word: [] for word in rests}
    tails: dict[str, list[str]] = {word: [] for word in rests}
    registered: set[str] = set()
    for number in count():
        if not (rests := {word: rest for word, rest in rests.items() if rest}):
            break
        way, taken = (-1, tails) if number == _BACKWARD_PASS else (1, stems)
        tokens = sorted({rest[::way] for rest in rests.values()})
        heads = dict(_heads(tokens, {piece[::way] for piece in registered}, shortest))
        for word, rest in rests.items():
            head = heads[rest[::way]]
            taken[word].append(head[::way])
            registered.add(head[::way])
            rests[word] = rest[::way][len(head) :][::way]
    return {word: (*stems[word], *tails[word]) for word in stems}


def _heads(tokens: list[str], registered: set[str], shortest: int) -> Iterator[tuple[str, str]]:
    """One pass over sorted tokens: each with the beginning that is taken from it."""
    position = 0
    while position < len(tokens):
        token = tokens[position]
        position += 1
        shared = _shared(token, tokens[position]) if position < len(tokens) else ""
        longer = (token[:end] for end in range(len(token), max(len(shared), shortest - 1), -1))
        if known := next((head for head in longer if head in registered), None):
            yield token, known
        elif len(shared) < shortest:
            registered.add(token)
            yield token, token
        else:
            registered.add(shared)
            yield token, shared
            while position < len(tokens) and tokens[position].startswith(shared):
                yield tokens[position], shared
                position += 1


def _shared(one: str, other: str) -> str:
    pairs = takewhile(lambda pair: pair[0] == pair[1], zip(one, other, strict=False))
    return "".join(syllable for syllable, _ in pairs)
