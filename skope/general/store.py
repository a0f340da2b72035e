"""The imported dictionary on disk: a folder of arrays that are mapped, not read."""

import hashlib
import json
import shutil
import tempfile
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from skope.errors import SkopeError
from skope.hangul.sounds import RULES_FILE
from skope.resources import read_table

FORMAT = 1
WORD = np.dtype(
    [
        *(("left_id", "<u2"), ("right_id", "<u2"), ("cost", "<i2")),
        *(("left_edge", "u1"), ("right_edge", "u1"), ("is_bound", "?"), ("is_rare", "?")),
        ("text", "<u4"),
    ]
)
_MANIFEST = "manifest.json"


@dataclass(frozen=True)
class GeneralDictionary:
    words: NDArray[Any]
    """`WORD` records. `text` is the offset of a line in `texts`: spelling, then morphemes."""
    texts: NDArray[np.uint8]
    keys: NDArray[np.uint64]
    """The sorted hashes of the bodies. Each has an item in `key_words` and in `key_matches`."""
    key_words: NDArray[np.uint32]
    key_matches: NDArray[np.uint8]
    morpheme_matrix: NDArray[np.int16]
    phoneme_matrix: NDArray[np.uint8]
    open_classes: dict[str, list[int]]
    """For each tag of unlisted words: its left id, and its right ids without and with a coda."""

    def entry(self, number: int) -> tuple[str, list[tuple[str, str]]]:
        """A word's spelling, and its morphemes with their Sejong tags."""
        start = int(self.words["text"][number])
        end = int(self.words["text"][number + 1]) if number + 1 < len(self.words) else None
        spelling, *parts = self.texts[start:end].tobytes().decode().split()
        return spelling, [(form, tag) for form, _, tag in (p.rpartition("/") for p in parts)]


_ARRAYS = [field.name for field in fields(GeneralDictionary) if field.name != "open_classes"]


def save(dictionary: GeneralDictionary, folder: Path) -> None:
    """Replace the dictionary in `folder`. Until the new one is whole, the old one stays."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
        fresh = Path(scratch) / "new"
        fresh.mkdir()
        for name in _ARRAYS:
            np.save(fresh / f"{name}.npy", getattr(dictionary, name))
        manifest = {"version": _version(), "open_classes": dictionary.open_classes}
        (fresh / _MANIFEST).write_text(json.dumps(manifest), encoding="utf-8")
        if folder.exists():
            shutil.move(folder, Path(scratch) / "old")
        fresh.rename(folder)


def load(folder: Path) -> GeneralDictionary:
    if not folder.is_dir():
        raise SkopeError("no general dictionary is imported yet: run `skope lexicon import`")
    try:
        manifest = json.loads((folder / _MANIFEST).read_text(encoding="utf-8"))
        if manifest["version"] != _version():
            raise ValueError("another version of SKOPE made it")
        arrays = {n: np.asarray(np.load(folder / f"{n}.npy", mmap_mode="r")) for n in _ARRAYS}
        return GeneralDictionary(**arrays, open_classes=manifest["open_classes"])
    except (OSError, ValueError, LookupError, TypeError, EOFError) as error:
        raise SkopeError(
            f"the general dictionary in {folder} cannot be used ({error}): "
            "run `skope lexicon import` again"
        ) from error


def _version() -> str:
    """The keys and the phoneme matrix are stale once the sound rules change."""
    rules = repr([row.cells for row in read_table(RULES_FILE)])
    return f"{FORMAT}-{hashlib.sha256(rules.encode()).hexdigest()[:12]}"
