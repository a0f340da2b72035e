"""A power cut at every call: all that was not flushed is lost. It needs root, for a loop device.

    python -m tests.dinx.files.power_cuts [SCENARIO...]

The files and the journal are on an ext4 image. The process is killed, the image is copied as it
is, without what the kernel still holds in memory, and recovery runs on the copy.
"""

import subprocess
import sys
import tempfile
from collections.abc import Callable

from tests.dinx.files.faults import Fault, PythonCalls, inject_everywhere
from tests.dinx.files.support import MEMORY, enter_mount_namespace


def call(*command: str) -> None:
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)


class PowerCuts(PythonCalls):
    faults = ("kill",)

    def __init__(self, scratch: str) -> None:
        self.folder, self._image = f"{scratch}/disk", f"{scratch}/image"
        call("mkfs.ext4", "-q", "-I", "256", self._image, "4M")
        self._mount()

    def run(self, work: Callable[[], str], fault: Fault | None, nth: int) -> object:
        call("sync", "-f", self.folder)
        outcome = super().run(work, fault, nth)
        call("cp", self._image, f"{self._image}.cut")
        self.unmount()
        call("mv", f"{self._image}.cut", self._image)
        self._mount()
        return outcome

    def unmount(self) -> None:
        call("umount", self.folder)

    def _mount(self) -> None:
        call("mount", "-o", "loop,X-mount.mkdir", self._image, self.folder)


def main() -> None:
    if not enter_mount_namespace():
        sys.exit("A private mount namespace is not allowed here.")
    with tempfile.TemporaryDirectory(dir=MEMORY) as scratch:
        injector = PowerCuts(scratch)
        try:
            inject_everywhere(injector)
        finally:
            injector.unmount()


if __name__ == "__main__":
    main()
