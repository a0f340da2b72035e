"""From rough drafts of a clip to its likeliest texts, each with its probability."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from heapq import nlargest
from math import inf
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from skope.acoustic.clip import ScoredClip
from skope.acoustic.confidence import Opinion
from skope.acoustic.interruption import stop_if_abandoned
from skope.decoding.dictation import Dictation
from skope.decoding.dictation.gaps import fillings
from skope.decoding.judge import Judge
from skope.decoding.readings import read_aloud
from skope.decoding.writing.merit import WHISPER_WEIGHT, Merit
from skope.decoding.writing.misfits import shortfalls, spotted, with_hint
from skope.decoding.writing.rows import counted
from skope.decoding.writing.splices import spliced, tidied
from skope.decoding.writing.steering import transcripts
from skope.decoding.writing.wording import Wording
from skope.pronunciation import phonemes_of

if TYPE_CHECKING:
    from skope.acoustic.transcriber import Hearing

_MOST_MENDED = 3
_MOST_FILLINGS = 50
_GIVEN_HINTS = 3
_DRAFTS_SPLICED = 5
_MOST_VOTED_ON = 8
_MOST_SPACINGS = 3
_MOST_WORDS_OF_AN_ANSWER = 3
# In nats: a word is spelled anew if its sound and its wording cost this much more than most do.
_SUSPECT = 2.0
_USUAL_SYLLABLE_COST = 4.0


class Writing(NamedTuple):
    """One run of syllables. Nobody can hear spaces, so it comes in several spacings."""

    spacings: dict[str, float]
    """Best first, each with the nats by which it is behind the best."""
    log_probability: float
    phonemes: str
    opinion: Opinion | None

    @property
    def text(self) -> str:
        return next(iter(self.spacings))


class Writer:
    """Writes one clip. Each method adds to the texts that the ones before it found.

    Only the texts that `may_be` allows are given.
    """

    def __init__(
        self,
        clip: ScoredClip,
        wording: Wording,
        dictation: Dictation,
        judge: Judge,
        may_be: Callable[[str], bool] = bool,
    ) -> None:
        self._clip, self._dictation, self._judge, self._may_be = clip, dictation, judge, may_be
        self._merit = Merit(clip.scores, wording)
        self._sources: list[str] = []
        self._texts: list[str] = []

    @property
    def is_like_the_examples(self) -> bool:
        return any(self._merit.wording.gain(text) > 0 for text in self._texts[:1])

    @property
    def is_short(self) -> bool:
        """As an answer is, which no example need be like."""
        return any(len(text.split()) <= _MOST_WORDS_OF_AN_ANSWER for text in self._texts[:1])

    def add(self, drafts: Iterable[str]) -> None:
        """Splice the best of these with the earlier drafts."""
        new = self._ranked(self._merit.wording.cased(tidied(draft)) for draft in drafts)
        self._sources = [*dict.fromkeys([*self._sources, *new[:_DRAFTS_SPLICED]])]
        found = spliced([*self._texts[:1], *self._sources], self._allowed_merit)
        self._texts = self._ranked([*found, *new, *self._texts])

    def mend(self) -> None:
        """Spell anew the words of the best text that fit the sound badly, or are hardly words."""
        words = self._texts[0].split() if self._texts else []
        for span in self._suspect_spans(words):
            before, own, after = (
                " ".join(part) for part in (words[: span.start], words[span], words[span.stop :])
            )
            self.fill(before, f" {after}", own)
        self._vary()

    def fill(self, before: str, after: str, standing: str = "") -> None:
        """Try what the units hear between two texts. `after` follows that directly."""
        stop_if_abandoned()
        around = read_aloud(before), " " * after[:1].isspace() + read_aloud(after)
        found, frames = fillings(self._dictation, self._clip.scores, *around, _MOST_FILLINGS)
        hints = spotted(frames, self._merit.wording.hints)
        rough = filter(None, [standing, *found][:_GIVEN_HINTS])
        found += [with_hint(text, hint) for text in rough for hint in hints]
        self.add(f"{before} {text}{after}" for text in found)

    def transcribe(self) -> bool:
        """Try Whisper's own words, which takes the longest. False if there is no Whisper."""
        if self._hearing:
            hints = spotted(self._clip.scores, self._merit.wording.hints)
            offered = [*self._texts[:1], *self._sources, *hints]
            self.add(transcripts(self._hearing, self._merit, offered))
            self._vary()
        return self._hearing is not None

    def writings(self, is_judged: bool = True) -> list[Writing]:
        """The likeliest first. If it `is_judged` and Whisper can be had, Whisper has a vote."""
        spacings = self._spacings()
        merits = {
            text: self._merit(text) + self._merit.of_spaces(text)
            for own in spacings
            for text in own
        }
        likely = [nlargest(_MOST_SPACINGS, own, key=merits.__getitem__) for own in spacings]
        texts = [text for own in likely for text in own]
        hearing = self._hearing if is_judged and texts else None
        opinions = dict(zip(texts, hearing.opinions(texts), strict=True)) if hearing else {}
        for text, opinion in opinions.items():
            merits[text] += WHISPER_WEIGHT * opinion.log_likelihood
        total = float(np.logaddexp.reduce([-inf, *(max(merits[t] for t in own) for own in likely)]))
        found = []
        for own in likely:
            best, *_ = own = sorted(own, key=merits.__getitem__, reverse=True)
            behind = {text: merits[best] - merits[text] for text in own}
            phonemes = self._merit.fit(best)[1]
            found.append(Writing(behind, merits[best] - total, phonemes, opinions.get(best)))
        return sorted(found, key=lambda writing: -writing.log_probability)

    @cached_property
    def _hearing(self) -> "Hearing | None":
        transcriber = self._judge.transcriber()
        return transcriber.hear(self._clip.samples) if transcriber else None

    def _vary(self) -> None:
        """Try the best texts with the expected words that they lack, as rows, and respaced."""
        if not self._texts:
            return
        best = self._texts[0]
        self.add(with_hint(best, hint) for hint in self._spotted_beside(best))
        self.add(row for text in self._texts[:_MOST_VOTED_ON] for row in counted(text))
        self.add([self._texts[0].replace(" ", "")])
        self.add([self._merit.wording.apart(own[0]) for own in self._spacings()])

    def _spacings(self) -> list[list[str]]:
        """The best few runs of syllables, each in all the spacings that were tried."""
        spacings: dict[str, list[str]] = defaultdict(list)
        for text in self._texts:
            spacings[text.replace(" ", "").replace(",", "")].append(text)
        return list(spacings.values())[:_MOST_VOTED_ON]

    def _ranked(self, texts: Iterable[str]) -> list[str]:
        merits = {text: self._allowed_merit(text) for text in texts if text}
        allowed = (text for text, merit in merits.items() if merit > -inf)
        return sorted(allowed, key=merits.__getitem__, reverse=True)

    def _spotted_beside(self, text: str) -> list[str]:
        written = text.replace(" ", "").lower()
        lacking = (hint for hint in self._merit.wording.hints if hint not in written)
        return spotted(self._clip.scores, lacking)

    def _allowed_merit(self, text: str) -> float:
        return self._merit(text) if self._may_be(text) else -inf

    def _suspect_spans(self, words: Sequence[str]) -> Iterator[slice]:
        """Neighbouring words go together, since sound alone does not say where one ends."""
        said = list(map(read_aloud, words))
        by_sound = shortfalls(self._clip.scores, list(map(phonemes_of, said)))
        doubts = {
            place: shortfall
            + self._merit.wording.cost(words[place])
            - _USUAL_SYLLABLE_COST * len(said[place])
            for place, shortfall in enumerate(by_sound)
        }
        worst = sorted(doubts, key=doubts.__getitem__)[-_MOST_MENDED:]
        places = {place for place in worst if doubts[place] > _SUSPECT}
        for start in sorted(places - {place + 1 for place in places}):
            yield slice(start, next(n for n in range(start, len(words) + 1) if n not in places))
