"""A parse, drawn as SVG: morphs along the bottom, each under the categories that it builds."""

import re
from collections.abc import Sequence
from html import escape
from unicodedata import east_asian_width

from skope.syntax.trees import Tree, Twig

_LETTER_WIDTH = 7.3
_WORD_LETTER_WIDTH = 9.0
_LINE = 14
_ROW_GAP = 24
_GAP = 14
_MARGIN = 16
_WORD_HEIGHT = 30
_NOT_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_STYLE = (
    "text{text-anchor:middle;font:12px monospace;fill:#1f2328}"
    ".word{font:bold 17px sans-serif;fill:#0550ae}.skipped{fill:#8c959f;font-weight:normal}"
    ".role{font:italic 12px sans-serif;fill:#953800;text-anchor:start}"
    "path{fill:none;stroke:#8c959f}.functor{stroke:#1f2328;stroke-width:1.6}"
)


def to_svg(trees: Sequence[Tree]) -> str:
    """A dark line leads to the functor, and a light one to the argument.

    A role stands over the part that fills it, and skipped morphs are grey.
    """
    canvas = _Canvas()
    top = min((canvas.draw(tree)[1] for tree in trees), default=0.0) - _MARGIN
    left, right = canvas.left - _MARGIN, canvas.right + _MARGIN
    size = f'width="{right - left:.0f}" height="{_WORD_HEIGHT + _MARGIN - top:.0f}"'
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" {size}>',
            f'<style>{_STYLE}</style><rect {size} fill="white"/>',
            f'<g transform="translate({-left:.0f} {-top:.0f})">',
            *canvas.elements,
            "</g></svg>\n",
        ]
    )


class _Canvas:
    """Leaves stand on the line y = 0, and trees grow upward from there."""

    def __init__(self) -> None:
        self.elements: list[str] = []
        self.left = self.right = self._next_column = 0.0

    def draw(self, tree: Tree) -> tuple[float, float]:
        """Draw a tree to the right of all before it, and return the top centre of its root."""
        lines = [str(tree.category.result)]
        lines += [f"{side}{{{', '.join(labels)}}}" for side, labels in tree.category.needs]
        width = _LETTER_WIDTH * max(map(len, lines))
        if isinstance(tree, Twig):
            for morph in tree.leaf.before:
                self._word(morph.text, "word skipped")
            x, bottom = self._word(tree.leaf.morph.text, "word", width), 0.0
            for morph in tree.leaf.after:
                self._word(morph.text, "word skipped")
        else:
            tops = [self.draw(child) for child in tree.children]
            x, bottom = (tops[0][0] + tops[1][0]) / 2, min(y for _, y in tops) - _ROW_GAP
            bar = bottom + _ROW_GAP / 4
            for child, (child_x, child_y) in zip(tree.children, tops, strict=True):
                kind = "functor" if child is tree.functor else "argument"
                line = f"M{x:.0f} {bar:.0f}H{child_x:.0f}V{child_y:.0f}"
                self.elements.append(f'<path class="{kind}" d="{line}"/>')
                role = tree.slot.role
                filler = tree.functor if role.startswith("<") else tree.argument
                if child is filler and role not in ("=", "_"):
                    self._text(role.lstrip("<"), child_x + 4, bar + 13, "role")
                    self.right = max(self.right, child_x + _LETTER_WIDTH * len(role))
        for number, line in enumerate(reversed(lines)):
            self._text(line, x, bottom - number * _LINE, "category")
        self.left, self.right = min(self.left, x - width / 2), max(self.right, x + width / 2)
        return x, bottom - len(lines) * _LINE

    def _word(self, text: str, kind: str, least_width: float = 0.0) -> float:
        cells = sum(1 + (east_asian_width(character) in "WF") for character in text)
        width = max(least_width, cells * _WORD_LETTER_WIDTH) + _GAP
        x, self._next_column = self._next_column + width / 2, self._next_column + width
        self.right = max(self.right, self._next_column)
        self._text(text, x, _WORD_HEIGHT - 6, kind)
        return x

    def _text(self, text: str, x: float, y: float, kind: str) -> None:
        shown = escape(_NOT_IN_XML.sub("\ufffd", text))
        self.elements.append(f'<text class="{kind}" x="{x:.0f}" y="{y:.0f}">{shown}</text>')
