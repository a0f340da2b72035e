"""Builds the phonetic forms of a morpheme: each spelling, with each sound its edges can take."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from skope.dictionary.entries import Form, Morpheme, Tag
from skope.dictionary.inflection import Inflection, Spelling, inflect
from skope.dictionary.junctions import INSERTING, OPEN_END, OPEN_START, SoundPair, edge
from skope.hangul.letters import CONSONANTS, SILENT, is_syllable, strip_marks, to_letters
from skope.hangul.sounds import count_joints, onset_conditions, sound_inside

_PARTS = re.compile(f"([{CONSONANTS}{SILENT}]?)(.*?)([{CONSONANTS}]*)")
_ANY_NOUN_SHAPE = frozenset({"vowel", "rieul", "consonant"})
_UI = SILENT + "ㅡㅣ"
_SINO = frozenset({"bound", "sino"})
_ANY: frozenset[str] = frozenset()

Joints = Sequence[frozenset[str]]


def is_pronounceable(text: str) -> bool:
    return bool(text.strip()) and all(is_syllable(c) or c == " " for c in text)


def literal_form(morpheme: Morpheme) -> Form:
    """The form of text that crosses the lattice whole. Nobody can say which particle it takes."""
    return Form(morpheme, "", "", frozenset(), _ANY_NOUN_SHAPE, OPEN_START, OPEN_END, False, True)


def paradigms_of(morpheme: Morpheme, tags: Mapping[str, Tag]) -> Sequence[str]:
    if morpheme.paradigm:
        return [morpheme.paradigm]
    if morpheme.right_tag:
        return tags[morpheme.right_tag].paradigms[:1]
    return tags[morpheme.tag].paradigms


class FormBuilder:
    def __init__(
        self,
        tags: Mapping[str, Tag],
        inflections: Sequence[Inflection],
        sound_pairs: Iterable[SoundPair],
    ) -> None:
        self._tags = tags
        self._inflections = inflections
        # Right and left edges never share a name, as only left ones are bound or free.
        self._edges: dict[str, list[str]] = defaultdict(list)
        names = {name for pair in sound_pairs for name in (pair.right_sound, pair.left_sound)}
        for name in sorted(names):
            self._edges[name.partition(">")[0] + ">"].append(name)

    def forms(self, morpheme: Morpheme, said: str = "", joints: Joints | None = None) -> list[Form]:
        """`said` is how the morpheme reads in Hangul, where that is not its lemma. `joints` has
        the conditions between its syllables. Without them, it may be Sino-Korean or a compound."""
        said = said or morpheme.lemma
        if not is_pronounceable(said):
            return [literal_form(morpheme)]
        left, right = self._tags[morpheme.tag], self._tags[morpheme.right_tag or morpheme.tag]
        joints = _guess_joints(said) if joints is None else joints
        return [
            form
            for spelling in self.spellings(morpheme, said)
            for form in self._sound(morpheme, spelling, joints, left, right)
        ]

    def spellings(self, morpheme: Morpheme, said: str) -> list[Spelling]:
        paradigms = paradigms_of(morpheme, self._tags)
        return inflect(to_letters(said.replace(" ", "")), paradigms, self._inflections)

    def _sound(
        self, morpheme: Morpheme, spelling: Spelling, joints: Joints, left: Tag, right: Tag
    ) -> Iterator[Form]:
        letters, wants, offers = spelling
        spoken = _sayings(letters, joints, left)
        for whole in dict.fromkeys([letters, *spoken]):
            parts = _PARTS.fullmatch(whole)
            assert parts is not None
            onset, body, coda = parts.groups()
            conditions = onset_conditions(body, bound=left.spacing == "bound")
            if onset == SILENT and left.spacing != "bound" and body.startswith(("ㅣ", "y")):
                conditions = INSERTING
            for left_sound in self._edges[edge(onset or SILENT, conditions, "")]:
                for right_sound in self._edges[edge(coda, [right.condition], "")]:
                    sounded = left_sound.partition(">")[2] + body + right_sound.partition(">")[2]
                    if phonemes := strip_marks(sounded):
                        yield Form(
                            morpheme,
                            letters,
                            phonemes,
                            wants,
                            offers,
                            left_sound,
                            right_sound,
                            spoken=whole in spoken,
                            written=phonemes == strip_marks(letters),
                        )


def _guess_joints(said: str) -> Joints:
    """Both changes are allowed, never required: 일정 may be 일쩡, and 가족여행 가종녀행."""
    return [
        INSERTING if letters.startswith(SILENT + "y") else _SINO if letters[0] in "ㄷㅅㅈ" else _ANY
        for letters in map(to_letters, said.replace(" ", "")[1:])
    ]


def _sayings(letters: str, joints: Joints, tag: Tag) -> list[str]:
    """As the spelling suggests, and as the joints say. Article 5 lets 의 be 이 inside a word, and
    the particle 의 be 에."""
    if tag.spacing == "bound":
        if letters == _UI:
            return [letters, SILENT + "ㅔ"]
        # An ending loses syllables at its start, and a stem at its end.
        joints = joints[max(len(joints) - count_joints(letters), 0) :]
    ways = dict.fromkeys([sound_inside(letters), sound_inside(letters, joints)])
    weakened = (way[:1] + way[1:].replace(_UI, SILENT + "ㅣ") for way in ways)
    return list(dict.fromkeys([*ways, *weakened]))
