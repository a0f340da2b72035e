"""What speaks for a text before Whisper is asked: how it fits the sound, and its words."""

import re
from contextlib import suppress
from functools import cache
from itertools import accumulate
from math import inf

from skope.acoustic.ctc import Shortfalls, align, states_in_pauses
from skope.acoustic.scores import FrameScores
from skope.decoding.readings import read_aloud, sounded_readings
from skope.decoding.writing.wording import Wording
from skope.errors import SkopeError
from skope.pronunciation import phonemes_of
from skope.pronunciation.joints import hidden_joints
from skope.pronunciation.pronouncer import phonemes_as_compounds

# These were fitted together, so that the shares of a clip's texts are their probabilities.
_SOUND_WEIGHT = 0.4
_WORDING_WEIGHT = 0.47
WHISPER_WEIGHT = 0.27
# The words' costs grow with the text, so without this the shorter of two would mostly win.
_SYLLABLE_GAIN = 1.3
_GAIN_OF_GOING_ON = 1.7
_PAUSE_IN_A_WORD_COST = 4.0
# In nats of sound. 24 is seldom read 이사.
_OTHER_READING_COST = 5.0

_SYLLABLE = re.compile("[가-힣]")
_VOWEL = re.compile("[ㅏ-ㅣ]")
_GAP = re.compile("(?<=[가-힣]) | (?=[가-힣])")
_CODAS = "ㄱㄴㄷㄹㅁㅂㅇ"
_MOST_READINGS = 3
_MOST_DIGITS_TO_COME = 3


class Merit:
    """In nats, and only to be compared between texts of one clip."""

    def __init__(self, scores: FrameScores, wording: Wording) -> None:
        self.scores, self.wording = scores, wording
        self._shortfalls = Shortfalls(scores)
        self._paused = cache(self._syllables_before_pauses)
        self._fits: dict[str, tuple[float, str]] = {}

    def __call__(self, text: str) -> float:
        shortfall, phonemes = self.fit(text)
        if not phonemes:
            return -inf
        gain = _SYLLABLE_GAIN * len(_VOWEL.findall(phonemes))
        return gain - _WORDING_WEIGHT * self.wording.cost(text) - _SOUND_WEIGHT * shortfall

    def of_spaces(self, text: str) -> float:
        """People pause between words, so a pause inside one speaks against this spacing."""
        ends = accumulate(map(_syllables, text.split()))
        return -_PAUSE_IN_A_WORD_COST * len(self._paused(self.fit(text)[1]) - {0, *ends})

    def of_words_so_far(self, text: str) -> float:
        """For a text that is only begun. With `of_sound_so_far`, it guides a search."""
        gain = (_SYLLABLE_GAIN + _GAIN_OF_GOING_ON) * _syllables(text)
        return gain - _WORDING_WEIGHT * self.wording.cost_so_far(text)

    def of_all_said(self, text: str) -> float:
        """Of a whole text, on the scale of the texts that are only begun."""
        return self(text) + _GAIN_OF_GOING_ON * _syllables(text)

    def of_sound_so_far(self, text: str) -> float:
        # 20 is 이십, but it may be the start of 2026. A last consonant may yet change.
        zeros = range(1 + _MOST_DIGITS_TO_COME * text[-1:].isdecimal())
        sounds = (phonemes_of(read_aloud(text + "0" * count)).rstrip(_CODAS) for count in zeros)
        return -_SOUND_WEIGHT * min(map(self._shortfalls.of_beginning, sounds))

    def fit(self, text: str) -> tuple[float, str]:
        """The shortfall of its best pronunciation, and that pronunciation."""
        # Pronouncing is the dearest part, and spaces hardly change it.
        if (letters := _GAP.sub("", text)) not in self._fits:
            self._fits[letters] = self._fit(text)
        return self._fits[letters]

    def _syllables_before_pauses(self, phonemes: str) -> set[int]:
        if not self.scores.pauses() or (path := align(self.scores, phonemes)) is None:
            return set()
        places = (state // 2 for state in states_in_pauses(self.scores, path))
        return {len(_VOWEL.findall(phonemes[:place])) for place in places}

    def _fit(self, text: str) -> tuple[float, str]:
        with suppress(SkopeError):
            usual = read_aloud(text).replace(",", " ")
            costs = {
                sound: _OTHER_READING_COST * (said.replace(",", " ") != usual)
                for sound, said in sounded_readings(text, _MOST_READINGS).items()
            }
            if hidden_joints(usual):
                costs.setdefault(phonemes_as_compounds(usual), 0.0)
            shortfall, phonemes = min((self._shortfalls.of_whole(s) + costs[s], s) for s in costs)
            return shortfall, phonemes if shortfall < inf else ""
        return inf, ""


def _syllables(text: str) -> int:
    return len(_SYLLABLE.findall(read_aloud(text)))
