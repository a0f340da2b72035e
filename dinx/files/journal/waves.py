"""Grouping tasks into waves, so that ten thousand steps share a few flushes of the disk.

No two tasks of a wave touch the same path, or one below the other's. So after a crash each can
be judged by itself, from what is on the disk.
"""

from collections.abc import Sequence
from functools import cache

from dinx.files.plan.plan import Task


def in_waves(tasks: Sequence[Task]) -> list[list[Task]]:
    """Each task goes into the first wave after all the earlier tasks that it depends on."""
    waves: list[list[Task]] = []
    after_path: dict[str, int] = {}
    after_contents: dict[str, int] = {}
    floor = 0
    folders_above = cache(_upwards)
    for task in tasks:
        paths = task.sources + task.targets
        folders = [above for path in paths for above in folders_above(path.rpartition("/")[0])]
        if task.runs_alone:
            number, floor = len(waves), len(waves) + 1
        else:
            number = floor
            for folder in after_path.keys() & folders:
                number = max(number, after_path[folder])
            for path in paths:
                number = max(number, after_path.get(path, 0), after_contents.get(path, 0))
        if number == len(waves):
            waves.append([])
        waves[number].append(task)
        for path in paths:
            after_path[path] = number + 1
        for folder in folders:
            if after_contents.get(folder, 0) <= number:
                after_contents[folder] = number + 1
    return waves


def _upwards(folder: str) -> tuple[str, ...]:
    parts = folder.split("/")
    return tuple("/".join(parts[:length]) for length in range(2, len(parts) + 1))
