"""Any plan on any tree does what its draft foretold, and undo gives the tree back."""

import os
from contextlib import suppress
from pathlib import Path
from random import Random
from unittest import mock

import pytest
from hypothesis import HealthCheck, Phase, given, note, settings
from hypothesis import strategies as st

from dinx.files.disk.trash import TrashCan
from dinx.files.journal.journal import Journal
from dinx.files.plan import steps
from dinx.files.plan.draft import Draft
from dinx.files.plan.shell_command import shell_command
from dinx.problems import Problem
from tests.dinx.files.support import (
    ODD_NAMES,
    build,
    contents,
    home_trash,
    snapshot,
    two_file_systems,
    undo,
)

EXAMPLES = int(os.environ.get("DINX_PLAN_EXAMPLES", "80"))

NAMES = ["a", "b", "c", "한글.txt"] * 4 + ODD_NAMES
names = st.sampled_from(NAMES)
leaves = (
    st.binary(max_size=8)
    | st.sampled_from(["가\n", "똠\r\n".encode("cp949"), "뷁".encode("utf-16")])
    | st.sampled_from([Path("a"), Path("b/c"), Path("nowhere")])
)
trees = st.dictionaries(
    names,
    st.recursive(leaves, lambda inner: st.dictionaries(names, inner, max_size=3), max_leaves=5),
    min_size=2,
    max_size=4,
)
ARCHIVES = ["p.zip", "p.tar", "p.tgz"]
KINDS = ["folder", "write", "append", "copy", "move", "ring", "trash", "overwrite"]
KINDS += ["mode", "link", "pack", "unpack"]


def flattened(tree: dict[str, object], prefix: str = "") -> dict[str, object]:
    flat: dict[str, object] = {}
    for name, content in tree.items():
        if isinstance(content, dict):
            flat |= {prefix + name: None, **flattened(content, f"{prefix}{name}/")}
        else:
            flat[prefix + name] = content
    return flat


def draw_batch(
    random: Random, kinds: list[str], draft: Draft, near: Path, far: Path
) -> list[steps.Step]:
    entries = sorted(
        (entry for top in (near, far) for entry in draft.walk(top, hidden=True)),
        key=lambda entry: (entry.path.is_relative_to(far), entry.location),
    )
    paths = [entry.path for entry in entries] or [near / "a"]
    folders = [near, far, *(entry.path for entry in entries if not entry.is_file)]
    old, other = random.choice(paths), random.choice(paths)
    folder = random.choice(folders)
    new = folder / random.choice(NAMES)
    archives = [path for path in paths if path.name in ARCHIVES] or [old]
    ring = random.sample(paths, min(len(paths), random.randint(2, 4)))
    return {
        "folder": [steps.MakeFolder(new)],
        "write": [steps.WriteFile(new, b"written\n")],
        "append": [steps.AppendText(old, "덧붙임\n")],
        "copy": [steps.Copy(old, new)],
        "move": [steps.Move(old, new)],
        "ring": [steps.Move(ring[index - 1], path) for index, path in enumerate(ring)],
        "trash": [steps.Trash(old)],
        "overwrite": [steps.Trash(other), steps.Copy(old, other)],
        "mode": [steps.ChangeMode(old, random.choice([0o700, 0o755, 0o1777]))],
        "link": [steps.MakeLink(new, old)],
        "hard": [steps.MakeLink(new, old, hard=True)],
        "pack": [steps.Pack((old,), old.parent, folder / random.choice(ARCHIVES))],
        "unpack": [steps.Unpack(archives[0], folder)],
    }[random.choice(kinds)]


def foretold(draft: Draft, top: Path) -> dict[str, object]:
    tree: dict[str, object] = {}
    for entry in draft.walk(top, hidden=True):
        name = str(entry.path.relative_to(top))
        tree[name] = Path(draft.link_target(entry.path) or "") if entry.is_link else None
        if entry.is_file:
            with draft.open(entry.path) as stream:
                tree[name] = stream.read()
    return tree


def without_volatile_bytes(tree: dict[str, object]) -> dict[str, object]:
    """An archive holds the times at which its members were made, which no draft can know."""
    packed = (b"PK", b"\x1f\x8b")
    return {
        name: "archive"
        if isinstance(content, bytes) and (content.startswith(packed) or len(content) > 9999)
        else content
        for name, content in tree.items()
    }


@pytest.mark.usefixtures("far")
@settings(
    max_examples=EXAMPLES,
    derandomize=True,
    deadline=None,
    database=None,
    # Shrinking replays whole file systems, and takes minutes.
    phases=[Phase.generate],
    suppress_health_check=list(HealthCheck),
)
@given(trees, st.randoms(use_true_random=True))
def test_undo_gives_the_tree_back(tree: dict[str, object], random: Random) -> None:
    # A trash can on the second file system would lie outside the scratch folders.
    only_home_trash = mock.patch.object(
        TrashCan, "is_usable", lambda can: can.folder == str(home_trash())
    )
    with two_file_systems() as (near, far), only_home_trash:
        build(near, flattened(tree))
        # A move to another file system parts hard links for good, so a run has one or the other.
        has_hard_links = random.random() < 0.3
        kinds, far = ([*KINDS, "hard"], near.with_name("far")) if has_hard_links else (KINDS, far)
        far.mkdir(exist_ok=True)
        states = []
        for _ in range(random.randint(1, 3)):
            draft = Draft()
            for _ in range(random.randint(1, 8)):
                with suppress(Problem):
                    draft.add(*draw_batch(random, kinds, draft, near, far))
            if not (plan := draft.plan()).steps:
                continue
            note(shell_command(plan.steps, near))
            expected = [without_volatile_bytes(foretold(draft, place)) for place in (near, far)]
            states.append(snapshot(near, far))
            Journal().execute(plan, "아무거나", "")
            actual = [without_volatile_bytes(contents(place)) for place in (near, far)]
            # A draft shows an append only under the name that it was made to.
            if has_hard_links and any(isinstance(step, steps.AppendText) for step in plan.steps):
                assert list(map(set, actual)) == list(map(set, expected))
            else:
                assert actual == expected
        while states:
            count = random.randint(1, len(states))
            assert undo(count).obstacles == ()
            assert snapshot(near, far) == states[-count]
            del states[-count:]
