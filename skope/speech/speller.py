"""The second stage: how to spell a name that is in no dictionary.

Whisper's decoder knows Korean words but strays from the sound; the frame scores follow the
sound but know no words. Both propose spellings, and both judge them all.
"""

import re
from typing import TYPE_CHECKING, Self

import numpy as np

from skope.hangul.letters import (
    SILENT,
    is_syllable,
    split_syllable,
    to_hangul,
    to_phonemes,
    with_edges,
)
from skope.hangul.sounds import pronounce
from skope.speech.audio import Samples, check_samples
from skope.speech.ctc import log_likelihoods
from skope.speech.download import WHISPER, WHISPER_WEIGHTS, Progress, fetch, find_downloaded
from skope.speech.readings import read_aloud
from skope.speech.scores import FrameScores

if TYPE_CHECKING:
    from skope.speech.transcriber import Transcriber

_FILES = ("config.json", "tokenizer.json", WHISPER_WEIGHTS)
_HANGUL_WORDS = re.compile("[가-힣]+(?: [가-힣]+)*")
_FINALISTS = 10
_SOUND_WEIGHT = 0.7
# Whisper spends about one token on a syllable, which is at least two phonemes.
_PHONEMES_PER_TOKEN = 2
_SPARE_TOKENS = 3
_MOST_TOKENS = 40


class Speller:
    """Spells the unknown stretch of an utterance whose other words are known.

    Speller.load().spell(samples, scores, "", "라는 폴더를 만들어 줘")[0]  # ("정리", -0.1)
    """

    def __init__(self, transcriber: "Transcriber") -> None:
        self._transcriber = transcriber

    @staticmethod
    def is_downloaded() -> bool:
        """Whether `load` can do without the network."""
        return all(find_downloaded(WHISPER, name) for name in _FILES)

    @classmethod
    def load(cls, on_progress: Progress | None = None) -> Self:
        """Load the whole of whisper-small, which takes seconds and over 1 GB of memory."""
        paths = [fetch(WHISPER, name, on_progress) for name in _FILES]
        from skope.speech.transcriber import Transcriber

        return cls(Transcriber(*paths))

    def spell(
        self, samples: Samples, scores: FrameScores, before: str, after: str
    ) -> list[tuple[str, float]]:
        """Hangul spellings of what lies between the two texts, with log-probabilities, best first.

        The name starts a word. `after` follows it directly, so it starts with a space unless it
        starts with a particle. The list is empty if nothing can be spelled.
        """
        check_samples(samples)
        before = before.strip()
        lead, tail = read_aloud(before), read_aloud(after)
        heard = scores.best_phonemes()
        unknown = max(0, len(heard) - len(to_phonemes(lead + tail)))
        tokens = min(_MOST_TOKENS, unknown // _PHONEMES_PER_TOKEN + _SPARE_TOKENS)

        def by_sound(names: set[str]) -> list[tuple[float, str]]:
            ordered = sorted(names)
            sentences = [to_phonemes(pronounce(f"{lead} {name}{tail}")) for name in ordered]
            fits = zip(log_likelihoods(scores, sentences).tolist(), ordered, strict=True)
            return sorted((fit for fit in fits if fit[0] > -np.inf), reverse=True)

        hearing = self._transcriber.hear(samples, before)
        written = {name for text in hearing.continuations(tokens) for name in _beginnings(text)}
        written |= {_without_liaison(name, lead) for name in written}
        sounded = _stretches(to_hangul(heard), sum(map(is_syllable, lead)))
        finalists = by_sound(written)[:_FINALISTS] + by_sound(sounded - written)[:2]
        if not finalists:
            return []
        totals = hearing.log_likelihoods([name + after for _, name in finalists])
        totals += _SOUND_WEIGHT * np.array([fit for fit, _ in finalists])
        totals -= np.logaddexp.reduce(totals)
        return [(finalists[index][1], float(totals[index])) for index in np.argsort(-totals)]


def _beginnings(text: str) -> set[str]:
    """Every way to end a name within the Hangul that the text starts with."""
    words = _HANGUL_WORDS.match(text.lstrip(" '\"‘“"))
    return {words[0][:end].strip() for end in range(1, len(words[0]) + 1)} if words else set()


def _without_liaison(name: str, lead: str) -> str:
    """The name less a first consonant that may belong to the word before: 이름을 리력서."""
    onset, _, coda = split_syllable(name[0])
    if not to_phonemes(pronounce(lead)).endswith(onset):
        return name
    return with_edges(name[0], SILENT, coda) + name[1:]


def _stretches(sounds: str, start: int) -> set[str]:
    """The runs of heard syllables that begin near the given one."""
    syllables = "".join(filter(is_syllable, sounds))
    starts = range(max(0, start - 1), start + 2)
    return {name for first in starts for name in _beginnings(syllables[first:][:_MOST_TOKENS])}
