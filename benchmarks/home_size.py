"""Typed requests in homes of 10,000 and 100,000 files, and the name index beside `find`.

usage: python benchmarks/home_size.py
"""

import argparse
import os
import random
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from dinx.dialogue.planning import Proposal
from dinx.dialogue.session import Session
from dinx.names.index import NameIndex
from skope.engine import Engine

SIZES = (10_000, 100_000)
FILES_IN_A_FOLDER = 40
WORDS = "회의록 계약서 영수증 보고서 일정 사진 도면 제안서 명단 메모 report draft scan data".split()  # noqa: SIM905
EXTENSIONS = ("pdf", "hwp", "xlsx", "jpg", "txt", "docx")
OWN_FILES = (
    "다운로드/견적서_한빛상사.pdf",
    "다운로드/설치_도우미.exe",
    "다운로드/매출_11월.csv",
    "문서/세금/부가세 신고 2025.txt",
    "문서/망원동 24평/평면_v2.dwg",
    "바탕화면/할일.txt",
)
REQUESTS = (
    "파일 목록 보여 줘",
    "11월 매출 보여 줘",
    "한빛 견적서 바탕화면에 복사해 줘",
    "설치 파일 다 지워 줘",
    "부가세 신고 어디 있어?",
    "망원동 평면 찾아 줘",
    "할일 읽어 줘",
    "pdf 파일 몇 개야",
    "견적서 이름을 최종 견적으로 바꿔",
    "세금 폴더로 가 줘",
)
ROUNDS = 10


def lay_out(home: Path, count: int) -> None:
    rng = random.Random(0)
    for folder in range(count // FILES_IN_A_FOLDER):
        place = (
            home / "자료" / f"{rng.choice(WORDS)}{folder // 50}" / f"{rng.choice(WORDS)} {folder}"
        )
        place.mkdir(parents=True)
        for number in range(FILES_IN_A_FOLDER):
            (place / f"{'_'.join(rng.sample(WORDS, 2))}_{number}.{rng.choice(EXTENSIONS)}").touch()
    for name in OWN_FILES:
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text("품목,금액\n원두,1000\n", encoding="utf-8")
    # The index reads a folder again for as long as its time is too fresh to trust.
    time.sleep(3)


def seconds(work) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def measure(home: Path, engine: Engine) -> tuple[float, float, float]:
    """The build over find's time, and a request's median and 95th percentile."""
    finding = min(
        seconds(lambda: subprocess.run(["find", home], stdout=subprocess.DEVNULL)) for _ in range(3)
    )
    building = seconds(lambda: NameIndex(str(home), is_home=True).names(time.time()))
    session, times = Session(home / "다운로드", engine), []
    for request in REQUESTS:
        assert isinstance(session.understand(request).outcome, Proposal), request
    for request in REQUESTS * ROUNDS:
        times.append(seconds(lambda request=request: session.understand(request)))
    return building / finding, statistics.median(times), statistics.quantiles(times, n=20)[-1]


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    engine = Engine()
    print("| Files | Index over `find` | Median | 95th percentile |\n|---|---|---|---|")
    for count in SIZES:
        with tempfile.TemporaryDirectory() as scratch:
            home = Path(scratch, "home")
            lay_out(home, count)
            os.environ.update(HOME=str(home), XDG_CACHE_HOME=f"{scratch}/cache")
            ratio, median, slow = measure(home, engine)
        print(f"| {count:,} | {ratio:.1f}× | {median * 1000:.0f} ms | {slow * 1000:.0f} ms |")


if __name__ == "__main__":
    main()
