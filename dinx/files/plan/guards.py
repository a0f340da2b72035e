"""The places that DINX does not change, whatever it is told."""

import os
from collections.abc import Iterator

from dinx.files.disk.places import data_folder
from dinx.files.printable import is_within, join, printable, split
from dinx.problems import Refusal
from dinx.wording import attach, tr

_SYSTEM_TREES = (
    *("/bin", "/boot", "/dev", "/etc", "/lib", "/lib32", "/lib64", "/libx32", "/nix", "/proc"),
    *("/run", "/sbin", "/snap", "/sys", "/usr", "/var"),
)
# People keep their own files in these. Only the folders themselves are protected.
_SHARED_FOLDERS = (
    *("/home", "/media", "/mnt", "/opt", "/root", "/srv", "/tmp", "/dev/shm", "/run/media"),
    *("/run/user", "/usr/local/src", "/usr/src", "/var/tmp", "/var/www"),
)


class Guards:
    """Its methods take canonical paths and raise Refusal."""

    def __init__(self) -> None:
        homes = set(_forms(os.path.expanduser("~")))
        self._data = set(_forms(data_folder()))
        self._open_trees = {*_SHARED_FOLDERS, *homes} - {"/", *_SYSTEM_TREES}
        self._writable: set[str] = set()
        system = tr("시스템 폴더", "a system folder")
        self._own_data = tr("DINX의 데이터가 있는 곳", "where DINX keeps its own data")
        holds_home = tr("홈 폴더가 들어 있는 폴더", "a folder that holds the home folder")
        self._fixed = {
            **{above: self._own_data for data in self._data for above in _upwards(data)},
            **{above: holds_home for home in homes for above in _upwards(home)},
            **dict.fromkeys((*_SYSTEM_TREES, *_SHARED_FOLDERS), system),
            **dict.fromkeys(homes, tr("홈 폴더", "the home folder")),
            "/": tr("루트 폴더", "the root folder"),
        }

    def check_change(self, path: str) -> None:
        """For a path that is to be deleted, moved, appended to or given another mode."""
        if path in self._fixed:
            raise protected(path, self._fixed[path])
        if split(path)[0] == "/home":
            raise protected(path, tr("홈 폴더", "a home folder"))
        self.check_creation(path)

    def check_creation(self, path: str) -> None:
        if path in self._data:
            raise protected(path, self._own_data)
        folder = split(path)[0]
        if folder in self._writable:
            return
        if any(is_within(folder, data) for data in self._data):
            raise protected(folder, self._own_data)
        if not any(is_within(folder, tree) for tree in self._open_trees):
            for tree in _SYSTEM_TREES:
                if is_within(folder, tree):
                    raise protected(tree, self._fixed[tree])
        self._writable.add(folder)


def protected(path: str, what: str) -> Refusal:
    shown = f"'{printable(path)}'"
    return Refusal(
        tr(
            f"{attach(shown, '은')} {what}입니다. 보호되는 곳이라 바꾸지 않습니다.",
            f"{shown} is {what}. It is protected, and DINX does not change it.",
        )
    )


def _forms(path: str) -> Iterator[str]:
    """Where the path leads, and each link on the way there."""
    yield os.path.realpath(path)
    for above in _upwards(os.path.abspath(path)):
        if os.path.islink(above):
            folder, name = split(above)
            yield join(os.path.realpath(folder), name)


def _upwards(path: str) -> Iterator[str]:
    while path != "/":
        yield path
        path = split(path)[0]
