"""Spaces are only costs to the parser. But someone who types them shows where phrases begin."""

from collections.abc import Iterator
from itertools import accumulate, pairwise

from dinx.filenames import nfc
from skope.engine import Reading
from skope.syntax.trees import Tree, Twig, leaves

# With longer words on average, the person leaves spaces out.
_LONGEST_MEAN_WORD = 4.5
_FEWEST_WORDS = 3
_OF_NOUN_PHRASES = ("n", "num")
# A common noun often closes a compound that is typed as one word, as in 사진폴더 안에.
_BEGINNING_A_PHRASE = ("noun.name", "noun.numeral", "determiner")


def crosses_a_space(typed: str, reading: Reading) -> bool:
    """Whether a noun phrase starts inside one typed word and runs on into the next.

    사진만 현장사진 is no 사진, 만 장, 사진, and 실패한 줄 no 실패, 한 줄.
    """
    words = nfc(typed).split()
    lengths = [len(piece.replace(" ", "")) for piece in reading.spelling]
    total = sum(map(len, words))
    is_spaced = len(words) >= _FEWEST_WORDS and total <= _LONGEST_MEAN_WORD * len(words)
    if not is_spaced or sum(lengths) != total:
        return False
    spaces, edges = {0, *accumulate(map(len, words))}, [0, *accumulate(lengths)]
    starts = dict(zip(reading.morphs, edges, strict=False))
    ends = dict(zip(reading.morphs, edges[1:], strict=True))
    letters = "".join(words)
    for skipped, noun in pairwise(reading.morphs):
        # The 현 of 현장 is no filler.
        is_a_filler = skipped.morpheme.tag.startswith(("noun", "interjection"))
        is_cut = ends[skipped] not in spaces and noun.morpheme.tag.startswith("noun")
        if is_a_filler and is_cut and skipped in reading.skipped and noun not in reading.skipped:
            return True
    for phrase in (phrase for tree in reading.trees for phrase in _noun_phrases(tree)):
        first, *_, last = (leaf.morph for leaf in leaves(phrase))
        start, tag = starts[first], first.morpheme.tag
        is_inside = start not in spaces and letters[start - 1 : start + 1].isalpha()
        is_inside = is_inside and not letters[start - 1].isascii()
        runs_on = any(start < space < ends[last] for space in spaces)
        if is_inside and runs_on and tag.startswith(_BEGINNING_A_PHRASE):
            return True
    return False


def _noun_phrases(tree: Tree) -> Iterator[Tree]:
    if isinstance(tree, Twig):
        return
    if tree.category.result.name in _OF_NOUN_PHRASES:
        yield tree
    for child in tree.children:
        yield from _noun_phrases(child)
