"""What the permissions let this user do."""

import os
import stat

from dinx.files.disk.entries import Entry


def may_read(entry: Entry) -> bool:
    return permits(entry.status, entry.on_disk, os.R_OK)


def may_write(entry: Entry) -> bool:
    return permits(entry.status, entry.on_disk, os.W_OK)


def may_execute(entry: Entry) -> bool:
    return permits(entry.status, entry.on_disk, os.X_OK)


def may_delete(entry: Entry) -> bool:
    """This is up to the folder that holds the entry: a read-only file can be deleted."""
    folder = os.path.dirname(entry.on_disk or entry.location)
    try:
        folder_status = os.stat(folder)
    except OSError:
        # A folder that is only planned will be the user's own.
        return entry.on_disk is None
    return permits_removal(entry.status, folder_status, folder)


def permits(status: os.stat_result, on_disk: str | None, wanted: int) -> bool:
    """Ask the kernel, which knows of ACLs and read-only mounts. A planned file has only a mode."""
    if on_disk:
        return os.access(on_disk, wanted, effective_ids=True)
    mode = status.st_mode
    if os.geteuid() == 0:
        return not wanted & os.X_OK or stat.S_ISDIR(mode) or bool(mode & 0o111)
    if status.st_uid == os.geteuid():
        mode >>= 6
    elif status.st_gid in (os.getegid(), *os.getgroups()):
        mode >>= 3
    return mode & wanted == wanted


def permits_removal(status: os.stat_result, folder: os.stat_result, on_disk: str | None) -> bool:
    if folder.st_mode & stat.S_ISVTX and not (is_own(status) or is_own(folder)):
        return False
    return permits(folder, on_disk, os.W_OK | os.X_OK)


def is_own(status: os.stat_result) -> bool:
    """Whether the user has the rights of the owner."""
    return os.geteuid() in (0, status.st_uid)
