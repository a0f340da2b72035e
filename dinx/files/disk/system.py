"""System calls that `os` lacks, or has in a form that could hide an error or overwrite a file."""

import errno
import os
import stat
import sys
from collections.abc import Callable, Collection, Iterator
from functools import cache
from typing import Any

from dinx.files.errors import os_error

_AT_FDCWD = -100
_AT_SYMLINK_NOFOLLOW = 0x100
_RENAME_NOREPLACE = 1
_STATX_BTIME = 0x800
_STATX_SIZE, _STATX_BTIME_OFFSET = 256, 80
# Past this many, one flush of the file system is cheaper than a flush of each file.
_MOST_SINGLE_FLUSHES = 32
_NOT_POSSIBLE = (errno.EPERM, errno.EACCES, errno.ENOTSUP, errno.EINVAL, errno.ENOSYS)


@cache
def _libc(function: str) -> Any:
    import ctypes

    return getattr(ctypes.CDLL(None, use_errno=True), function, None)


def _last_error() -> int:
    import ctypes

    return ctypes.get_errno()


def look(path: str) -> os.stat_result | None:
    """lstat, with None only for what is surely absent: `lexists` would also hide an I/O error."""
    try:
        return os.lstat(path)
    except (FileNotFoundError, NotADirectoryError):
        return None


def if_possible(call: Callable[..., object], *arguments: object, **options: object) -> bool:
    """Make a call for metadata that the file system or the user's rights may not allow."""
    try:
        call(*arguments, **options)
    except OSError as error:
        if error.errno not in _NOT_POSSIBLE:
            raise
        return False
    return True


def set_modified(path: str, time_ns: int) -> None:
    """Only the owner may set a time, so for others it stays."""
    if_possible(os.utime, path, ns=(os.lstat(path).st_atime_ns, time_ns), follow_symlinks=False)


def rename_new(source: str, target: str) -> None:
    """Rename, but raise FileExistsError where `os.rename` would replace the target."""
    if renameat2 := _libc("renameat2"):
        old, new = os.fsencode(source), os.fsencode(target)
        if renameat2(_AT_FDCWD, old, _AT_FDCWD, new, _RENAME_NOREPLACE) == 0:
            return
        if (code := _last_error()) not in (errno.EINVAL, errno.ENOSYS):
            raise os_error(code, target if code == errno.EEXIST else source)
    # NFS and some FUSE file systems lack the flag.
    if look(target):
        raise os_error(errno.EEXIST, target)
    os.rename(source, target)


def birth_time(path: str) -> float | None:
    import ctypes

    statx, result = _libc("statx"), ctypes.create_string_buffer(_STATX_SIZE)
    if not statx or statx(_AT_FDCWD, os.fsencode(path), _AT_SYMLINK_NOFOLLOW, _STATX_BTIME, result):
        return None

    def field(offset: int, size: int) -> int:
        return int.from_bytes(result.raw[offset : offset + size], sys.byteorder, signed=True)

    if not field(0, 4) & _STATX_BTIME:
        return None
    return field(_STATX_BTIME_OFFSET, 8) + field(_STATX_BTIME_OFFSET + 8, 4) / 1e9


def descend(top: str) -> Iterator[tuple[str, os.stat_result]]:
    """The path and all below it, each folder before its contents. Links are not followed."""
    pending = [top]
    while pending:
        path = pending.pop()
        status = os.lstat(path)
        yield path, status
        if stat.S_ISDIR(status.st_mode):
            pending.extend(f"{path}/{name}" for name in os.listdir(path))


def remove_tree(top: str) -> None:
    """Delete for good, read-only folders too. Only for scraps and proven duplicates."""
    folders = []
    for path, status in descend(top):
        if not stat.S_ISDIR(status.st_mode):
            os.unlink(path)
            continue
        if status.st_mode & stat.S_IRWXU != stat.S_IRWXU and status.st_uid == os.geteuid():
            os.chmod(path, stat.S_IRWXU)
        folders.append(path)
    for folder in reversed(folders):
        os.rmdir(folder)


def write_all(descriptor: int, content: bytes) -> None:
    remaining = memoryview(content)
    while remaining:
        remaining = remaining[os.write(descriptor, remaining) :]


def write_new(path: str, content: bytes, mode: int = 0o666) -> None:
    descriptor = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, mode)
    try:
        write_all(descriptor, content)
    finally:
        os.close(descriptor)


def overwrite(path: str, content: bytes) -> None:
    """Write over a file in place. It is cut to length last, so that it is never empty between."""
    descriptor = os.open(path, os.O_WRONLY | os.O_NOFOLLOW | os.O_NONBLOCK)
    try:
        write_all(descriptor, content)
        os.ftruncate(descriptor, len(content))
    finally:
        os.close(descriptor)


def make_durable(folders: Collection[str], files: Collection[str] = ()) -> None:
    """Return once these folders, and these files below them, would outlast a power cut."""
    try:
        if len(folders) + len(files) > _MOST_SINGLE_FLUSHES:
            devices = {status.st_dev: folder for folder in folders if (status := look(folder))}
            for folder in devices.values():
                _flush(folder, whole_file_system=True)
            return
        for path in (*files, *folders):
            status = look(path)
            if status and (stat.S_ISREG(status.st_mode) or stat.S_ISDIR(status.st_mode)):
                _flush(path, whole_file_system=False)
    except PermissionError:
        # What cannot be opened for reading can only be flushed along with everything else.
        os.sync()


def _flush(path: str, whole_file_system: bool) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        if not whole_file_system:
            os.fsync(descriptor)
        elif not (syncfs := _libc("syncfs")):
            os.sync()
        elif syncfs(descriptor):
            raise os_error(_last_error(), path)
    except OSError as error:
        # Some file systems have no flush for folders.
        if error.errno != errno.EINVAL:
            raise
    finally:
        os.close(descriptor)
