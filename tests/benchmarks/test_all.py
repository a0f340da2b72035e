from pathlib import Path

from benchmarks.all import BENCHMARKS, ROOT, command_of, run

INPUTS = dict.fromkeys(["data", "eval", "voices", "work", "dinx"], "given")


def test_each_benchmark_names_files_that_exist():
    for name in BENCHMARKS:
        own_files = [a for a in command_of(name, INPUTS) if a.startswith(("benchmarks/", "tests/"))]
        assert own_files and all(Path(ROOT, file).is_file() for file in own_files), name


def test_a_benchmark_without_its_inputs_says_which_it_needs():
    assert run("overheard", {"data": "given"}, only_list=False) == "skipped: needs --eval"
