"""Random Korean utterances for the synthetic voices, from the grammar in `prompts.txt`."""

import random
import re
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from skope.hangul.letters import split_syllable
from skope.resources import read_table

_GRAMMAR = Path(__file__).with_name("prompts.txt")
_OPTIONAL = re.compile(r"\[([^\[\]]*)\]")
_SYMBOL = re.compile(r"<([a-z-]+)>")
_PARTICLE = re.compile(r"(.)\{(\w+)/(\w+)\}")
_SHORT_SENTENCE = re.compile(r"[가-힣 ]{5,20}[.?]?")
_ROOTS = {"request": 0.68, "answer": 0.09, "household": 0.06}
_SMALL_TALK_SHARE = 0.17
_OUTSIDE_NAME_CHANCE = 0.25
_MOST_CHARACTERS = 34


class Prompts:
    """A source of short utterances. Words of the small talk also serve as unusual file names."""

    def __init__(self, small_talk: Sequence[str]) -> None:
        self._choices: dict[str, list[str]] = defaultdict(list)
        for row in read_table(_GRAMMAR):
            symbol, choices = row.columns(2, 2)
            self._choices[symbol] += choices.split(" | ")
        self._sentences = [line for line in small_talk if _SHORT_SENTENCE.fullmatch(line)]
        words = {word for line in self._sentences for word in line.rstrip(".?").split()}
        self._words = sorted(word for word in words if 2 <= len(word) <= 3)

    def draw(self, rng: random.Random) -> str:
        """One utterance in Hangul, with its closing punctuation."""
        while True:
            if self._sentences and rng.random() < _SMALL_TALK_SHARE:
                text = rng.choice(self._sentences)
            else:
                (root,) = rng.choices(list(_ROOTS), list(_ROOTS.values()))
                text = " ".join(_PARTICLE.sub(_agree, self._expand(root, rng)).split())
            if len(text) <= _MOST_CHARACTERS:
                return text if text[-1] in ".?" else text + "."

    def _expand(self, symbol: str, rng: random.Random) -> str:
        if symbol == "name" and self._words and rng.random() < _OUTSIDE_NAME_CHANCE:
            return rng.choice(self._words)
        choice = rng.choice(self._choices[symbol])
        choice = _OPTIONAL.sub(lambda match: rng.choice((match[1], "")), choice)
        return _SYMBOL.sub(lambda match: self._expand(match[1], rng), choice)


def _agree(match: re.Match[str]) -> str:
    syllable, after_consonant, after_vowel = match.groups()
    coda = split_syllable(syllable)[2]
    sounds_open = not coda or (coda == "ㄹ" and after_vowel == "로")
    return syllable + (after_vowel if sounds_open else after_consonant)
