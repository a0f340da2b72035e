"""How to spell a name that is in no dictionary.

The sub-word units answer at once. Where they are unsure, Whisper, which knows more words, adds its
own proposals and judges them all in one pass. It would stray from the sound, so the frame scores
steer it.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from difflib import SequenceMatcher
from functools import partial
from typing import Self

import numpy as np
from numpy.typing import NDArray

from skope.acoustic.scores import FrameScores
from skope.decoding.dictation import Dictation
from skope.decoding.dictation.gaps import Filling, Gap
from skope.decoding.judge import Judge
from skope.decoding.misfits import spotted
from skope.decoding.nouns import cost_as_a_name, stems, with_nouns_whole
from skope.decoding.readings import read_aloud
from skope.hangul.letters import SILENT, is_syllable, split_syllable, to_letters, with_edges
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
_WORDS = re.compile("[가-힣0-9]+(?: [가-힣0-9]+)*")
_UP_TO_THE_NEXT_WORD = re.compile(r"\S*(?:\s+\S+)?")

_SURE = 0.98
_FROM_UNITS = 10
_FROM_WHISPER = 6
# The three models hear the same sound, so their plain sum would be overconfident.
_WHISPER_WEIGHT = 0.22
_SOUND_WEIGHT = 0.5
_LANGUAGE_WEIGHT = 0.55
# Without Whisper, the other two share its vote.
_WEIGHT_ALONE = 1.1
# The rest of the vote of the language goes by how much a spelling looks like a name.
_TRIGRAM_SHARE = 0.1
_GIVEN_HINTS = 4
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

    def spell(
        self,
        samples: Samples,
        scores: FrameScores,
        before: str,
        after: str,
        expected: Iterable[str] = (),
        is_hasty: bool = False,
    ) -> Spellings:
        """Spellings of what lies between the two texts, with log-probabilities, best first.

        The name may be several words, of Hangul and digits. `after` follows it directly, so it
        starts with a space unless it starts with a particle. The list may be empty.
        `expected` has Hangul words, with or without particles, that are likelier here than in
        Korean at large. If it `is_hasty`, Whisper only votes, as its own proposals take longest.
        """
        check_samples(samples)
        before = before.strip()
        lead = read_aloud(before)
        gap = Gap(self._dictation, scores, lead, " " * after[:1].isspace() + read_aloud(after))
        texts = gap.propose()
        hints = spotted(gap.scores, dict.fromkeys(s for word in expected for s in stems(word)))
        texts += [_with_hint(text, hint) for text in texts[:_GIVEN_HINTS] for hint in hints]
        judged = partial(_judged, gap, self._dictation.unigram, hints)
        found = sorted(judged(list(dict.fromkeys(texts))), key=_own_vote, reverse=True)
        spellings = _ranked(found, _WEIGHT_ALONE * np.array(list(map(_own_vote, found))))
        is_settled = not found or np.exp(spellings[0][1]) > self._sure
        if is_settled or not (transcriber := self._judge.transcriber()):
            return spellings

        hearing = transcriber.hear(samples, before)
        tokens = min(_MOST_TOKENS, len(found[0].text) + _SPARE_TOKENS)
        continuations = () if is_hasty else hearing.continuations(tokens, gap.shortfalls)
        written = {name for text in continuations for name in _beginnings(text)}
        written |= {_without_liaison(name, lead) for name in written}
        proposed = sorted(judged(sorted(written)), key=lambda f: -f.acoustic)
        by_text = {f.text: f for f in found[:_FROM_UNITS] + proposed[:_FROM_WHISPER]}
        finalists = list(by_text.values())
        # The next word shows that the name has ended. Later ones cost time and tell little.
        ending = _UP_TO_THE_NEXT_WORD.findall(after)[0].rstrip(" .?!")
        totals = hearing.log_likelihoods([f.text + ending for f in finalists], final=not ending)
        own = list(map(_own_vote, finalists))
        return _ranked(finalists, _WHISPER_WEIGHT * totals + own)


def _with_hint(text: str, hint: str) -> str:
    """The text with the word in place of the stretch that sounds most like it."""
    sound = to_letters(hint)
    spans = (
        (start, stop)
        for start in range(len(text))
        for stop in range(start + 1, min(len(text), start + len(hint) + 2) + 1)
        if " " not in (text[start], text[stop - 1])
    )
    start, stop = max(
        spans,
        key=lambda span: SequenceMatcher(
            None, sound, to_letters(text[slice(*span)].replace(" ", ""))
        ).ratio(),
    )
    return text[:start] + hint + text[stop:]


def _judged(
    gap: Gap, unigram: Mapping[str, float], hints: Sequence[str], texts: list[str]
) -> list[Filling]:
    """The trigram knows sentences and few nouns, so it would write 심리하기 for 심리학이."""

    def language(filling: Filling) -> float:
        # Only as the files write it, so that their spacing wins.
        hinted = [hint for hint in hints if hint in filling.text]
        as_a_name = -cost_as_a_name(filling.text, unigram, hinted)
        return _TRIGRAM_SHARE * filling.language + (1 - _TRIGRAM_SHARE) * as_a_name

    return [filling._replace(language=language(filling)) for filling in gap.judge(texts)]


def _own_vote(filling: Filling) -> float:
    return _SOUND_WEIGHT * filling.acoustic + _LANGUAGE_WEIGHT * filling.language


def _ranked(fillings: Sequence[Filling], totals: NDArray[np.float64]) -> Spellings:
    """Nobody can hear where a name has spaces, so its spacings are one, shown as the likeliest."""
    spacings: dict[str, list[tuple[float, str]]] = defaultdict(list)
    for filling, total in zip(fillings, totals - np.logaddexp.reduce(totals), strict=True):
        spacings[filling.text.replace(" ", "")].append((float(total), filling.text))
    merged = [
        (with_nouns_whole(max(own)[1]), float(np.logaddexp.reduce([total for total, _ in own])))
        for own in spacings.values()
    ]
    return sorted(merged, key=lambda spelling: -spelling[1])


def _beginnings(text: str) -> set[str]:
    """Every way to end a name within the words that the text starts with."""
    words = _WORDS.match(text.lstrip())
    return {words[0][:end].strip() for end in range(1, len(words[0]) + 1)} if words else set()


def _without_liaison(name: str, lead: str) -> str:
    """The name less a first consonant that may belong to the word before: 이름을 리력서."""
    if not is_syllable(name[0]):
        return name
    onset, _, coda = split_syllable(name[0])
    if not phonemes_of(lead).endswith(onset):
        return name
    return with_edges(name[0], SILENT, coda) + name[1:]
