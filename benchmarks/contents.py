"""Searching beside grep and summing beside awk, at 30 and 300 MB; and 1,000 documents, twice.

usage: python benchmarks/contents.py [--megabytes N...]

The first rows leave out DINX's start, which is timed on a small file and subtracted.
"""

import argparse
import os
import random
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.startup import finished
from dinx.dialogue.session import Session
from tests.dinx.contents import documents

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


def streams(sizes: list[int]) -> None:
    def dinx(request: str):
        return finished(sys.executable, "-m", "dinx", "run", "--json", request)

    Path("빈.txt").write_text("하나\n", encoding="utf-8")
    starting = min(dinx("빈.txt 읽어 줘").seconds for _ in range(3))
    print(f"Starting takes {starting:.2f} s.\n")
    print("| Job | MB | DINX | Peer | Ratio | Memory |\n|---|---|---|---|---|---|")
    for megabytes in sizes:
        lay_out(megabytes)
        for job, (request, command) in JOBS.items():
            own, peer = dinx(request), finished("sh", "-c", command).seconds
            spent = own.seconds - starting
            print(
                f"| {job} | {megabytes} | {spent:.2f} s | {peer:.2f} s | {spent / peer:.1f}× "
                f"| {own.megabytes:.0f} MB |",
                flush=True,
            )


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
    session, times = Session(folder), []
    session.understand("파일 몇 개야")
    os.environ["XDG_CACHE_HOME"] = str(folder.with_name("cache"))
    for _ in range(2):
        began = time.perf_counter()
        reply = session.carry_out(session.understand('"위약금"이 들어 있는 파일 찾아 줘'))
        times.append(time.perf_counter() - began)
        assert len(reply.paths) == DOCUMENTS // 100
    cold, warm = times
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
