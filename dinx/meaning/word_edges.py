"""Where a reading puts the edges of its names and words, for comparing with what was typed."""

import unicodedata
from collections.abc import Sequence
from itertools import pairwise, takewhile

from dinx.meaning.glance import words_put_in
from skope.engine import Reading
from skope.morphology.lattice import Morph

_ENDING_A_WORD = ("suffix", "particle.focus", "noun.counter")
# In nats. A guess costs this much more than a word of the lexicon that has four syllables.
_UNLIKELY_REGRET = 6.5


def cuts_a_new_word(reading: Reading, new_names: Sequence[str]) -> bool:
    """Whether the end of a word to be written was taken for a word: 푸들, 태권도, _발행."""
    written = words_put_in(reading)
    words = [morph.morpheme for morph in reading.morphs]
    return any(
        name.lemma in written.union(new_names)
        # A word that comes twice may name the files too, as in 공문 폴더에 공문들 넣어.
        # Before 로 it is the one to be written.
        and (sum(word.lemma == name.lemma for word in words) == 1 or beyond.sense == "to")
        and (after.tag.startswith(_ENDING_A_WORD) or after.sense == "title")
        # The 도 of 일기도 만들어 is a particle, as it ends its phrase.
        and not (after.tag == "particle.focus" and not beyond.tag.startswith("particle"))
        for name, after, beyond in zip(words, words[1:], words[2:], strict=False)
    )


def drops_a_word_of_a_name(reading: Reading, new_names: Sequence[str]) -> bool:
    """Whether a word that can be a new name's was passed over beside it: 우리 강아지, 급한 주문."""
    return any(
        (one in reading.skipped and _may_begin_a_name(one) and other.morpheme.lemma in new_names)
        or (_is_unknown(other, reading) and one.morpheme.lemma in new_names)
        for one, other in pairwise(reading.morphs)
    )


def _is_unknown(word: Morph, reading: Reading) -> bool:
    return word in reading.skipped and word.morpheme.sense == "guess"


def drops_a_lines_start(reading: Reading) -> bool:
    """Whether words just before a text in 라고 were read as others: 다음 주는 쉽니다라고 써."""
    written, morphs = words_put_in(reading), reading.morphs
    return any(
        text.morpheme.lemma in written
        and closing.morpheme.lemma.endswith("라고")
        and before.morpheme.sense != "filler"
        and (before in reading.skipped or before.morpheme.sense == "context")
        for before, text, closing in zip(morphs[1:], morphs[2:], morphs[3:], strict=False)
    )


def takes_a_names_first_word_for_files(reading: Reading, new_names: Sequence[str]) -> bool:
    """In 스크린샷은 캡처 모음 폴더에 넣어, the files have been said before 캡처."""
    words = [morph.morpheme for morph in reading.morphs]
    return any(
        particle.sense in ("topic", "object")
        and bare.sense in ("name", "known")
        and name.lemma in new_names
        and noun.sense == "folder"
        for particle, bare, name, noun in zip(*(words[n:] for n in range(4)), strict=False)
    )


def with_adverbs_after(reading: Reading, new_names: Sequence[str]) -> list[str]:
    """Each new name that an adverb follows, run together with it."""
    return [
        name.lemma + word.lemma
        for name, word in pairwise(morph.morpheme for morph in reading.morphs)
        if word.tag in ("adverb", "interjection") and name.lemma in new_names
    ]


def _may_begin_a_name(filler: Morph) -> bool:
    """The lexicon puts a cost on a filler that is more often something else."""
    word = filler.morpheme
    is_often_a_word = (word.sense, word.tag) == ("filler", "adverb") and word.cost > 0
    return is_often_a_word or word.sense in ("guess", "relative")


def takes_a_known_word_for_a_name(reading: Reading, new_names: Sequence[str]) -> bool:
    """With no word such as 이름 or 폴더 to mark it, 읽기전용 is hardly a new name."""
    is_marked = any(m.morpheme.sense in ("label", "folder", "called") for m in reading.morphs)
    unlikely = (morph for morph in reading.morphs if morph.regret > _UNLIKELY_REGRET)
    return not is_marked and any(morph.morpheme.lemma in new_names for morph in unlikely)


def drops_a_symbol(reading: Reading) -> bool:
    """The ★ of 이름에서 ★ 떼 is what goes, though elsewhere it would only be a flourish."""
    is_an_edit = any(part.head in ("trim", "replace", "affix") for part in reading.frame.walk())
    return is_an_edit and any(
        mark in reading.skipped and word not in reading.skipped
        for mark, word in pairwise(reading.morphs)
        if len(lemma := mark.morpheme.lemma) == 1 and unicodedata.category(lemma) == "So"
    )


def samples_in(reading: Reading) -> list[str]:
    """The names that are given as examples of a row, as the reading spells them."""
    likes = (frame for frame in reading.frame.walk() if frame.head == "like")
    return [reading.words(sample) for like in likes for sample in like.all("sample")]


def is_negated(reading: Reading) -> bool:
    return any(m.morpheme.sense == "negation" and m.morpheme.lemma == "안" for m in reading.morphs)


def names_with_verbs(reading: Reading) -> list[str]:
    """Each name that a verb follows at once, run together with the verb's first syllable."""
    return [
        name.lemma + verb.lemma[0]
        for name, verb in pairwise(morph.morpheme for morph in reading.morphs)
        if name.sense == "name" and not name.lemma.isascii()
        if verb.sense in ("look", "go", "cannot")
    ]


def spelled_verbs(reading: Reading) -> list[str]:
    """Each verb that was not passed over, as the reading spells it with its ending."""
    return [
        "".join(reading.spelling[place : place + 2]).strip()
        for place, morph in enumerate(reading.morphs)
        if morph.morpheme.tag == "verb.action" and morph not in reading.skipped
    ]


def parts_a_name_from_its_noun(reading: Reading) -> bool:
    """The 모임 of 발제문 지난모임 폴더 can be cut into a remark, but none stands before 폴더."""
    skipped = set(reading.skipped)
    for word, ending, noun in zip(*(reading.morphs[n:] for n in range(3)), strict=False):
        # 읽어보세요 파일 has a name, though it could be cut into a word and 이요.
        senses = [morph.morpheme.sense for morph in (word, ending, noun)]
        if senses in (["guess", "is", "file"], ["guess", "is", "folder"]) and ending in skipped:
            return True
    places = [f.span[1] for f in (each.get("name") for each in reading.frame.walk()) if f]
    for place in places:
        between = list(takewhile(skipped.__contains__, reading.morphs[place:]))
        noun = reading.morphs[place + len(between) :][:1]
        has_an_ending = any(m.morpheme.tag.startswith(("ending", "particle")) for m in between)
        if has_an_ending and any(morph.morpheme.sense in ("folder", "file") for morph in noun):
            return True
    return False


def fillers_in(reading: Reading) -> list[str]:
    words = (morph.morpheme for morph in reading.skipped)
    return [word.lemma for word in words if word.sense == "filler" and not word.lemma.isascii()]
