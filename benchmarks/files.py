"""The file layer against GNU find, cp and tail, side by side in one run.

    python benchmarks/files.py [--folder PLACE] [--repeats N] [PART...]

It needs about 3 GB in a scratch folder, which it removes. Each time is the median of the
repeats, taken in turn with its peer so that both meet the same load, on a warm cache.
"""

import argparse
import os
import shutil
import subprocess
import tempfile
import tracemalloc
from functools import partial
from pathlib import Path

from benchmarks.timing import medians
from dinx.files.journal.journal import Journal
from dinx.files.plan.draft import Draft
from dinx.files.plan.steps import Copy, Step
from dinx.formats.text import last_lines

GIGABYTE = 10**9


def compare(label: str, ours: float, peer: str, theirs: float) -> None:
    print(
        f"{label:46} {ours:7.3f} s   {peer:9} {theirs:7.3f} s   {ours / theirs:5.2f}x", flush=True
    )


def make_files(folder: Path, count: int, size: int) -> None:
    folder.mkdir(parents=True)
    for number in range(count):
        suffix = "log" if number % 100 == 0 else "txt"
        (folder / f"파일-{number}.{suffix}").write_bytes(b"x" * size)


def make_log(path: Path, size: int) -> None:
    block = ("2026-01-01 12:00:00 INFO 요청을 처리했습니다".encode().ljust(99) + b"\n") * 10_000
    with open(path, "wb") as file:
        for _ in range(size // len(block)):
            file.write(block)


def execute(*steps: Step) -> None:
    draft = Draft()
    draft.add(*steps)
    Journal().execute(draft.plan(), "복사해 줘", "cp")


def cp_and_sync(source: Path, target: Path) -> None:
    subprocess.run(["cp", "-a", source, target], check=True)
    subprocess.run(["sync", "-f", target], check=True)


def empty(folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    os.sync()


def find(scratch: Path, repeats: int) -> None:
    def by_name(top: Path) -> list[Path]:
        return [entry.path for entry in Draft().walk(top) if entry.name.endswith(".log")]

    def by_size(top: Path) -> list[Path]:
        return [entry.path for entry in Draft().walk(top) if entry.is_file and entry.size > 1024]

    for count in (10_000, 100_000):
        top = scratch / str(count)
        for number in range(count // 100):
            make_files(top / str(number % 10) / str(number), 100, 0)
        for ours, test in ((by_name, "-name *.log"), (by_size, "-type f -size +1k")):
            theirs = partial(subprocess.check_output, ["find", top, *test.split()])
            assert len(ours(top)) == len(theirs().splitlines())
            our_time, their_time = medians(repeats, partial(ours, top), theirs)
            compare(f"find {test} in {count:,} files", our_time, "find", their_time)
    make_files(scratch / "flat", 10_000, 0)
    (listing,) = medians(repeats, lambda: Draft().children(scratch / "flat"))
    print(f"{'list a folder of 10,000 names':46} {listing:7.3f} s")


def big(scratch: Path, repeats: int) -> None:
    source, out = scratch / "big.log", scratch / "out"
    for size in (GIGABYTE // 10, GIGABYTE):
        make_log(source, size)
        ours, theirs = medians(
            repeats,
            partial(execute, Copy(source, out / "copy")),
            partial(cp_and_sync, source, out / "copy"),
            reset=partial(empty, out),
        )
        compare(f"copy one file of {size // 10**6:,} MB", ours, "cp + sync", theirs)


def small(scratch: Path, repeats: int) -> None:
    def one_by_one(source: Path) -> None:
        execute(*(Copy(entry.path, out / entry.name) for entry in Draft().children(source)))

    out = scratch / "out"
    for count in (1_000, 10_000):
        source = scratch / str(count)
        make_files(source, count, 2048)
        whole, each, theirs = medians(
            repeats,
            partial(execute, Copy(source, out / "copy")),
            partial(one_by_one, source),
            partial(cp_and_sync, source, out / "copy"),
            reset=partial(empty, out),
        )
        compare(f"copy a folder of {count:,} 2 KiB files", whole, "cp + sync", theirs)
        compare(f"copy {count:,} 2 KiB files, a step each", each, "cp + sync", theirs)


def tail(scratch: Path, repeats: int) -> None:
    log = scratch / "big.log"
    for size in (GIGABYTE // 10, GIGABYTE):
        make_log(log, size)
        ours = partial(last_lines, Draft(), log, 10)
        theirs = partial(subprocess.check_output, ["tail", log], encoding="utf-8")
        assert ours() == theirs().splitlines()
        our_time, their_time = medians(repeats, ours, theirs)
        tracemalloc.start()
        ours()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        label = f"last 10 lines of {size // 10**6:,} MB (peak {peak >> 10} KiB)"
        compare(label, our_time, "tail", their_time)


def main() -> None:
    parts = {part.__name__: part for part in (find, big, small, tail)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(parts)}")
    parser.add_argument("--folder", help="where to make the scratch folder")
    parser.add_argument("--repeats", type=int, default=5)
    options = parser.parse_args()
    if unknown := set(options.parts) - parts.keys():
        parser.error(f"no such part: {', '.join(unknown)}")
    print(f"{os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}")
    for name in options.parts or parts:
        with tempfile.TemporaryDirectory(dir=options.folder) as folder:
            scratch = Path(folder).resolve()
            os.environ["XDG_DATA_HOME"] = str(scratch / "data")
            parts[name](scratch, options.repeats)


if __name__ == "__main__":
    main()
