"""Damages files of each format at random. A reader gives text or names a cause, and no other error.

    python -m tests.dinx.contents.fuzzing [RUNS]

does so many runs for each format. The test suite does a few.
"""

import gzip
import io
import os
import random
import sys
import tempfile
import zipfile
from collections import Counter
from fractions import Fraction
from pathlib import Path

from dinx.files.plan.draft import Draft
from dinx.formats.documents.reading import read_document
from dinx.formats.settings import settings_in, syntax_of
from dinx.formats.tables.layout import find_layout
from dinx.formats.tables.records import cells_of, records_in
from dinx.formats.tables.values import amount_in, day_in
from dinx.formats.text import read_lines
from dinx.problems import Problem
from tests.dinx.contents import documents

LINES = ("제1조 대금은 <열흘> 안에 치른다", "둘째 줄 & 끝")
TABLE = """매출 현황

날짜,고객,금액
2026-01-02,"김, 철수","1,200원"
2026.1.3,"두
줄",15%
13/01/2026,"3 Jan 2026",1
합계,,1만 2천
"""
SOUND = {
    "a.docx": documents.docx(*LINES),
    "a.hwpx": documents.hwpx(*LINES),
    "a.hwp": documents.hwp(*LINES, *documents.hwp_ornaments()),
    "a.pptx": documents.pptx(*LINES),
    "a.pdf": documents.pdf("first page", "second page"),
    "a.xlsx": documents.xlsx(["A2:A3"], 표=[["이름", "값"], ["가", 1], ["", Fraction(1, 4)]]),
    "a.log.gz": gzip.compress("\n".join(LINES * 20).encode(), mtime=0),
    "a.csv": TABLE.encode(),
    "a.tsv": TABLE.replace(",", "\t").encode("cp949"),
    "a.json": b'{"a": {"port": 80, "list": [1, "x\\n", null]}, "b": true}',
    "a.yaml": b"a:\n  port: 80 # web\n  list: [1, 2]\nb: |\n  text\n",
    "a.toml": b'[a]\nport = 80\nname = "x"\nlist = [\n 1,\n]\n',
    "a.ini": b"[a]\nport=80\n; note\nname: x\n",
}


def damaged(data, rng):
    if data[:2] == b"PK" and rng.random() < 0.7:
        # The checksums of a zip would keep the damage from ever reaching the markup.
        with zipfile.ZipFile(io.BytesIO(data)) as package:
            members = {name: package.read(name) for name in package.namelist()}
        name = rng.choice(sorted(members))
        return documents.zipped(members | {name: damaged(members[name], rng)})
    spoiled = bytearray(data)
    for _ in range(rng.randint(1, 6)):
        at, length = rng.randrange(len(spoiled) + 1), rng.randint(1, 12)
        elsewhere = rng.randrange(len(data))
        filling = rng.choice(
            [b"", rng.randbytes(length), b"\xff" * length, data[elsewhere:][:length]]
        )
        spoiled[at : at + rng.choice([0, length, len(filling)])] = filling
    return bytes(spoiled[: rng.randrange(len(spoiled) + 1)] if rng.random() < 0.1 else spoiled)


def read(path):
    if document := read_document(Draft(), path):
        return [line for part in document.parts for line in part.lines]
    lines = list(read_lines(Draft(), path))
    if syntax_of(path):
        settings_in("\n".join(lines), path)
    elif delimiter := find_layout(lines, path.suffix).delimiter:
        for _, record in records_in(lines, delimiter):
            for cell in cells_of(record, delimiter):
                amount_in(cell), day_in(cell)
    return lines


def outcomes(name, runs, folder):
    counts = Counter()
    for seed in range(runs):
        path = folder / f"{seed}{name}"
        path.write_bytes(damaged(SOUND[name], random.Random(seed)))
        try:
            read(path)
            counts["read"] += 1
        except Problem:
            counts["named as unreadable"] += 1
        path.unlink()
    return counts


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["XDG_CACHE_HOME"] = scratch
        runs = int(sys.argv[1]) if sys.argv[1:] else 3000
        for sample in SOUND:
            print(sample, dict(outcomes(sample, runs, Path(scratch))))
