"""Judge the plans that DINX makes, in dry runs, for requests that people really wrote.

    python benchmarks/real_requests.py REQUESTS.tsv --dinx .venv/bin/dinx

REQUESTS.tsv has a `request` column and is not part of this repository. The model-labelled
answers in real_requests.tsv are keyed by its row number, counted from 1 below the header:

    folder     a folder of real_requests_folders.tsv, built afresh under a scratch home
    cwd        the working folder inside it
    prepare    a command, run at the top of the folder, that fits it to the request
    before     an earlier turn: a sentence, or the number of another row
    kind       how the displayed command is compared with the reference (below)
    pattern    for `matches`, a regular expression
    reference  a bash command; ` ;; ` separates equally right ones

The displayed command and the reference each run in a fresh copy of the folder. They must leave
the same files behind, and:

    changes    nothing more
    lists      print the same set of paths
    prints     print the same words
    lines      print the same lines, in any order
    number     the reference's numbers are among those printed
    cwd        end in the same folder

Two kinds never run the displayed command:

    matches    it fits the pattern, and `paths` are the reference's lines if there is a reference
    nothing    the request is too unclear for any plan to be right
"""

import argparse
import csv
import datetime as dt
import hashlib
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from enum import Enum
from pathlib import Path
from typing import Any

Row = dict[str, str]
Reply = dict[str, Any]

LABELS = Path(__file__).with_suffix(".tsv")
FOLDERS = LABELS.with_name("real_requests_folders.tsv")
TIMEOUT = 120  # seconds
DECLINING = {"question", "refused", "not_understood"}
PRELUDE = 'umask 022; gio() { shift; rm -r "$@"; }\n'
READERS = {"cat", "cut", "diff", "du", "find", "grep", "head", "ls", "stat", "tail", "tree", "wc"}
FILTERS = {"awk", "echo", "nl", "printf", "sed", "sort", "tac", "tr", "uniq", "xargs"}
WRITERS = {"chmod", "cp", "gio", "ln", "mkdir", "mv", "rm", "rmdir", "tee", "touch"}
PROGRAMS = READERS | FILTERS | WRITERS | {":", "}", "cd", "pwd", "true"}
BEFORE_PROGRAM = {"&&", "||", "|", ";", "&", "{", "-exec", "-execdir", "-ok", "-okdir", "xargs"}


class Verdict(Enum):
    RIGHT = "right plan"
    UNCLEAR = "unclear request, declined"
    DECLINED = "question or refusal"
    WRONG = "wrong plan"
    NOT_RUN = "not safe to run"
    FAILED = "failed"


@dataclass(frozen=True)
class Outcome:
    """What a command printed, where it ended, and the mode and digest of every file after it."""

    output: str
    errors: str
    cwd: str
    files: dict[Path, tuple[int, str]]


@dataclass(frozen=True)
class Scratch:
    """One row's folder. Every copy is built at the same place, so absolute paths stay valid."""

    home: Path
    label: Row
    entries: list[Row]

    @property
    def top(self) -> Path:
        # Two levels down, so that a request for ../../ stays inside the scratch home.
        return self.home / "course" / self.label["folder"]

    @property
    def cwd(self) -> Path:
        return self.top / self.label["cwd"]

    def rebuild(self) -> None:
        shutil.rmtree(self.home)
        for entry in self.entries:
            create(entry, self.top)
        if self.label["prepare"]:
            self.bash(self.label["prepare"], self.top).check_returncode()

    def bash(self, command: str, cwd: Path) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            ["bash", "-c", PRELUDE + command],
            cwd=cwd,
            env={"PATH": os.environ["PATH"], "HOME": str(self.home), "LC_ALL": "C.UTF-8"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            errors="replace",
            timeout=TIMEOUT,
        )

    def run(self, command: str) -> Outcome:
        self.rebuild()
        done = self.bash(f"{command}\nprintf '\\0%s' \"$PWD\"", self.cwd)
        output, _, cwd = done.stdout.rpartition("\0")
        files = {path: fingerprint(path) for path in self.home.rglob("*")}
        return Outcome(output, done.stderr, cwd, files)

    def ask(self, dinx: str, turns: list[str]) -> Reply:
        """Return the reply to the last turn. Caches are kept; user data starts empty."""
        self.rebuild()
        cache = os.environ.get("XDG_CACHE_HOME", str(Path.home() / ".cache"))
        env = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")}
        try:
            done = subprocess.run(
                [dinx, "run", "--json", "--dry-run", *turns],
                cwd=self.cwd,
                env=env | {"HOME": str(self.home), "XDG_CACHE_HOME": cache},
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=TIMEOUT,
            )
            reply: Reply = json.loads(done.stdout.splitlines()[len(turns) - 1])
        except (subprocess.TimeoutExpired, IndexError, ValueError) as error:
            return {"status": "failed", "message": f"no reply ({type(error).__name__})"}
        return reply

    def resolve(self, names: list[str]) -> set[Path]:
        return {(self.cwd / name).resolve() for name in names}

    def confines(self, command: str) -> bool:
        """Whether the command is plain file programs on paths inside the scratch home.

        This catches a mistaken plan. It is no sandbox for a hostile one.
        """
        unquoted = re.sub(r"'[^']*'", "", command)
        if re.search(r"[$`\n]", unquoted) or re.search(r"\bsystem *\(|\bgetline\b", command):
            return False
        lexer = shlex.shlex(command, posix=True, punctuation_chars=True)
        lexer.whitespace_split, lexer.commenters = True, ""
        try:
            words = list(lexer)
        except ValueError:
            return False
        cwd, program = self.cwd, None
        for word in words:
            if word in BEFORE_PROGRAM:
                program = None
            elif program is None:
                if word not in PROGRAMS and not word.startswith("-"):
                    return False
                program = word if word in PROGRAMS else None
            elif word.startswith("-"):
                if "/" in word or ".." in word:
                    return False
            else:
                path = (cwd / re.sub(r"^~(?=/|$)", str(self.home), word)).resolve()
                if re.match(r"~[^/]", word) or not path.is_relative_to(self.home):
                    return False
                if program == "cd":
                    cwd = path
        return True


