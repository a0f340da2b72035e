"""Run the benchmarks behind docs/figures.md, one after another, and say which ran.

    python benchmarks/all.py [NAME...] [--data DATA] [--eval EVAL] [--voices VOICES] [--list]

With no names it runs them all, which takes hours. One whose inputs were not given is skipped.
"""

import argparse
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from string import Formatter

ROOT = Path(__file__).parents[1]

# Each is a module of this folder with its arguments.
BENCHMARKS = {
    "real-requests": "real_requests {data}/text/requests.tsv --dinx {dinx}",
    "small-talk": "small_talk {data}/text/small-talk.txt {eval}/homes/office",
    "bounds": "bounds",
    "home-size": "home_size",
    "jobs": "jobs",
    "contents": "contents",
    "typed-speed": "typed_speed {eval}/typed.tsv {eval}/folder.tsv",
    "startup": "startup",
    "names": "names {data}/text/loanwords.tsv --korean {data}/text/small-talk.txt",
    "names-asked": "names_asked benchmarks/loanwords/unseen-test.tsv "
    "benchmarks/loanwords/products-test.tsv benchmarks/loanwords/awkward-test.tsv",
    "phrases": "phrases {data}/speech/pansori --phrases 40 --rooms {data}/rooms",
    "house-commands": "house_commands {work} --voices {voices}",
    "spoken-cases": "spoken_cases tests/dinx/cases/classroom.tsv "
    "tests/dinx/cases/classroom-folder.tsv {voices} {work}",
    "answers": "answers --voices {voices}",
    "overheard": "overheard {data}/speech/pansori {eval}/folder.tsv",
    "spoken-speed": "spoken_speed {eval}/spoken.tsv {eval}/folder.tsv --every 11",
    "live-delay": "live_delay {eval}/spoken.tsv {eval}/folder.tsv --every 3",
    "units": "units {data}",
    "dictation": "dictation {data}/speech/pansori",
    "speller": "speller {data}/speech/pansori --clips 40",
    "enrolment": "enrolment {data} --work {work} --voices {voices}",
    "diphones": "diphones {data} --voices {voices} --work {work}",
    "files": "files --repeats 3",
    "pronunciation": "pronunciation {data}",
    "morphology": "morphology {data}",
    "morphology-scaling": "morphology_scaling {data}",
    "lattice-test": "papers/lattice_test",
    "sample-run": "papers/sample_run",
    "relaxation": "papers/relaxation",
}


def command_of(name: str, inputs: dict[str, str]) -> list[str]:
    script, *arguments = BENCHMARKS[name].split()
    return [sys.executable, f"benchmarks/{script}.py", *(a.format_map(inputs) for a in arguments)]


def missing_inputs(name: str, inputs: dict[str, str]) -> list[str]:
    needed = {field for _, field, _, _ in Formatter().parse(BENCHMARKS[name]) if field}
    return sorted(needed - inputs.keys())


def run(name: str, given: dict[str, str], only_list: bool) -> str:
    """How it went, in a few words."""
    with tempfile.TemporaryDirectory() as work:
        inputs = given | {"work": work, "dinx": str(Path(sys.executable).with_name("dinx"))}
        if missing := missing_inputs(name, inputs):
            return "skipped: needs " + " and ".join(f"--{option}" for option in missing)
        command = command_of(name, inputs)
        if only_list:
            return shlex.join(["python", *command[1:]])
        print(f"\n## {name}", flush=True)
        environment = os.environ | {"PYTHONPATH": str(ROOT)}
        code = subprocess.run(command, cwd=ROOT, env=environment).returncode
        return f"failed with exit code {code}" if code else "ran"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(BENCHMARKS))
    parser.add_argument("--data", type=Path, help="public speech and text")
    parser.add_argument("--eval", type=Path, help="the sample cases and their clips")
    parser.add_argument("--voices", type=Path, help="the synthetic voices")
    parser.add_argument("--list", action="store_true", help="print the commands, and run nothing")
    options = parser.parse_args()
    if unknown := set(options.names) - BENCHMARKS.keys():
        parser.error(f"no benchmark is called {min(unknown)}")
    folders = {name: getattr(options, name) for name in ("data", "eval", "voices")}
    given = {name: str(folder.resolve()) for name, folder in folders.items() if folder}
    results = {name: run(name, given, options.list) for name in options.names or BENCHMARKS}
    print("", *(f"{name:20}{result}" for name, result in results.items()), sep="\n")
    return int(any(result.startswith("failed") for result in results.values()))


if __name__ == "__main__":
    sys.exit(main())
