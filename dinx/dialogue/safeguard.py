"""The last check of a plan: no step may reach a file that the request said to leave alone.

It looks at the steps only, and shares no code with the evaluator or the actions, so that a fault
in one of those cannot lose a file.
"""

from collections.abc import Iterable, Sequence
from pathlib import Path

from dinx.declines import TouchesSpared
from dinx.files.plan import steps


def require_spared_untouched(planned: Sequence[steps.Step], spared: Iterable[str]) -> None:
    kept = set(map(Path, spared))
    holders = {folder: path for path in kept for folder in path.parents}
    for step in planned if kept else ():
        paths, takes_contents = _reach(step)
        for path in paths:
            if not kept.isdisjoint((path, *path.parents)):
                raise TouchesSpared(str(path))
            if takes_contents and path in holders:
                raise TouchesSpared(str(holders[path]))


def _reach(step: steps.Step) -> tuple[Sequence[Path], bool]:
    """The existing paths that a step acts on, and whether it takes along what they hold."""
    match step:
        case steps.Trash(path) | steps.Copy(path) | steps.Erase(path) | steps.Restore(path):
            return [path], True
        case steps.Move(source, target):
            # What is in a renamed folder stays in it.
            return [source], source.parent != target.parent
        case steps.Pack(sources):
            return sources, True
        case steps.Repack(sources, _, archive):
            return [*sources, archive], True
        case steps.Unpack(archive):
            return [archive], False
        case steps.RunProgram(script=script):
            return [script] if script else [], False
        case steps.MakeFolder() | steps.MakeLink() | steps.StopProcess():
            return [], False
    return [step.path], False
