"""Copying a tree with its modes, times, owners, attributes, links and holes."""

import errno
import os
import stat
from collections.abc import Callable, Iterator

from dinx.files.disk.system import descend, if_possible, write_all
from dinx.files.errors import Stale

_BUFFER = 1 << 20
# Small enough that progress shows and Ctrl-C is heard on a slow disk.
_KERNEL_CHUNK = 16 << 20
_BLOCK_UNIT = 512
_NO_KERNEL_COPY = (errno.EXDEV, errno.ENOTSUP, errno.EINVAL, errno.ENOSYS, errno.EPERM)


def copy_tree(
    source: str, target: str, on_bytes: Callable[[int], None] = lambda count: None
) -> None:
    """The target must not exist. Raises Stale if a file is written to while it is copied."""
    folders = []
    hard_links: dict[tuple[int, int], str] = {}
    for path, status in descend(source):
        copy = target + path[len(source) :]
        if stat.S_ISDIR(status.st_mode):
            os.mkdir(copy, 0o700)
            folders.append((path, copy, status))
            continue
        if status.st_nlink > 1 and _linked(hard_links, status, copy):
            continue
        if stat.S_ISREG(status.st_mode):
            _copy_file(path, copy, status, on_bytes)
        elif stat.S_ISLNK(status.st_mode):
            os.symlink(os.readlink(path), copy)
        else:
            os.mknod(copy, status.st_mode, status.st_rdev)
        copy_metadata(path, copy, status)
    # Last, because filling a folder changes its time and needs the right to write.
    for path, copy, status in reversed(folders):
        copy_metadata(path, copy, status)


def _linked(earlier: dict[tuple[int, int], str], status: os.stat_result, copy: str) -> bool:
    first = earlier.setdefault((status.st_dev, status.st_ino), copy)
    return first != copy and if_possible(os.link, first, copy, follow_symlinks=False)


def _copy_file(
    path: str, copy: str, status: os.stat_result, on_bytes: Callable[[int], None]
) -> None:
    reader = os.open(path, os.O_RDONLY | os.O_NOFOLLOW | os.O_NONBLOCK)
    try:
        writer = os.open(copy, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600)
        try:
            if status.st_size <= _BUFFER:
                while piece := os.read(reader, _BUFFER):
                    write_all(writer, piece)
                    on_bytes(len(piece))
            else:
                for start, end in _data_ranges(reader, status):
                    _copy_range(reader, writer, start, end, on_bytes)
                os.ftruncate(writer, status.st_size)
        finally:
            os.close(writer)
        after = os.fstat(reader)
    finally:
        os.close(reader)
    if (after.st_size, after.st_mtime_ns) != (status.st_size, status.st_mtime_ns):
        raise Stale(path)


def _data_ranges(reader: int, status: os.stat_result) -> Iterator[tuple[int, int]]:
    """The parts of the file that are not holes."""
    if status.st_blocks * _BLOCK_UNIT >= status.st_size:
        yield 0, status.st_size
        return
    end = 0
    while end < status.st_size:
        try:
            start = os.lseek(reader, end, os.SEEK_DATA)
        except OSError as error:
            if error.errno == errno.ENXIO:
                return
            raise
        end = os.lseek(reader, start, os.SEEK_HOLE)
        yield start, end


def _copy_range(
    reader: int, writer: int, start: int, end: int, on_bytes: Callable[[int], None]
) -> None:
    in_kernel = hasattr(os, "copy_file_range")
    while start < end:
        copied = 0
        if in_kernel:
            try:
                copied = os.copy_file_range(
                    reader, writer, min(end - start, _KERNEL_CHUNK), start, start
                )
            except OSError as error:
                if error.errno not in _NO_KERNEL_COPY:
                    raise
            in_kernel = copied > 0
        if not copied:
            piece = os.pread(reader, min(end - start, _BUFFER), start)
            if not piece:
                return
            copied = os.pwrite(writer, piece, start)
        start += copied
        on_bytes(copied)


def copy_metadata(path: str, copy: str, status: os.stat_result) -> None:
    """Give the copy the owner, attributes, mode and times, as far as the user may."""
    mode = stat.S_IMODE(status.st_mode)
    is_foreign = (status.st_uid, status.st_gid) != (os.geteuid(), os.getegid())
    if is_foreign and not if_possible(os.lchown, copy, status.st_uid, status.st_gid):
        mode &= ~(stat.S_ISUID | stat.S_ISGID)
    if not stat.S_ISLNK(status.st_mode):
        if hasattr(os, "listxattr"):
            if_possible(_copy_attributes, path, copy)
        if_possible(os.chmod, copy, mode)
    if_possible(os.utime, copy, ns=(status.st_atime_ns, status.st_mtime_ns), follow_symlinks=False)


def _copy_attributes(path: str, copy: str) -> None:
    for name in os.listxattr(path):
        if_possible(os.setxattr, copy, name, os.getxattr(path, name))
