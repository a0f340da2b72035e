"""Applies the sound rules to a text, under the conditions that its morphemes give."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from skope.hangul.letters import SILENT, join_syllable, split_syllable, to_phonemes, with_edges
from skope.hangul.sounds import PAUSE, carry_over, meet, weakened
from skope.pronunciation.digits import spell_numbers
from skope.pronunciation.joints import hidden_joints, joint_conditions
from skope.pronunciation.segmenter import Piece, segment

_PHRASE = re.compile("[가-힣]+(?: [가-힣]+)*")
_LETTER_NAMES = dict(
    zip(
        "ㄱㄴㄷㄹㅁㅂㅅㅇㅈㅊㅋㅌㅍㅎ",
        "기역 니은 디귿 리을 미음 비읍 시옷 이응 지읒 치읓 키읔 티읕 피읖 히읗".split(),  # noqa: SIM905
        strict=True,
    )
)
# Several letters in a row are laughter or an abbreviation, not names of letters.
_LONE_LETTER = re.compile(f"(?<![ㄱ-ㅣ가-힣])[{''.join(_LETTER_NAMES)}](?![ㄱ-ㅣ])")


class Change(NamedTuple):
    """One or two syllables as spelled and as said, with the articles of 표준 발음법 in the order
    in which they applied. `start` is an offset into `Pronunciation.spelling` and `.text` alike."""

    start: int
    spelled: str
    said: str
    articles: tuple[str, ...]


@dataclass(frozen=True)
class Pronunciation:
    """`spelling` is the input with its numbers in Hangul, and `text` is as long as it."""

    spelling: str
    text: str
    changes: tuple[Change, ...]


class Phrase(NamedTuple):
    """Syllables that are said without a pause. `joints` has the conditions before each one."""

    offsets: list[int]
    syllables: str
    pieces: list[Piece]
    joints: dict[int, frozenset[str]]


def pronounce(text: str) -> Pronunciation:
    """The standard pronunciation. Words run together across single spaces; anything else that is
    neither Hangul nor a number stays, as a pause. Where the standard allows two pronunciations,
    this is the one nearer the spelling.

    >>> pronounce("솜이불").changes
    (Change(start=0, spelled='솜이', said='솜니', articles=('29',)),)
    """
    named = _LONE_LETTER.sub(lambda m: _LETTER_NAMES[m[0]], unicodedata.normalize("NFC", text))
    spelling, numerals = spell_numbers(named)
    said = list(spelling)
    spans = [span for phrase in phrases(spelling, numerals) for span in _say(phrase, said)]
    sounded = "".join(said)
    changes = (
        Change(start, spelling[start:end], sounded[start:end], articles)
        for start, end, articles in spans
    )
    return Pronunciation(spelling, sounded, tuple(changes))


def phonemes_of(text: str) -> str:
    """The phonemes in which people say a text, as the acoustic model is trained to hear them.

    >>> phonemes_of("계속")
    'ㄱㅔㅅㅗㄱ'
    """
    return "".join(map(_syllable_phonemes, pronounce(text).text))


def phonemes_as_compounds(hangul: str) -> str:
    """`phonemes_of` a text without digits, if each of its `hidden_joints` is a joint.

    >>> phonemes_as_compounds("택배할일 제출용") == phonemes_of("택배할릴 제출룡")
    True
    """
    said, hidden = list(hangul), hidden_joints(hangul)
    for phrase in phrases(hangul):
        own = {index: hidden[at] for index, at in enumerate(phrase.offsets) if at in hidden}
        _say(phrase._replace(joints=phrase.joints | own), said)
    return "".join(map(_syllable_phonemes, said))


@cache
def _syllable_phonemes(sounded: str) -> str:
    return weakened(to_phonemes(sounded))


def phrases(text: str, numerals: frozenset[int] | set[int] = frozenset()) -> Iterator[Phrase]:
    for match in _PHRASE.finditer(text):
        offsets = [offset for offset in range(*match.span()) if text[offset] != " "]
        syllables = match[0].replace(" ", "")
        spaces = {i for i, offset in enumerate(offsets) if i and text[offset - 1] == " "}
        digits = {i for i, offset in enumerate(offsets) if offset in numerals}
        is_attached = bool(text[max(match.start() - 1, 0) : match.start()].strip())
        pieces = segment(syllables, spaces, digits, is_attached).pieces
        yield Phrase(offsets, syllables, pieces, joint_conditions(syllables, pieces, spaces))


def _say(phrase: Phrase, said: list[str]) -> list[tuple[int, int, tuple[str, ...]]]:
    """Write the phrase's sounds into `said`, and give the span and articles of each change."""
    spans: list[tuple[int, int, tuple[str, ...]]] = []
    onset = split_syllable(phrase.syllables[0])[0]
    for index, (offset, syllable) in enumerate(zip(phrase.offsets, phrase.syllables, strict=True)):
        is_last = index == len(phrase.syllables) - 1
        coda, next_onset, articles = _join(
            split_syllable(syllable)[2],
            PAUSE if is_last else split_syllable(phrase.syllables[index + 1])[0],
            frozenset({"free"}) if is_last else phrase.joints[index + 1],
        )
        sounded = with_edges(syllable, onset, coda)
        said[offset] = _weaken_vowel(sounded, syllable)
        if said[offset] != sounded:
            spans.append((offset, offset + 1, ("5",)))
        if articles:
            spans.append((offset, (offset if is_last else phrase.offsets[index + 1]) + 1, articles))
        onset = next_onset
    return spans


def _join(coda: str, onset: str, conditions: frozenset[str]) -> tuple[str, str, tuple[str, ...]]:
    met = meet(coda, onset, conditions)
    new_coda, new_onset = carry_over(met.coda, met.onset)
    articles = met.articles
    if new_onset != met.onset and not {"12", "16", "17"} & set(articles):
        articles += ("15" if "free" in conditions else "13" if len(coda) == 1 else "14",)
    return new_coda, new_onset, tuple(dict.fromkeys(articles))


def _weaken_vowel(sounded: str, spelled: str) -> str:
    """The two changes that article 5 requires: 져 is 저, and 희 is 히."""
    onset, vowel, coda = split_syllable(sounded)
    if vowel == "yㅓ" and onset in "ㅈㅉㅊ":
        return join_syllable(onset, "ㅓ", coda)
    if vowel == "ㅡㅣ" and split_syllable(spelled)[0] != SILENT:
        return join_syllable(onset, "ㅣ", coda)
    return sounded
