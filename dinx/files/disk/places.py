"""Where DINX's data, the trash and the mounted file systems are."""

import os
import re

from dinx.files.disk.system import look
from dinx.files.printable import is_within, split


def data_folder() -> str:
    import platformdirs

    return platformdirs.user_data_dir("dinx")


def home_trash() -> str:
    data = os.environ.get("XDG_DATA_HOME", "")
    return os.path.join(
        data if os.path.isabs(data) else os.path.expanduser("~/.local/share"), "Trash"
    )


class Mounts:
    """The mount table as it is now. A rename works only between folders with the same `top`."""

    def __init__(self) -> None:
        self._points = _mount_points()
        self._tops: dict[str, str] = {}

    def top(self, folder: str) -> str:
        """The top of the mount on which a canonical folder is, or would be if it were made."""
        trail = []
        while folder not in self._tops:
            trail.append(folder)
            if self._is_top(folder):
                self._tops[folder] = folder
            else:
                folder = split(folder)[0]
        self._tops.update(dict.fromkeys(trail, self._tops[folder]))
        return self._tops[folder]

    def points(self) -> list[str]:
        return sorted(self._points)

    def any_within(self, path: str) -> bool:
        return any(is_within(point, path) for point in self._points)

    def _is_top(self, folder: str) -> bool:
        # The table has bind mounts, which share a device; it lacks btrfs subvolumes, which do not.
        if folder == "/" or folder in self._points:
            return True
        here, above = look(folder), look(split(folder)[0])
        return bool(here and above and here.st_dev != above.st_dev)


def _mount_points() -> set[str]:
    try:
        with open("/proc/self/mounts", "rb") as table:
            escaped = [line.split(b" ")[1] for line in table]
    except FileNotFoundError:
        return set()
    return {
        os.fsdecode(re.sub(rb"\\([0-7]{3})", lambda code: bytes([int(code[1], 8)]), point))
        for point in escaped
    }
