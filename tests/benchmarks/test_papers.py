from itertools import islice

import skope
from benchmarks.papers import lattice_test, sample_run
from benchmarks.papers.commands import commands
from benchmarks.papers.confusion import aligned
from benchmarks.papers.mutation import Mutator, spoken_units
from skope.syntax.table import Table


def test_alignment_tells_the_three_kinds_of_error_apart():
    pairs = [pair for pair in aligned("ㄱㅏㄴㅜㅁㅣㅅ", "ㅋㅏㅜㅁㅣㅅㅡ") if pair[0] != pair[1]]
    assert pairs == [("-", "ㅡ"), ("ㄴ", "-"), ("ㄱ", "ㅋ")]


def test_a_mutated_lattice_holds_the_truth_and_does_not_give_it_away():
    units = spoken_units("지울 수 있는 파일들을 보여라")
    positions = Mutator(0).mutated(units)
    assert all(unit in position for unit, position in zip(units, positions, strict=True))
    assert {cost for position in positions for cost in position.values()} == {0.0}
    assert sum(len(position.keys() - {"ㅐ"}) for position in positions) == round(2.3 * len(units))


def test_the_judge_passes_a_command_and_fails_another(engine, tmp_path):
    command, other = islice(commands("test", engine, tmp_path), 2)
    positions = Mutator(0).mutated(spoken_units(command.text), alternatives=1)
    analysis = engine.analyze(skope.PhonemeLattice.of_alternatives(positions), command.names)
    assert lattice_test.holds(analysis.lattice(10), command.right.morphs)
    assert not lattice_test.holds(analysis.lattice(10), other.right.morphs)
    assert len(list(lattice_test.judged(engine, analysis, "relaxation", command))) == 3
    assert not list(lattice_test.judged(engine, analysis, "relaxation", other))


def test_with_the_published_parameters_nodes_die_away(engine):
    lattice = engine.analyze(skope.read_text(sample_run.SENTENCE)).lattice(10)
    parameters = sample_run.SETTINGS["Lee, Lee and Lee"]
    first, *_, last = sample_run.trace(Table(lattice, engine.grammar), parameters)
    assert 0 < last.nodes < first.nodes / 2
