"""The files of a job that is about many at once, where naming a folder means what it holds."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from dinx.query.choice import Choice
from dinx.query.evaluate import looked_into
from dinx.query.files import FileQuery, Files, Purpose
from dinx.query.world import World


class Bulk(NamedTuple):
    """`setting` is the part of `files` that the verb said, as in `looked_into`."""

    files: Files
    setting: FileQuery

    def choose(self, world: World, purpose: Purpose) -> Choice:
        """Only regular files: folders and links stay out of such a job."""
        choice = looked_into(self.files, self.setting, world, purpose)
        files = [entry for entry in choice.entries if entry.is_file]
        return replace(choice, entries=[e for e in files if e.location not in world.taken_out])

    def deeper(self) -> "Bulk":
        """The same, in the folders below too."""
        files = replace(self.files, deep=True) if isinstance(self.files, FileQuery) else self.files
        return Bulk(files, replace(self.setting, deep=True))


def searched_folder(choice: Choice) -> Path | None:
    """The one folder that was looked through, unless the files were named or pointed at."""
    if any(search.among is not None for search in choice.searches):
        return None
    folders = {folder for search in choice.searches for folder in search.folders}
    return folders.pop() if len(folders) == 1 else None
