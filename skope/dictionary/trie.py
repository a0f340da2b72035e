"""The trie over phonetic forms."""

from collections.abc import Iterable

from skope.dictionary.entries import Form


class Trie:
    __slots__ = ("children", "forms")

    def __init__(self) -> None:
        self.children: dict[str, Trie] = {}
        self.forms: list[Form] = []

    @classmethod
    def of(cls, forms: Iterable[Form]) -> "Trie":
        root = cls()
        for form in forms:
            node = root
            for phoneme in form.phonemes:
                if phoneme not in node.children:
                    node.children[phoneme] = cls()
                node = node.children[phoneme]
            node.forms.append(form)
        return root
