"""Writes Revised Romanization (국어의 로마자 표기법), which follows the sound but for tensing."""

import re
import unicodedata
from functools import cache
from typing import Literal

from skope.errors import require_choice
from skope.hangul.letters import CONSONANTS, SILENT, nucleus_number, split_syllable
from skope.hangul.sounds import PAUSE, carry_over, meet
from skope.pronunciation.pronouncer import Phrase, phrases

Kind = Literal["text", "person", "place"]

VOWELS = (
    *("a", "ae", "ya", "yae", "eo", "e", "yeo", "ye", "o", "wa", "wae"),
    *("oe", "yo", "u", "wo", "we", "wi", "yu", "eu", "ui", "i"),
)
_ONSETS = dict(
    zip(
        CONSONANTS.replace("ㅇ", SILENT) + PAUSE,
        (
            *("g", "kk", "n", "d", "tt", "r", "m", "b", "pp", "s"),
            *("ss", "", "j", "jj", "ch", "k", "t", "p", "h", ""),
        ),
        strict=True,
    )
)
_CODAS = {"": "", "ㄱ": "k", "ㄴ": "n", "ㄷ": "t", "ㄹ": "l", "ㅁ": "m", "ㅂ": "p", "ㅇ": "ng"}
_LAX = dict(zip("ㄲㄸㅃㅆㅉ", "ㄱㄷㅂㅅㅈ", strict=True))
_FREE = frozenset({"free"})
_HANGUL = re.compile("[가-힣]+")
_MISREAD = re.compile(r"ng\|[aeiouwy]|.n\|g|.?e\|[ou]|.?[ao]\|e")
_LONG_SURNAMES = ("남궁", "독고", "동방", "사공", "서문", "선우", "제갈", "황보")
_DISTRICT = re.compile(
    "(?P<name>[가-힣]{2,}|[동서남북중](?=[구면])|[가-힣]*[0-9]+)(?P<unit>[도시군구읍면리동가])"
)


def to_revised(text: str, kind: Kind = "text") -> str:
    """A person's name and a place's are capitalised, and keep their parts' sounds apart.

    >>> to_revised("같이"), to_revised("한복남", "person"), to_revised("삼죽면", "place")
    ('gachi', 'Han Boknam', 'Samjuk-myeon')
    """
    require_choice("kind", kind, Kind)
    text = unicodedata.normalize("NFC", text)
    if kind == "person":
        return re.sub("[가-힣]+(?: [가-힣]+)?", lambda match: _person(match[0]), text)
    if kind == "place":
        return re.sub("[가-힣0-9]+", lambda match: _place(match[0]), text)
    return _HANGUL.sub(lambda match: _word(match[0]), text)


@cache
def consonants(coda: str, onset: str, conditions: frozenset[str], in_noun: bool) -> tuple[str, str]:
    """The letters of a coda and the next onset."""
    if in_noun and onset == "ㅎ":
        return consonants(coda, PAUSE, _FREE, False)[0], "h"
    new_coda, new_onset = carry_over(*meet(coda, onset, conditions)[:2])
    if new_onset not in onset + coda:
        new_onset = _LAX.get(new_onset, new_onset)
    return _CODAS[new_coda], "l" if new_coda == new_onset == "ㄹ" else _ONSETS[new_onset]


def _word(word: str) -> str:
    (phrase,) = phrases(word)
    onsets, _, codas = zip(*map(split_syllable, word), strict=True)
    syllables, onset = [], _ONSETS[onsets[0]]
    for index, following in enumerate((*onsets[1:], PAUSE), 1):
        conditions = phrase.joints.get(index, _FREE)
        coda, next_onset = consonants(
            codas[index - 1], following, conditions, _is_in_noun(phrase, index)
        )
        syllables.append(onset + VOWELS[nucleus_number(word[index - 1])] + coda)
        onset = next_onset
    return _hyphenate(syllables)


def _is_in_noun(phrase: Phrase, index: int) -> bool:
    entry = next((piece.entry for piece in phrase.pieces if piece.last >= index), None)
    is_nominal = entry is not None and entry.tag.name.startswith(("noun", "suffix", "particle"))
    return is_nominal and phrase.syllables[index] != "히"


def _hyphenate(syllables: list[str]) -> str:
    """A hyphen parts letters that would be read together: jung-ang, ban-gudae, se-un."""
    word = syllables[0]
    for syllable in syllables[1:]:
        word += "-" * bool(_MISREAD.fullmatch(f"{word[-2:]}|{syllable[0]}")) + syllable
    return word


def _person(name: str) -> str:
    surname, space, given = name.partition(" ")
    if not space:
        length = 2 if len(name) > 3 and name.startswith(_LONG_SURNAMES) else 1
        surname, given = name[:length], name[length:]
    parts = (_hyphenate(list(map(_word, part))) for part in (surname, given) if part)
    return " ".join(part.capitalize() for part in parts)


def _place(word: str) -> str:
    district = _DISTRICT.fullmatch(word)
    name = district["name"] if district else word
    parts = (to_revised(part).capitalize() for part in re.findall("[0-9]+|[가-힣]+", name))
    return " ".join(parts) + (f"-{_word(district['unit'])}" if district else "")
