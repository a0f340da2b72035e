"""The order in which a batch of renames can run without one landing on another."""

import os
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from dinx.files.plan.overlay import Node
from dinx.files.plan.steps import Copy, Move, Step, Trash
from dinx.files.printable import printable, quoted, shortened
from dinx.problems import Question
from dinx.wording import tr


def ordered(steps: Sequence[Step], node_at: Callable[[Path], Node | None]) -> Iterator[Step]:
    """The steps, with each move put after the one that vacates its target.

    A ring of moves, such as a swap, goes through a temporary name. So does a change of letter case
    where the file system ignores case, which is a ring of one. The caller applies each step before
    it takes the next, so that `node_at` sees the effect.
    """
    _require_distinct_targets(steps)
    recased = {step.target for step in steps if isinstance(step, Move) and _recases(step, node_at)}
    # What seems to be in the way of such a move is the very file that is to be moved.
    steps = [step for step in steps if not (isinstance(step, Trash) and step.path in recased)]
    waiting = {
        str(step.source): (index, step)
        for index, step in reversed(list(enumerate(steps)))
        if isinstance(step, Move)
    }
    taken_early: set[int] = set()
    for index, step in enumerate(steps):
        if index in taken_early:
            continue
        if not isinstance(step, Move):
            yield step
            continue
        waiting.pop(str(step.source), None)
        chain = [step]
        while str(chain[-1].target) in waiting and node_at(chain[-1].target):
            later, blocker = waiting.pop(str(chain[-1].target))
            taken_early.add(later)
            chain.append(blocker)
        if step.target in recased or (len(chain) > 1 and chain[-1].target == step.source):
            # Visible and recognisable, in case a crash leaves the file under this name.
            name = f"{shortened(step.source.name, 200)}.swap-{os.urandom(3).hex()}"
            parked = step.source.with_name(name)
            yield Move(step.source, parked)
            chain[0] = Move(parked, step.target)
        yield from reversed(chain)


def _recases(move: Move, node_at: Callable[[Path], Node | None]) -> bool:
    """Whether the two paths differ only in case, and the file system takes them for one."""
    old, new = move.source.name, move.target.name
    if old == new or old.casefold() != new.casefold():
        return False
    node = node_at(move.source)
    return node is not None and node is node_at(move.target)


def _require_distinct_targets(steps: Sequence[Step]) -> None:
    sources: dict[str, Path] = {}
    for step in steps:
        if not isinstance(step, Copy | Move):
            continue
        target = unicodedata.normalize("NFC", str(step.target))
        if target in sources:
            common = os.path.commonpath([sources[target].parent, step.source.parent])
            both = ", ".join(
                f"'{printable(os.path.relpath(source, common))}'"
                for source in (sources[target], step.source)
            )
            raise Question(
                tr(
                    f"{both} 둘 다 이름이 {quoted(target)}입니다. 어느 쪽으로 할까요?",
                    f"{both} would both become {quoted(target)}. Which one do you mean?",
                )
            )
        sources[target] = step.source
