"""Grouping tasks into waves, so that ten thousand steps share a few flushes of the disk.

No two tasks of a wave touch the same path, or one below the other's. So after a crash each can
be judged by itself, from what is on the disk.
"""

from collections.abc import Iterator, Sequence

from dinx.files.plan import Task
from dinx.files.steps import AppendText, StopProcess


def in_waves(tasks: Sequence[Task]) -> list[list[Task]]:
    """Each task goes into the first wave after all the earlier tasks that it depends on."""
    waves: list[list[Task]] = []
    after_path: dict[str, int] = {}
    after_contents: dict[str, int] = {}
    floor = 0
    for task in tasks:
        paths = (*task.sources, *task.targets)
        folders = {folder for path in paths for folder in _folders_above(path)}
        # An append may show through a hard link anywhere, and a process may use any file.
        if isinstance(task.step, AppendText | StopProcess):
            number, floor = len(waves), len(waves) + 1
        else:
            number = max(
                floor,
                *(after_path.get(path, 0) for path in (*paths, *folders)),
                *(after_contents.get(path, 0) for path in paths),
                0,
            )
        if number == len(waves):
            waves.append([])
        waves[number].append(task)
        for path in paths:
            after_path[path] = number + 1
        for folder in folders:
            if after_contents.get(folder, 0) <= number:
                after_contents[folder] = number + 1
    return waves


def _folders_above(path: str) -> Iterator[str]:
    while path := path.rpartition("/")[0]:
        yield path