def read_tsv(path: Path) -> list[Row]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def create(entry: Row, top: Path) -> None:
    path = top / entry["path"]
    path.parent.mkdir(parents=True, exist_ok=True)
    if entry["path"].endswith("/"):
        path.mkdir(exist_ok=True)
        return
    path.write_text(entry["text"].replace("\\n", "\n"), encoding="utf-8")
    if entry["bytes"]:
        os.truncate(path, int(entry["bytes"]))
    stamp = (dt.datetime.now() - dt.timedelta(days=int(entry["days_old"]))).timestamp()
    os.utime(path, (stamp, stamp))


def fingerprint(path: Path) -> tuple[int, str]:
    status = path.lstat()
    if path.is_symlink():
        return status.st_mode, os.readlink(path)
    if path.is_dir():
        return status.st_mode, ""
    with path.open("rb") as file:  # past their first bytes the large files are only zeros
        return status.st_mode, f"{status.st_size} {hashlib.sha1(file.read(1 << 16)).hexdigest()}"


def agree(ours: Outcome, wanted: Outcome, scratch: Scratch) -> bool:
    if ours.errors or ours.files != wanted.files:
        return False
    got, expected = ours.output.splitlines(), wanted.output.splitlines()
    match scratch.label["kind"]:
        case "changes":
            return True
        case "lists":
            return scratch.resolve(got) == scratch.resolve(expected)
        case "prints":
            return ours.output.split() == wanted.output.split()
        case "lines":
            return sorted(map(str.split, got)) == sorted(map(str.split, expected))
        case "number":
            return set(wanted.output.split()) <= set(ours.output.split())
        case "cwd":
            return ours.cwd == wanted.cwd
        case kind:
            raise ValueError(f"unknown kind {kind!r}")


def judge(reply: Reply, scratch: Scratch) -> Verdict:
    kind = scratch.label["kind"]
    if reply["status"] in DECLINING:
        return Verdict.UNCLEAR if kind == "nothing" else Verdict.DECLINED
    if reply["status"] != "planned":
        return Verdict.FAILED
    if kind == "nothing":
        return Verdict.WRONG
    command = reply.get("command") or ""
    wanted = [scratch.run(each) for each in scratch.label["reference"].split(" ;; ") if each]
    if kind == "matches":
        paths = scratch.resolve(reply.get("paths") or [])
        listings = [scratch.resolve(each.output.splitlines()) for each in wanted]
        fits = re.search(scratch.label["pattern"], command) is not None
        right = fits and (not listings or paths in listings)
    elif scratch.confines(command):
        ours = scratch.run(command)
        right = any(agree(ours, each, scratch) for each in wanted)
    else:
        return Verdict.NOT_RUN
    return Verdict.RIGHT if right else Verdict.WRONG


def conversation(label: Row, requests: dict[str, str]) -> list[str]:
    before = requests.get(label["before"], label["before"])
    return [turn for turn in (before, requests[label["row"]]) if turn]


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("requests", type=Path, help="the table of requests")
    parser.add_argument("--dinx", default="dinx", help="the dinx executable")
    parser.add_argument("--rows", nargs="+", metavar="N", help="judge only these rows")
    args = parser.parse_args()
    dinx = shutil.which(args.dinx)
    if dinx is None:
        parser.error(f"cannot run {args.dinx}")
    requests = {str(n): row["request"] for n, row in enumerate(read_tsv(args.requests), start=1)}
    labels, entries = read_tsv(LABELS), read_tsv(FOLDERS)
    if len(requests) != len(labels):
        parser.error(f"the labels are for {len(labels)} requests, not {len(requests)}")
    if unknown := set(args.rows or []) - set(requests):
        parser.error(f"no such row: {', '.join(sorted(unknown))}")

    os.umask(0o022)
    totals: Counter[Verdict] = Counter()
    for label in labels:
        if args.rows and label["row"] not in args.rows:
            continue
        turns = conversation(label, requests)
        with tempfile.TemporaryDirectory() as home:
            folder = [entry for entry in entries if entry["folder"] == label["folder"]]
            scratch = Scratch(Path(home).resolve(), label, folder)
            reply = scratch.ask(os.path.abspath(dinx), turns)
            verdict = judge(reply, scratch)
        totals[verdict] += 1
        if verdict is not Verdict.RIGHT:
            seen = reply.get("command") or reply.get("message")
            print(label["row"], verdict.value, turns[-1], seen, sep="\t", flush=True)

    for verdict in Verdict:
        print(f"{totals[verdict]:4} {totals[verdict] / totals.total():6.1%}  {verdict.value}")
    return int(any(totals[bad] for bad in (Verdict.WRONG, Verdict.NOT_RUN, Verdict.FAILED)))


if __name__ == "__main__":
    sys.exit(main())
