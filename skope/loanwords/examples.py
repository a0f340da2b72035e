"""Turn the sources into aligned words, each with how much it counts in training."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator, Mapping
from itertools import accumulate, pairwise
from string import ascii_lowercase

from skope.loanwords.alignment import Chances, align
from skope.loanwords.corpus import Entry
from skope.loanwords.english import for_alignment, settle
from skope.loanwords.notation import is_sayable, to_sounds

Example = tuple[str, tuple[str, ...]]
"""A word, and the sounds of each of its letters."""

_COMMON = 1.0
_PROPER = 0.2
_TRANSCRIBED = 0.4
_TRANSCRIBED_AS_SPELLED = 0.2
_LEAST_COUNT = 3
_LEAST_SHARE = 2e-4


def loanword_examples(
    entries: Iterable[Entry], chances: Chances
) -> Iterator[tuple[Example, float]]:
    """Each word of each entry, and its words run together as they often are in file names."""
    for words, hangul, proper in entries:
        joined = "".join(words)
        if (aligned := align(joined, to_sounds(hangul), chances)) is None:
            continue
        importance = _PROPER if proper else _COMMON
        if len(words) > 1 and not proper:
            yield (joined, aligned), importance / 2
        cuts = pairwise(accumulate(map(len, words), initial=0))
        pieces = [aligned[start:end] for start, end in cuts]
        # A word that starts silent has mostly lost its sound to the word before: wheel loader.
        if all(is_sayable("".join(p)) for p in pieces) and all(p[0] for p in pieces[1:]):
            yield from ((example, importance) for example in zip(words, pieces, strict=True))


def english_examples(
    words: Iterable[tuple[str, str]], chances: Chances, established: Container[str]
) -> Iterator[tuple[Example, float]]:
    """Each transcribed word in its popular reading and, unless one is established, its official."""
    for word, sounds in words:
        alignments = (align(word, s, chances) for s in for_alignment(sounds) if is_sayable(s))
        if aligned := next(filter(None, alignments), None):
            if word not in established:
                yield (word, settle(word, sounds, aligned, as_spelled=False)), _TRANSCRIBED
            yield (word, settle(word, sounds, aligned, as_spelled=True)), _TRANSCRIBED_AS_SPELLED


def common_sounds(examples: Mapping[Example, float]) -> dict[str, list[str]]:
    """What each letter sounds like often enough to be learned, silence first."""
    counts = {letter: Counter[str]() for letter in ascii_lowercase}
    for word, aligned in examples:
        for letter, sounds in zip(word, aligned, strict=True):
            counts[letter][sounds] += 1
    return {
        letter: ["", *(s for s, n in row.most_common() if s and n >= _least_count(row))]
        for letter, row in counts.items()
    }


def _least_count(counts: Counter[str]) -> float:
    return max(_LEAST_COUNT, _LEAST_SHARE * counts.total())
