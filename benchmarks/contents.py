"""Searching beside grep and summing beside awk, at 30 and 300 MB; and 1,000 documents, twice.

usage: python benchmarks/contents.py [--megabytes N...]

Each is timed in a DINX that has started already, and as a whole process, for its memory.
"""

import argparse
import os
import random
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from benchmarks.startup import finished
from benchmarks.timing import in_the_shell, medians, seconds
from tests.dinx.contents import documents

ROUNDS = 3
DOCUMENTS = 1000
LINES_OF_A_DOCUMENT = 150
JOBS = {
    "search": ("app.log에서 ERROR 몇 줄이야", "grep -c ERROR app.log | cat"),
    "grouped sum": (
        "매출.csv 고객별 금액 합계",
        "awk -F, 'NR > 1 {s[$2] += $4} END {for (k in s) print k, s[k]}' 매출.csv",
    ),
    "first three, sorted": ("app.log 정렬해서 처음 세 줄만 보여 줘", "sort app.log | head -n 3"),
}


def lay_out(megabytes: float) -> None:
    rng = random.Random(0)
    levels, people = ["INFO"] * 99 + ["ERROR"], [f"고객{name}" for name in "가나다라마바사"]
    log = (f"{rng.random():.9f} {rng.choice(levels)} 요청 처리 id={n}\n" for n in range(20_000))
    sales = (
        f"2026-01-02,{rng.choice(people)},원두,{rng.randrange(99999)}\n" for _ in range(20_000)
    )
    for name, header, lines in (("app.log", "", log), ("매출.csv", "날짜,고객,품목,금액\n", sales)):
        block = "".join(lines).encode()
        with open(name, "wb") as file:
            file.write(header.encode())
            file.writelines(block for _ in range(max(1, round(megabytes * 1e6 / len(block)))))


def stream(job: str, megabytes: int) -> None:
    request, command = JOBS[job]
    peaks = []

    def touch_all() -> None:
        """DINX remembers its last answer about a big file that has not changed."""
        for name in ("app.log", "매출.csv"):
            os.utime(name)

    def whole_process() -> None:
        peaks.append(finished(sys.executable, "-m", "dinx", "run", "--json", request).megabytes)

    started = partial(in_the_shell, request, Path.cwd())
    peer = partial(finished, "sh", "-c", command)
    own, whole, other = medians(ROUNDS, started, whole_process, peer, reset=touch_all)
    times = (f"{time:.2f} s ({time / other:.1f}×)" for time in (own, whole))
    cells = job, megabytes, f"{other:.3f} s", *times, f"{max(peaks):.0f} MB"
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def streams(sizes: list[int]) -> None:
    print("| Job | MB | Peer | In the shell | With the start | Memory |\n" + "|---" * 6 + "|")
    in_the_shell("지금 어디야", Path.cwd())
    for megabytes in sizes:
        lay_out(megabytes)
        for job in JOBS:
            stream(job, megabytes)


def mixed_documents(folder: Path) -> None:
    rng = random.Random(0)
    writers = {
        "docx": lambda lines: documents.docx(*lines),
        "hwpx": lambda lines: documents.hwpx(*lines),
        "hwp": lambda lines: documents.hwp(*lines),
        "pptx": lambda lines: documents.pptx(*lines),
        "pdf": lambda lines: documents.pdf(
            *(" ".join(lines[at : at + 30]) for at in range(0, len(lines), 30))
        ),
        "xlsx": lambda lines: documents.xlsx(표=[line.split() for line in lines]),
    }
    folder.mkdir()
    for number in range(DOCUMENTS):
        extension = rng.choice(list(writers))
        lines = [
            f"제{n}조 대금은 {rng.randrange(100)}일 안에 치른다" for n in range(LINES_OF_A_DOCUMENT)
        ]
        lines[0] = "위약금 조항" if number % 100 == 0 else lines[0]
        (folder / f"{number}.{extension}").write_bytes(writers[extension](lines))
    time.sleep(3)
    in_the_shell("파일 몇 개야", folder)
    os.environ["XDG_CACHE_HOME"] = str(folder.with_name("cache"))

    def search() -> None:
        reply = in_the_shell('"위약금"이 들어 있는 파일 찾아 줘', folder)
        assert len(reply.paths) == DOCUMENTS // 100

    cold, warm = seconds(search), seconds(search)
    print(f"\n{DOCUMENTS:,} documents: cold {cold:.2f} s, warm {warm:.2f} s, {cold / warm:.0f}×")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--megabytes", type=int, nargs="*", default=[30, 300])
    sizes = parser.parse_args().megabytes
    os.environ.setdefault("XDG_CACHE_HOME", str(Path.home() / ".cache"))
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(HOME=home, XDG_DATA_HOME=f"{home}/.data")
        os.chdir(home)
        streams(sizes)
        mixed_documents(Path(home, "문서"))


if __name__ == "__main__":
    main()
