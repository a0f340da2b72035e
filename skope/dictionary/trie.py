"""The trie over phonetic forms."""

from collections import defaultdict
from collections.abc import Sequence

from skope.dictionary.entries import Form


class Trie:
    """A node branches when it is first visited, since a request visits few of them."""

    __slots__ = ("_below", "_children", "_depth", "forms")

    def __init__(self, forms: Sequence[Form], depth: int = 0) -> None:
        self._below, self._depth = forms, depth
        self._children: dict[str, Trie] | None = None
        self.forms = [form for form in forms if len(form.phonemes) == depth]
        """Those that end here."""

    @property
    def children(self) -> dict[str, "Trie"]:
        if self._children is None:
            by_next: dict[str, list[Form]] = defaultdict(list)
            for form in self._below:
                by_next[form.phonemes[self._depth : self._depth + 1]].append(form)
            self._children = {p: Trie(forms, self._depth + 1) for p, forms in by_next.items() if p}
        return self._children
