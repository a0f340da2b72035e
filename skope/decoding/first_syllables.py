"""Notices a name that may be only a part of the one that was said: 면, for 도면."""

from collections.abc import Collection, Sequence
from itertools import takewhile

import numpy as np

from skope.acoustic.clip import ScoredClip
from skope.dictionary.dictionary import Word
from skope.engine import Reading
from skope.general.everyday import everyday
from skope.hangul.letters import is_syllable
from skope.speech.audio import SAMPLE_RATE

_OPENING = SAMPLE_RATE // 50
_LOUD_SHARE_OF_MEAN = 0.5


def may_have_lost_a_syllable(
    reading: Reading, clip: ScoredClip, words: Sequence[Word], new: Collection[int]
) -> bool:
    """`new` has the places of the morphs that are to be written, as a new name is."""
    known = {word.morpheme.lemma for word in words}
    tails = {name[1:] for name in known if len(name) > 1}
    for place, morph in enumerate(reading.morphs):
        name, is_new = morph.morpheme.lemma, place in new
        if not (is_new or name in known or morph.morpheme.tag.startswith("noun.name")):
            continue
        if is_syllable(name[0]) and len(name) == 1 and (is_new or name in tails):
            return True
        if not place and _begins_in_mid_sound(clip):
            return True
        # The 자 of a new 미납자 is also a word that people start a sentence with.
        after = reading.morphs[place + 1 : place + 2]
        if is_new and any(own in reading.skipped and len(own.text) == 1 for own in after):
            return True
        if is_new and _follows_stray_words(reading, place):
            return True
        before = reading.morphs[place - 1]
        # Such a syllable adds nothing to the meaning, so the search finds it cheap to hear one.
        is_skipped = before in reading.skipped
        is_idle = place and (is_skipped or before.morpheme.tag == "particle.focus")
        # 사진만 before a new 여름휴가 is common, and 만여 begins no word as 도장 does.
        may_begin_it = is_skipped or (name not in known and _begins_with_a_noun(before.text + name))
        may_be_an_end = before.text + name in known or (is_new and may_begin_it)
        if is_idle and len(before.text) == 1 and may_be_an_end:
            return True
    return False


def _follows_stray_words(reading: Reading, place: int) -> bool:
    """A remark may open a request, but one inside it is likelier the name's start, misheard."""
    stray = list(takewhile(reading.skipped.__contains__, reversed(reading.morphs[:place])))
    return len(stray) < place and any(morph.morpheme.sense != "filler" for morph in stray)


def _begins_with_a_noun(text: str) -> bool:
    return any(text[:end] in everyday().nouns for end in range(2, len(text) + 1))


def _begins_in_mid_sound(clip: ScoredClip) -> bool:
    """Whether the recording began too late. A steady noise is as loud at the clip's quietest."""
    usable = len(clip.samples) // _OPENING * _OPENING
    levels = clip.samples[:usable].reshape(-1, _OPENING).std(axis=1)
    floor = np.percentile(levels, 10)
    return bool(levels[0] > max(3 * floor, floor + _LOUD_SHARE_OF_MEAN * levels.mean()))
