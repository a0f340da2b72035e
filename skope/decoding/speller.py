"""How to spell a name that is in no dictionary.

The sub-word units answer at once. Where they are unsure, Whisper, which knows more words but
strays from the sound, adds its own proposals and judges them all in one pass.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Self

import numpy as np
from numpy.typing import NDArray

from skope.acoustic.scores import FrameScores
from skope.decoding.dictation import Dictation
from skope.decoding.dictation.gaps import Filling, Gap
from skope.decoding.judge import Judge
from skope.decoding.readings import read_aloud
from skope.hangul.letters import SILENT, split_syllable, with_edges
from skope.pronunciation import phonemes_of
from skope.speech.audio import Samples, check_samples
from skope.speech.download import (
    WHISPER,
    WHISPER_TOKENIZER,
    WHISPER_WEIGHTS,
    Progress,
    find_downloaded,
)

_FILES = (WHISPER_TOKENIZER, WHISPER_WEIGHTS)
_HANGUL_WORDS = re.compile("[가-힣]+(?: [가-힣]+)*")
_UP_TO_THE_NEXT_WORD = re.compile(r"\S*(?:\s+\S+)?")

_SURE = 0.98
_FROM_UNITS = 10
_FROM_WHISPER = 6
# The three models hear the same sound, so their plain sum would be overconfident.
_WHISPER_WEIGHT = 0.6
_SOUND_WEIGHT = 0.4
_TRIGRAM_WEIGHT = 0.27
# Whisper spends about one token on a syllable.
_SPARE_TOKENS = 2
_MOST_TOKENS = 24

Spellings = list[tuple[str, float]]


class Speller:
    """Spells the unknown stretch of an utterance whose other words are known.

    Speller.load().spell(samples, scores, "", "라는 폴더를 만들어 줘")[0]  # ("정리", -0.1)

    `Speller(Dictation.load())` does without Whisper. Otherwise it is asked unless the units give
    their best spelling a probability above `sure`.
    """

    def __init__(
        self,
        dictation: Dictation,
        judge: Judge | None = None,
        sure: float = _SURE,
    ) -> None:
        self._sure = sure
        self._dictation = dictation
        self._judge = judge or Judge()

    @staticmethod
    def is_downloaded() -> bool:
        """Whether Whisper can be asked with no network."""
        return all(find_downloaded(WHISPER, name) for name in _FILES)

    @classmethod
    def load(cls, on_progress: Progress | None = None, sure: float = _SURE) -> Self:
        """Whisper is opened when first needed. If it cannot be downloaded, the units go alone."""
        return cls(Dictation.load(), Judge.load(on_progress), sure)

    def spell(self, samples: Samples, scores: FrameScores, before: str, after: str) -> Spellings:
        """Hangul spellings of what lies between the two texts, with log-probabilities, best first.

        The name may be several words. `after` follows it directly, so it starts with a space
        unless it starts with a particle. The list is empty if nothing can be spelled.
        """
        check_samples(samples)
        before = before.strip()
        lead = read_aloud(before)
        gap = Gap(self._dictation, scores, lead, " " * after[:1].isspace() + read_aloud(after))
        found = sorted(gap.judge(gap.propose()), key=lambda f: -f.acoustic - f.language)
        spellings = _ranked(found, np.array([f.acoustic + f.language for f in found]))
        is_settled = not found or np.exp(spellings[0][1]) > self._sure
        if is_settled or not (transcriber := self._judge.transcriber()):
            return spellings

        hearing = transcriber.hear(samples, before)
        texts = hearing.continuations(min(_MOST_TOKENS, len(found[0].text) + _SPARE_TOKENS))
        written = {name for text in texts for name in _beginnings(text)}
        written |= {_without_liaison(name, lead) for name in written}
        proposed = sorted(gap.judge(sorted(written)), key=lambda f: -f.acoustic)
        by_text = {f.text: f for f in found[:_FROM_UNITS] + proposed[:_FROM_WHISPER]}
        finalists = list(by_text.values())
        # The next word shows that the name has ended. Later ones cost time and tell little.
        ending = _UP_TO_THE_NEXT_WORD.findall(after)[0].rstrip(" .?!")
        totals = hearing.log_likelihoods([f.text + ending for f in finalists], final=not ending)
        own = [_SOUND_WEIGHT * f.acoustic + _TRIGRAM_WEIGHT * f.language for f in finalists]
        return _ranked(finalists, _WHISPER_WEIGHT * totals + own)


def _ranked(fillings: Sequence[Filling], totals: NDArray[np.float64]) -> Spellings:
    """Nobody can hear where a name has spaces, so its spacings are one, shown as the likeliest."""
    spacings: dict[str, list[tuple[float, str]]] = defaultdict(list)
    for filling, total in zip(fillings, totals - np.logaddexp.reduce(totals), strict=True):
        spacings[filling.text.replace(" ", "")].append((float(total), filling.text))
    merged = [
        (max(own)[1], float(np.logaddexp.reduce([total for total, _ in own])))
        for own in spacings.values()
    ]
    return sorted(merged, key=lambda spelling: -spelling[1])


def _beginnings(text: str) -> set[str]:
    """Every way to end a name within the Hangul that the text starts with."""
    words = _HANGUL_WORDS.match(text.lstrip())
    return {words[0][:end].strip() for end in range(1, len(words[0]) + 1)} if words else set()


def _without_liaison(name: str, lead: str) -> str:
    """The name less a first consonant that may belong to the word before: 이름을 리력서."""
    onset, _, coda = split_syllable(name[0])
    if not phonemes_of(lead).endswith(onset):
        return name
    return with_edges(name[0], SILENT, coda) + name[1:]
