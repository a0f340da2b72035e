"""Which letter of a word gives which of its sounds, learned by expectation maximisation."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from skope.hangul.letters import GLIDES, VOWELS
from skope.loanwords.notation import CODAS, ONSETS

Chances = dict[str, dict[str, float]]
"""By letter, the probability of each string of sounds."""

_LONGEST = 3
_ROUNDS = 6
_RAREST = 1e-4
_VOWEL_SOUNDS = re.compile(f"[{GLIDES}{VOWELS}]*")
# A consonant letter brings only the vowels that Korean inserts, or the one that r becomes.
_CONSONANT_SOUNDS = re.compile(f"ㅓ|[{CODAS}]?[{ONSETS}]?[{GLIDES}]?[ㅡㅣㅜ]?|[ㅡㅓ][LMN]")


def learn_chances(pairs: Sequence[tuple[str, str]]) -> Chances:
    """Estimate what each letter sounds like from pairs of a spelling and its sounds."""
    chances = _first_guess(pairs)
    for _ in range(_ROUNDS):
        counts: Chances = defaultdict(lambda: defaultdict(float))
        for word, sounds in pairs:
            _add_expected_counts(word, sounds, chances, counts)
        chances = {}
        for letter, row in counts.items():
            total = sum(row.values())
            chances[letter] = {s: n / total for s, n in row.items() if n > _RAREST * total}
    return chances


def align(word: str, sounds: str, chances: Chances) -> tuple[str, ...] | None:
    """The sounds of each letter in the likeliest alignment, if there is any."""
    paths: dict[int, tuple[float, tuple[str, ...]]] = {0: (1.0, ())}
    for letter in word:
        extended: dict[int, tuple[float, tuple[str, ...]]] = {}
        # Ties, as in a doubled letter, go to the first letter so that all words agree.
        for start, end, chance in _arcs(sorted(paths, reverse=True), sounds, chances.get(letter)):
            so_far, path = paths[start]
            if end not in extended or so_far * chance > extended[end][0] * 1.0001:
                extended[end] = (so_far * chance, (*path, sounds[start:end]))
        paths = extended
    return paths[len(sounds)][1] if len(sounds) in paths else None


def _first_guess(pairs: Sequence[tuple[str, str]]) -> Chances:
    pieces = {
        sounds[start : start + length]
        for _, sounds in pairs
        for start in range(len(sounds))
        for length in range(_LONGEST + 1)
    }
    vowel = {s: 0.3 ** abs(len(s) - 1) for s in pieces if _VOWEL_SOUNDS.fullmatch(s)}
    consonant = {s: 0.3 ** abs(len(s) - 1) for s in pieces if _CONSONANT_SOUNDS.fullmatch(s)}
    letters = {letter for word, _ in pairs for letter in word}
    return {
        letter: vowel if letter in "aeiouy" else vowel | consonant if letter == "w" else consonant
        for letter in letters
    }


def _arcs(
    starts: Iterable[int], sounds: str, row: dict[str, float] | None
) -> list[tuple[int, int, float]]:
    if row is None:
        return []
    return [
        (start, end, chance)
        for start in starts
        for end in range(start, min(start + _LONGEST, len(sounds)) + 1)
        if (chance := row.get(sounds[start:end]))
    ]


def _add_expected_counts(word: str, sounds: str, chances: Chances, counts: Chances) -> None:
    forward: list[dict[int, float]] = [{0: 1.0}]
    columns = []
    for letter in word:
        columns.append(_arcs(forward[-1], sounds, chances.get(letter)))
        reached: dict[int, float] = defaultdict(float)
        for start, end, chance in columns[-1]:
            reached[end] += forward[-1][start] * chance
        forward.append(reached)
    if not (total := forward[-1].get(len(sounds))):
        return
    backward = {len(sounds): 1 / total}
    for index in reversed(range(len(word))):
        earlier: dict[int, float] = defaultdict(float)
        for start, end, chance in columns[index]:
            if end in backward:
                onward = chance * backward[end]
                earlier[start] += onward
                counts[word[index]][sounds[start:end]] += forward[index][start] * onward
        backward = earlier
