"""The parser's work, drawn: the categorial tree, and the triangular table."""

from collections.abc import Iterator

from rich.text import Text

from dinx.terminal.views.screen import Drawing, padded, plain
from skope.engine import Reading
from skope.syntax.trees import Tree, Twig, leaves

SHADES = "░▒▓█"
_LABEL_WIDTH = 9


def categorial_tree(tree: Tree, role: str = "", lead: str = "", below: str = "") -> Iterator[Text]:
    """A line for each node. An argument bears the role that it fills."""
    line = Text.assemble((lead, "dim"), str(tree.category))
    if isinstance(tree, Twig):
        line.append(" ").append(plain(tree.leaf.morph.text, "bold cyan"))
    yield line.append(f"  {role}" if role.isalpha() else "", "dim")
    if not isinstance(tree, Twig):
        for child, joint, rest in zip(tree.children, ("├ ", "└ "), ("│ ", "  "), strict=True):
            filled = tree.slot.role if child is tree.argument else ""
            yield from categorial_tree(child, filled, below + joint, below + rest)


def triangular_table(reading: Reading) -> Drawing:
    """Row i and column j hold what runs from morph i to morph j, shaded by its activation."""
    strongest: dict[tuple[int, int], float] = {}
    for constituent, activation in reading.activations.items():
        span = constituent.start, constituent.end
        strongest[span] = max(activation, strongest.get(span, 0.0))
    peak = max(strongest.values(), default=1.0)
    chosen = {span for tree in reading.trees for span in _spans(tree)}

    def cell(span: tuple[int, int], width: int) -> Text:
        if span not in strongest and span not in chosen:
            return Text("·".ljust(width), "dim")
        level = int(strongest.get(span, peak) / peak * len(SHADES))
        return Text(SHADES[min(level, len(SHADES) - 1)] * width, "cyan" if span in chosen else "")

    def draw(width: int) -> Iterator[Text]:
        morphs = reading.morphs
        each = 2 if _LABEL_WIDTH + 2 * len(morphs) <= width else 1
        for index, first in enumerate(morphs):
            label = padded(plain(first.text), _LABEL_WIDTH - 1)
            cells = (cell((first.start, last.end), each) for last in morphs[index:])
            yield Text.assemble(label, " " * (1 + each * index), *cells)

    return draw


def _spans(tree: Tree) -> Iterator[tuple[int, int]]:
    first, *_ = found = list(leaves(tree))
    last = found[-1]
    yield (*first.before, first.morph)[0].start, (last.morph, *last.after)[-1].end
    if not isinstance(tree, Twig):
        for child in tree.children:
            yield from _spans(child)
