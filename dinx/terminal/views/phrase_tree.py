"""A reading at a glance: its words coloured by role, its morphemes, and its tree of phrases."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from rich.text import Text

from dinx.meaning.glance import mood_of
from dinx.terminal.views.screen import columns, plain
from dinx.wording import tr
from skope.engine import Reading
from skope.meaning.frames import FRAGMENTS, Frame

_ACTION, _WHAT, _WHERE, _WHICH, _HOW = "bold", "cyan", "green", "magenta", "blue"
_SKIPPED = "dim strike"

# The roles that make a phrase of their own. Any other stays with the phrase that it is in.
_ROLES = {
    "after": ("먼저", "first", _ACTION),
    "withdrawn": ("취소한 말", "withdrawn", "dim"),
    "theme": ("무엇을", "what", _WHAT),
    "aspect": ("무엇을", "what", _WHAT),
    "target": ("무엇을", "what", _WHAT),
    "other": ("무엇과", "with", _WHAT),
    "text": ("글", "text", _WHAT),
    "mode": ("권한", "permission", _WHAT),
    "goal": ("어디로", "where to", _WHERE),
    "bin": ("어디로", "where to", _WHERE),
    "place": ("어디에", "where", _WHERE),
    "source": ("어디서", "where from", _WHERE),
    "party": ("누구에게", "for whom", _WHERE),
    "which": ("어떤", "which", _WHICH),
    "of": ("무엇의", "of", _WHICH),
    "among": ("그중에서", "among", _WHICH),
    "scope": ("범위", "scope", _WHICH),
    "limit": ("몇 개", "how many", _WHICH),
    "order": ("순서", "order", _HOW),
    "manner": ("어떻게", "how", _HOW),
}
_UNDIVIDED = ("which", "scope", "limit", "order", "withdrawn")
_NAMING_VERBS = ("rename", "replace")


@dataclass
class _Phrase:
    label: str
    style: str
    words: list[range]
    """Each word is the indexes of its morphs."""
    children: list["_Phrase"] = field(default_factory=list)

    def walk(self) -> Iterator["_Phrase"]:
        yield self
        for child in self.children:
            yield from child.walk()


class Phrases:
    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        starts = [i for i, piece in enumerate(reading.spelling) if i == 0 or piece.startswith(" ")]
        self._words = list(map(range, starts, [*starts[1:], len(reading.spelling)]))
        frame = reading.frame
        skipped = set(reading.skipped)
        parsed = [w for w in self._words if any(reading.morphs[i] not in skipped for i in w)]
        self._root = _phrase(frame, _root_label(frame), _ACTION, parsed)
        self._styles = {word: p.style for p in self._root.walk() for word in p.words}

    def request(self) -> Text:
        return self._spelled(self._words)

    def morphemes(self) -> Text:
        morphs = self._reading.morphs
        return Text(" ").join(
            Text("+", "dim").join(plain(morphs[index].text, "not dim") for index in word)
            for word in self._words
        )

    def tree(self) -> list[Text]:
        return columns(self._branches(self._root, "", ""))

    def _branches(self, phrase: _Phrase, lead: str, below: str) -> Iterator[tuple[Text, Text]]:
        words = self._spelled(phrase.words) if phrase.words else Text("·", "dim")
        yield Text.assemble((lead, "dim"), words), Text(phrase.label, "dim")
        for child in phrase.children:
            joint, rest = ("└─ ", "   ") if child is phrase.children[-1] else ("├─ ", "│  ")
            yield from self._branches(child, below + joint, below + rest)

    def _spelled(self, words: list[range]) -> Text:
        spelling = self._reading.spelling
        return Text(" ").join(
            plain(
                "".join(spelling[word.start : word.stop]).strip(), self._styles.get(word, _SKIPPED)
            )
            for word in words
        )


def _root_label(frame: Frame) -> str:
    labels = {"question": tr("물음", "question"), "action": tr("동작", "action"), "": ""}
    return labels[mood_of(frame)]


def _phrase(frame: Frame, label: str, style: str, words: list[range]) -> _Phrase:
    phrase = _Phrase(label, style, words)
    for role, filler in frame.slots:
        inside = [word for word in phrase.words if word.start in range(*filler.span)]
        is_piece = frame.head == FRAGMENTS
        # A verb's span takes in its arguments, so such a filler may hold every word.
        if not inside or inside == words or not (role in _ROLES or is_piece):
            continue
        korean, english, colour = ("조각", "fragment", _WHAT) if is_piece else _ROLES[role]
        if role == "goal" and frame.head in _NAMING_VERBS:
            korean, english = "무엇으로", "to what"
        if role in _UNDIVIDED:
            child = _Phrase(tr(korean, english), colour, inside)
        else:
            child = _phrase(filler, tr(korean, english), colour, inside)
        phrase.children.append(child)
        phrase.words = [word for word in phrase.words if word not in inside]
    return phrase
