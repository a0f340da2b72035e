"""The sound rules: one body of them pronounces text and fills the phoneme-connectivity matrix."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from skope.hangul.letters import (
    BORROWED,
    CODAS,
    CONSONANTS,
    GLIDES,
    SILENT,
    VOWELS,
)
from skope.resources import LEXICON, Row, read_table

PAUSE = "$"
RULES_FILE = LEXICON / "korean" / "sound-rules.txt"

_NUCLEUS = f"[{VOWELS}{GLIDES}{BORROWED}]"
_JUNCTION = re.compile(f"(?<={_NUCLEUS})([{CONSONANTS}]*)([{CONSONANTS}{SILENT}])(?={_NUCLEUS})")
_WEAK_VOWELS = (
    (re.compile("(?<=[ㅈㅉㅊ])y"), ""),
    (re.compile(f"(?<=[{CONSONANTS}])ㅡㅣ"), "ㅣ"),
    (re.compile("(?<=[ㄱㅁㅍㅎ])y(?=ㅔ)"), ""),
)


class Junction(NamedTuple):
    """A coda and the next onset as they sound, with the articles that changed them."""

    coda: str
    onset: str
    articles: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class _Rule:
    article: str
    conditions: frozenset[str]
    codas: dict[str, str]
    onsets: dict[str, str] | None


def _rewrites(row: Row, old: str, new: str) -> dict[str, str]:
    sources = list(CODAS[1:]) if old == "C" else old.split()
    targets = sources if new == "=" else new.split()
    if len(targets) not in (1, len(sources)):
        raise row.error(f"'{new}' needs one value, or one for each of '{old}'")
    return {source: targets[i % len(targets)] for i, source in enumerate(sources)}


@cache
def _rules() -> tuple[_Rule, ...]:
    rules = []
    for row in read_table(RULES_FILE):
        article, conditions, codas, onsets, new_coda, new_onset = row.columns(6, 6)
        new_codas = _rewrites(row, codas, new_coda)
        rules.append(
            _Rule(
                article,
                frozenset(conditions.split()) - {"*"},
                {old.strip(SILENT): new.strip(SILENT) for old, new in new_codas.items()},
                None if onsets == "*" else _rewrites(row, onsets, new_onset),
            )
        )
    return tuple(rules)


@cache
def meet(coda: str, onset: str, conditions: frozenset[str]) -> Junction:
    """How a spelled coda and onset sound together.

    >>> meet("ㄹ", "ㅅ", frozenset({"adnominal", "free"}))
    Junction(coda='ㄹ', onset='ㅆ', articles=('27',))
    """
    if onset != SILENT or "bound" not in conditions:
        conditions |= {"closed"}
    articles = []
    for rule in _rules():
        if coda not in rule.codas or not rule.conditions <= conditions:
            continue
        if rule.onsets is None:
            coda = rule.codas[coda]
        elif onset in rule.onsets:
            coda, onset = rule.codas[coda], rule.onsets[onset]
        else:
            continue
        articles.append(rule.article)
    return Junction(coda, onset, tuple(articles))


def carry_over(coda: str, onset: str) -> tuple[str, str]:
    """Liaison: a coda's last consonant fills a silent onset. ㅇ stays where it is."""
    if onset == SILENT and coda not in ("", "ㅇ"):
        return coda[:-1], coda[-1]
    return coda, onset


def onset_conditions(following: str, bound: bool) -> frozenset[str]:
    """The conditions that an onset brings, given the letters after it."""
    palatal = ["palatal"] if bound and following.startswith(("ㅣ", "yㅓ")) else []
    return frozenset(["bound" if bound else "free", *palatal])


def count_joints(letters: str) -> int:
    return len(_JUNCTION.findall(letters))


def sound_inside(letters: str, joints: Sequence[frozenset[str]] = ()) -> str:
    """Apply the rules within one morpheme's letters. Its two edges stay as spelled.

    `joints` has the conditions between its syllables, from the first on, where they are known.
    """
    known = iter(joints)

    def join(match: re.Match[str]) -> str:
        conditions = next(known, None) or onset_conditions(letters[match.end() :], bound=True)
        coda, onset, _ = meet(match[1], match[2], conditions)
        return coda + onset

    return weakened(_JUNCTION.sub(join, letters))


def weakened(letters: str) -> str:
    """The vowels as people say them: 져 is 저, 희 is 히 and 계 is 게."""
    for pattern, replacement in _WEAK_VOWELS:
        letters = pattern.sub(replacement, letters)
    return letters
