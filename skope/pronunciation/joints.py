"""Turns morphemes into the conditions that the sound rules ask about, syllable by syllable."""

import re
from collections.abc import Container, Sequence
from itertools import pairwise

from skope.hangul.letters import SILENT, split_syllable
from skope.pronunciation.lexicon import Entry
from skope.pronunciation.segmenter import Piece, is_sino

_CLOSE_TO_THE_NEXT_WORD = ("noun", "suffix", "determiner", "adverb", "ending.adnominal")
_OFTEN_ENDING_A_COMPOUND = re.compile("(?<=[가-힣])[일잎약역열용유육]")


def joint_conditions(
    syllables: str, pieces: Sequence[Piece], spaces: Container[int]
) -> dict[int, frozenset[str]]:
    """The conditions before each syllable but the first."""
    conditions = {}
    for piece in pieces:
        for index in range(piece.first + 1, piece.last + 1):
            conditions[index] = _inside(piece.entry, index - piece.first, syllables[index])
    for left, right in pairwise(pieces):
        if (index := right.first) > left.last:
            conditions[index] = _between(left.entry, right.entry, syllables[index], index in spaces)
    # Mimetic words repeat themselves, and each half is a word: 유들유들.
    for index in range(2, len(syllables) - 1):
        if syllables[index - 2 : index] == syllables[index : index + 2] and index not in spaces:
            inserts = _begins_with(syllables[index], "y", "ㅣ")
            conditions[index] = frozenset({"free", "inserting"} if inserts else {"free"})
    return conditions


def hidden_joints(text: str) -> dict[int, frozenset[str]]:
    """Where a compound that the lexicon lacks may have a joint, which would take an ㄴ."""
    offsets = (match.start() for match in _OFTEN_ENDING_A_COMPOUND.finditer(text))
    return {
        at: frozenset({"free", "inserting"}) for at in offsets if split_syllable(text[at - 1])[2]
    }


def _inside(entry: Entry, offset: int, syllable: str) -> frozenset[str]:
    if offset in entry.joints:
        return entry.joints[offset]
    conditions = {"bound"} | (entry.features & {"labial"})
    if is_sino(entry):
        # Article 26 spares a character that is said twice: 절절하다.
        if entry.lemma[offset - 1] != syllable:
            conditions.add("sino")
    elif _is_palatal(syllable):
        conditions.add("palatal")
    return frozenset(conditions)


def _between(left: Entry, right: Entry, syllable: str, spaced: bool) -> frozenset[str]:
    is_bound = right.tag.spacing == "bound" and not spaced
    conditions = {"bound" if is_bound else "free"} | (left.features & {"labial"})
    if left.tag.condition != "stem" or right.tag.is_a("ending"):
        conditions.add(left.tag.condition)
    if is_bound:
        return frozenset(conditions | ({"palatal"} if _is_palatal(syllable) else set()))
    is_close = not spaced or left.tag.name.startswith(_CLOSE_TO_THE_NEXT_WORD)
    if is_close and _takes_n(right, syllable, spaced):
        conditions.add("inserting")
    if not spaced:
        conditions |= right.features & {"tensed", "nasal"}
        if right.tag.name == "suffix.head" and "vowel" in left.offers:
            # After a vowel, the spelling would show a 사잇소리 as ㅅ: 고깃집, but 개미집.
            conditions.discard("tensed")
        is_one_word = min(len(left.lemma), len(right.lemma)) == 1
        if is_one_word and is_sino(left) and is_sino(right):
            conditions.add("sino")
    return frozenset(conditions)


def _takes_n(entry: Entry, syllable: str, spaced: bool) -> bool:
    if "inserting" in entry.features:
        return True
    # A lone unknown syllable is likelier the end of a word than a word.
    is_a_word = spaced or len(entry.lemma) > 1 or not entry.tag.name.endswith("guess")
    return is_a_word and "smooth" not in entry.features and _begins_with(syllable, "y")


def _begins_with(syllable: str, *vowels: str) -> bool:
    onset, vowel, _ = split_syllable(syllable)
    return onset == SILENT and vowel.startswith(vowels)


def _is_palatal(syllable: str) -> bool:
    return split_syllable(syllable)[1] in ("ㅣ", "yㅓ")
