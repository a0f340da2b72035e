"""Seeded fuzzing of the readers. SKOPE_FUZZ_EXAMPLES makes it longer."""

import os
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from skope.acoustic.scores import UNITS, FrameScores
from skope.decoding.heard import SpeechAnalyser
from skope.decoding.language import language_of
from skope.dictionary.sources import read_sources
from skope.errors import LimitExceeded, SourceError
from skope.hangul.letters import PHONEMES
from skope.lattice import Joint, Node, PhonemeArc, PhonemeLattice
from skope.resources import GRAMMARS, LEXICON
from skope.syntax.grammar import read_grammar
from skope.typed import read_text

fuzz = settings(
    max_examples=int(os.environ.get("SKOPE_FUZZ_EXAMPLES", "40")),
    deadline=None,
    derandomize=True,
    suppress_health_check=list(HealthCheck),
)
EDITS = st.lists(
    st.tuples(
        st.integers(0, 10**6), st.integers(0, 4), st.text("[]{}()\\/:|+~@%?*^>. \n가a1", max_size=3)
    ),
    min_size=1,
    max_size=3,
)


def mutated(path, edits):
    text = "\n".join(line for line in path.read_text("utf-8").split("\n") if line[:1] != "#")
    for place, length, inserted in edits:
        start = place % len(text)
        text = text[:start] + inserted + text[start + length :]
    return text


def assert_costs_ascend(engine, analysis):
    for attempt in engine.attempts(analysis):
        costs = [round(reading.cost, 6) for reading in attempt]
        assert costs == sorted(costs)


@fuzz
@given(st.text("aeiouywkghpctslmnrdRTQ-./ 1,()'\"를파", max_size=30))
def test_any_romanised_text_is_a_lattice_that_leads_forward(engine, text):
    with suppress(LimitExceeded):
        lattice = read_text(text)
        for start, node in enumerate(lattice.nodes):
            assert all(arc.end > start for arc in (*node.phonemes, *node.literals))
        assert_costs_ascend(engine, engine.analyze(lattice))


@fuzz
@given(st.lists(st.text(PHONEMES, min_size=1, max_size=8), max_size=14))
def test_any_lattice_is_parsed_or_refused(engine, columns):
    arcs = [tuple(PhonemeArc(p, at + 1) for p in column) for at, column in enumerate(columns)]
    lattice = PhonemeLattice(tuple(Node(Joint.UNMARKED, leaving) for leaving in (*arcs, ())))
    with suppress(LimitExceeded):
        assert_costs_ascend(engine, engine.analyze(lattice))


@pytest.fixture(scope="module")
def analyser(engine):
    return SpeechAnalyser(engine.dictionary, language_of(engine))


@fuzz
@given(st.integers(0, 2**32), st.integers(1, 25), st.floats(0.1, 12))
def test_any_frame_scores_are_parsed_or_refused(engine, analyser, seed, frames, sharpness):
    logits = np.random.default_rng(seed).normal(0, sharpness, (frames, len(UNITS) + 1))
    log_probs = logits - np.logaddexp.reduce(logits, axis=1, keepdims=True)
    with suppress(LimitExceeded):
        assert_costs_ascend(engine, analyser.analyze(FrameScores(log_probs.astype("f4"), 0.02)))


@fuzz
@given(
    st.sampled_from(["tags.txt", "inflection.txt", "connectivity.txt", "quantities.words"]), EDITS
)
def test_a_damaged_lexicon_is_read_or_reported(tmp_path, name, edits):
    for source in (LEXICON / "korean").iterdir():
        text = mutated(source, edits if source.name == name else [])
        (tmp_path / source.name).write_text(text, encoding="utf-8")
    try:
        assert read_sources([tmp_path]).morphemes
    except SourceError as error:
        assert str(error).startswith(str(tmp_path))


@fuzz
@given(st.sampled_from(sorted((GRAMMARS / "korean").glob("*.grammar"))), EDITS)
def test_a_damaged_grammar_is_read_or_reported(tmp_path, damaged, edits):
    for source in (GRAMMARS / "korean").glob("*.grammar"):
        text = mutated(source, edits if source == damaged else [])
        (tmp_path / source.name).write_text(text, encoding="utf-8")
    try:
        assert read_grammar([tmp_path, GRAMMARS / "shell"]).roots
    except SourceError as error:
        assert ".grammar:" in str(error)
