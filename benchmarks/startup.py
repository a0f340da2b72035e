"""How quickly DINX starts, beside the bare import of its two heaviest libraries.

usage: python benchmarks/startup.py [--runs N]

Each run is a new process with a warm disk cache and a compiled dictionary. The kinds of run take
turns, so that a busy moment weighs on all alike. The shell is timed with voice off, and then once
more for how it echoes keys while the speech model loads.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import pexpect
import psutil
from platformdirs import user_cache_path

BASELINE = "import rich.console, rich.table, sqlalchemy"
REQUEST = "어제 수정한 파일을 보여 줘"
DINX = str(Path(sys.executable).with_name("dinx"))
# Words of the toolbar, which is redrawn only where it changes.
LOADING, LOADED, NO_VOICE = "loading", "off", "input"
KEY_INTERVAL_SECONDS = 0.1


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def finished(*command: str) -> Cost:
    began = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{command} ended with {process.returncode}")
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(time.perf_counter() - began, usage.ru_maxrss * unit / 1e6)


def opened_shell() -> pexpect.spawn:
    shell = pexpect.spawn(DINX, encoding="utf-8", timeout=120, dimensions=(40, 200))
    shell.delaybeforesend = None
    shell.expect_exact("❯")
    return shell


def first_prompt(then_ask: bool) -> Cost:
    began = time.perf_counter()
    shell = opened_shell()
    if then_ask:
        shell.send(f"{REQUEST}\r")
        shell.expect_exact("✓")
    cost = Cost(time.perf_counter() - began, psutil.Process(shell.pid).memory_info().rss / 1e6)
    shell.close(force=True)
    return cost


def echo_delays() -> list[float]:
    """Seconds from each key to its echo while the speech model loads, if it does."""
    shell, delays = opened_shell(), []
    if shell.expect_exact([LOADING, NO_VOICE, pexpect.TIMEOUT], timeout=20) == 0:
        while LOADED not in shell.before or not delays:
            time.sleep(KEY_INTERVAL_SECONDS)
            key = chr(ord("가") + len(delays))
            began = time.perf_counter()
            shell.send(f"\x15{key}")
            shell.expect_exact(key)
            delays.append(time.perf_counter() - began)
    shell.close(force=True)
    return delays


def compare(runs: int) -> None:
    kinds: dict[str, Callable[[], Cost]] = {
        "baseline": lambda: finished(sys.executable, "-c", BASELINE),
        "dinx run --json": lambda: finished(DINX, "run", "--json", REQUEST),
        "dinx run": lambda: finished(DINX, "run", REQUEST),
        "dinx, to the prompt": lambda: first_prompt(then_ask=False),
        "dinx, to the first reply": lambda: first_prompt(then_ask=True),
    }
    # The first round compiles the dictionary and the bytecode, and is left out.
    _, *rounds = ([measure() for measure in kinds.values()] for _ in range(runs + 1))
    medians = [
        statistics.median(cost.seconds for cost in kind) for kind in zip(*rounds, strict=True)
    ]
    print(f"{'':26}{'median':>8}{'ratio':>8}{'memory':>9}")
    for name, median, costs in zip(kinds, medians, zip(*rounds, strict=True), strict=True):
        peak = max(cost.megabytes for cost in costs)
        print(f"{name:26}{median * 1000:5.0f} ms{median / medians[0]:7.2f}×{peak:6.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=15)
    runs = parser.parse_args().runs
    with tempfile.TemporaryDirectory() as home:
        os.environ["XDG_CACHE_HOME"] = str(user_cache_path())
        os.environ |= {"HOME": home, "XDG_DATA_HOME": home, "XDG_CONFIG_HOME": home}
        os.environ |= {"TERM": "xterm", "LC_ALL": "", "LC_MESSAGES": "en", "LANG": "C.UTF-8"}
        # An installed package has its bytecode, whatever this environment says about writing it.
        os.environ |= {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": f"{home}/.bytecode"}
        os.chdir(home)
        for number in range(30):
            Path(f"file-{number}.txt").touch()
        settings = Path("dinx", "settings.toml")
        settings.parent.mkdir()
        settings.write_text('voice = "off"')
        # A home that is in use has a journal, which every start looks into.
        finished(DINX, "run", "--yes", "보관 폴더 만들어 줘")
        compare(runs)
        settings.unlink()
        finished(sys.executable, "-c", "import torch, dinx.dialogue.spoken")
        if delays := echo_delays():
            print(
                f"echo of {len(delays)} keys while the speech model loads: median "
                f"{statistics.median(delays) * 1000:.0f} ms, longest {max(delays) * 1000:.0f} ms"
            )
        else:
            print("echo while the speech model loads: needs a microphone and the model on disk")


if __name__ == "__main__":
    main()
