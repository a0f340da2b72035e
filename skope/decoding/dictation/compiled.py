"""An ARPA file's graph and automaton, kept in the cache so that they load at once."""

import hashlib
import tempfile
import zipfile
from contextlib import suppress
from dataclasses import fields
from pathlib import Path

import numpy as np

from skope.acoustic.scores import UNITS
from skope.decoding.dictation.automaton import Automaton
from skope.decoding.dictation.graph import Graph
from skope.decoding.dictation.units import BOUND
from skope.errors import SkopeError
from skope.hangul.sounds import RULES_FILE
from skope.ngram.arpa import read_arpa
from skope.ngram.model import BackoffModel
from skope.resources import cache_folder

_FORMAT = 1
_MODELS_KEPT = 4


def compile_model(model: BackoffModel) -> tuple[Graph, Automaton]:
    automaton = Automaton.compile(model)
    units = automaton.units.tolist()
    if all(unit.startswith(BOUND) for unit in units[1:]):
        raise SkopeError("The language model has no Hangul word, so nothing can be heard with it.")
    return Graph.compile(units, automaton.unigram_costs.tolist()), automaton


def load_compiled(arpa: Path) -> tuple[Graph, Automaton]:
    """A cached copy that is missing, stale or damaged is built anew."""
    with suppress(OSError, ValueError, KeyError, EOFError, RuntimeError, zipfile.BadZipFile):
        with _cached_path(arpa).open("rb") as file, np.load(file) as arrays:
            graph, automaton = (
                {field.name: arrays[f"{kind.__name__}.{field.name}"] for field in fields(kind)}
                for kind in (Graph, Automaton)
            )
        return Graph(**graph), Automaton(**automaton)
    compiled = compile_model(read_arpa(arpa))
    # With no room in the cache, the next load is only slower.
    with suppress(OSError):
        _store(compiled, _cached_path(arpa))
    return compiled


def _cached_path(arpa: Path) -> Path:
    digest = hashlib.sha256(arpa.read_bytes() + RULES_FILE.read_bytes() + UNITS.encode())
    return cache_folder() / "dictation" / f"v{_FORMAT}-{digest.hexdigest()[:16]}.npz"


def _store(compiled: tuple[Graph, Automaton], path: Path) -> None:
    arrays = {
        f"{type(part).__name__}.{field.name}": getattr(part, field.name)
        for part in compiled
        for field in fields(part)
    }
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        np.savez(Path(folder) / path.name, **arrays)
        (Path(folder) / path.name).replace(path)
    by_age = sorted(path.parent.glob("*.npz"), key=lambda file: file.stat().st_mtime)
    for old in by_age[:-_MODELS_KEPT]:
        old.unlink()
