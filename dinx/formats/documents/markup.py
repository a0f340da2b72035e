"""The text in the XML of hwpx, docx, pptx and OpenDocument, which all mark it in much the same way.

Elements are known by their local names. Text is taken in the order that it is stored, and the
runs of a paragraph are joined, since editors cut words in two wherever a style changes.
"""

from collections.abc import Callable
from xml.parsers import expat

from dinx.formats.documents.document import DEEPEST_NESTING
from dinx.formats.documents.paragraphs import Paragraphs

_PARAGRAPHS = frozenset({"p", "h"})
_ROWS = frozenset({"tr", "table-row"})
_CELLS = frozenset({"tc", "table-cell"})
# A second copy for older programs, and text that a tracked change has taken out.
_PASSED_OVER = frozenset({"Fallback", "del", "moveFrom", "tracked-changes", "tabs", "tabLst"})
_SPELLED = {
    **dict.fromkeys(("br", "cr", "lineBreak", "line-break"), "\n"),
    **dict.fromkeys(("nbSpace", "fwSpace", "s"), " "),
    **dict.fromkeys(("noBreakHyphen", "hyphen", "hypen"), "-"),
    "tab": "\t",
}
# Hancom's `mainText` is a word with a note above it, and `subText` is that note.
_TEXTS = frozenset({"t", "mainText", "subText"})


class TooDeep(ValueError):
    """Elements are nested past the limit."""


def read_markup(xml: bytes, paragraphs: Paragraphs, is_bare: bool = False) -> None:
    """With `is_bare`, text stands directly in a paragraph, and not in `t` elements within it."""
    reader = _Reader(paragraphs, is_bare)
    parser = _parser(reader.start)
    parser.EndElementHandler = reader.end
    parser.CharacterDataHandler = reader.characters
    parser.Parse(xml, True)


def attributes_of(xml: bytes, element: str) -> list[dict[str, str]]:
    """The attributes of each element that has this local name, in order."""
    found: list[dict[str, str]] = []

    def start(name: str, attributes: dict[str, str]) -> None:
        if name.rpartition(":")[2] == element:
            found.append(attributes)

    _parser(start).Parse(xml, True)
    return found


def _parser(start: Callable[[str, dict[str, str]], None]) -> expat.XMLParserType:
    def refuse(*_: object) -> None:
        raise ValueError("no document declares entities, and they can expand without end")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EntityDeclHandler = refuse
    return parser


class _Reader:
    def __init__(self, paragraphs: Paragraphs, is_bare: bool) -> None:
        self._paragraphs, self._is_bare = paragraphs, is_bare
        self._elements: list[str] = []
        # A footnote or a text box opens a paragraph in the middle of another.
        self._open: list[list[str]] = [[]]
        self._passed_over = 0
        self._is_deleted = False

    def start(self, name: str, attributes: dict[str, str]) -> None:
        name = name.rpartition(":")[2]
        self._elements.append(name)
        if len(self._elements) > DEEPEST_NESTING:
            raise TooDeep
        if self._passed_over or name in _PASSED_OVER:
            self._passed_over += 1
        elif name in _PARAGRAPHS:
            self._open.append([])
        elif name in _ROWS:
            self._flush()
            self._paragraphs.start_row()
        elif name in _CELLS:
            self._paragraphs.start_cell()
        elif name in _SPELLED:
            self._open[-1].append(_SPELLED[name])
        elif name == "compose":
            self._open[-1].append(attributes.get("composeText", ""))
        elif name == "textart":
            self._paragraphs.add(attributes.get("text", "").replace("␍␊", "\n"))
        elif name in ("deleteBegin", "deleteEnd"):
            self._is_deleted = name == "deleteBegin"

    def end(self, _: str) -> None:
        name = self._elements.pop()
        if self._passed_over:
            self._passed_over -= 1
        elif name in _PARAGRAPHS:
            self._flush()
            self._open.pop()
        elif name in _ROWS:
            self._paragraphs.end_row()

    def characters(self, text: str) -> None:
        is_text = len(self._open) > 1 if self._is_bare else self._elements[-1] in _TEXTS
        if is_text and not (self._passed_over or self._is_deleted):
            self._open[-1].append(f"({text})" if self._elements[-1] == "subText" else text)

    def _flush(self) -> None:
        self._paragraphs.add("".join(self._open[-1]))
        self._open[-1].clear()
