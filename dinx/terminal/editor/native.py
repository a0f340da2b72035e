"""Loads torch's large native library without stopping the prompt."""

import ctypes
import os
from importlib.util import find_spec
from pathlib import Path


def preload_torch() -> None:
    """`import torch` holds the interpreter lock while the library starts, and no key is echoed.

    A call through ctypes gives the lock up. Should it fail, the import does the work itself.
    """
    spec = find_spec("torch")
    dlopen = getattr(ctypes.CDLL(None), "dlopen", None)
    if not (spec and spec.origin and dlopen):
        return
    folder = Path(spec.origin).with_name("lib")
    # In the order and with the scope that torch itself gives them.
    for name, scope in (("libtorch_global_deps", os.RTLD_GLOBAL), ("libtorch_cpu", os.RTLD_LOCAL)):
        for library in folder.glob(f"{name}.*"):
            dlopen(bytes(library), os.RTLD_NOW | scope)
