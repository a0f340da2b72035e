"""Model-labelled requests, each judged against a reference command run in a twin folder.

In a case, ` | ` separates turns and ` ;; ` separates references that are equally right.
"""

import os
import re

import pytest

from dinx.dialogue.session import Session
from dinx.terminal.messages import message_of
from tests.dinx.scratch import CASES, bash, build, converse, rows, state

TABLES = sorted(path.stem for path in CASES.glob("*.tsv") if not path.stem.endswith("-folder"))
PACKED = (".zip", ".tar", ".gz", ".tgz", ".bz2", ".xz")


def shown(kind, reply):
    return {
        "changes": None,
        "lists": sorted(reply.paths),
        "ranks": reply.paths,
        "prints": reply.output.split(),
    }[kind]


def printed(kind, output):
    paths = [os.path.normpath(line) for line in output.splitlines()]
    return {"changes": None, "lists": sorted(paths), "ranks": paths, "prints": output.split()}[kind]


def require_the_command_to_do_the_same(reply, kind, ours, twin):
    # gio needs a desktop, and the trash is outside the folder anyway.
    pasted = bash(f'gio() {{ shift; rm -r "$@"; }}; {reply.command}', twin)
    told = f"shown: {reply.command} {pasted.stderr}"

    def files(folder):
        """Two programs never pack the same bytes."""
        found = state(folder).items()
        return {path: path.suffix in PACKED or file for path, file in found}

    assert files(twin) == files(ours), told
    if kind in ("lists", "ranks") and reply.output.splitlines() == reply.paths:
        names = [os.path.basename(os.path.normpath(line)) for line in pasted.stdout.splitlines()]
        order = list if kind == "ranks" else sorted
        assert order(names) == order(map(os.path.basename, reply.paths)), told
    elif kind == "prints":
        assert pasted.stdout.split() == reply.output.split(), told


@pytest.mark.parametrize(
    ("table", "case"),
    [
        pytest.param(table, case, id=f"{table}-{line}")
        for table in TABLES
        for line, case in enumerate(rows(CASES / f"{table}.tsv"), 2)
    ],
)
def test_request_has_its_effect(table, case, tmp_path, engine):
    ours, kind = build(table, tmp_path / "ours"), case["kind"]
    before = state(ours)
    reply = converse(Session(ours, engine), *case["say"].split(" | "))

    if kind == "nothing":
        assert reply.status in ("question", "refused", "not_understood"), case["say"]
        assert state(ours) == before
        return
    assert reply.status == "done", (case["say"], message_of(reply))
    if reply.command and " | " not in case["say"]:
        require_the_command_to_do_the_same(reply, kind, ours, build(table, tmp_path / "pasted"))
    if kind == "check":
        assert bash(case["reference"], ours).returncode == 0, reply.command
        return
    twins = [
        build(table, tmp_path / f"twin{n}") for n in range(case["reference"].count(" ;; ") + 1)
    ]
    outputs = [
        bash(r, twin).stdout for r, twin in zip(case["reference"].split(" ;; "), twins, strict=True)
    ]
    assert state(ours) in map(state, twins), reply.command
    if kind == "cwd":
        assert os.path.relpath(reply.cwd, ours) in (os.path.normpath(o.strip()) for o in outputs)
    elif kind == "number":
        assert {output.split()[0] for output in outputs} & set(re.findall(r"\d+", reply.output))
    else:
        assert shown(kind, reply) in [printed(kind, output) for output in outputs], reply.command
