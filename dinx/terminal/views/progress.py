"""A line on standard error that shows how far slow work has come."""

import sys
import threading
import time
from typing import TYPE_CHECKING, Self

from dinx.summaries import human_size
from dinx.wording import tr

if TYPE_CHECKING:
    from dinx.files.journal.executor import Progress

_PATIENCE_SECONDS = 0.4
_REDRAW_SECONDS = 0.1
_TICK_SECONDS = 1.0
_CLEAR_LINE = "\r\x1b[K"


def bar(share: float, width: int) -> str:
    filled = round(min(max(share, 0.0), 1.0) * width)
    return "█" * filled + "░" * (width - filled)


def download_status(done: int, total: int) -> str:
    label = tr("음성 모델 받는 중", "Getting the speech model")
    return f"{label} {bar(done / total, 10)} {done / total:.0%} / {human_size(total)}"


class ProgressLine:
    """Appears only on a terminal and once the work proves slow, and leaves nothing behind.

    If it `ticks`, it counts the seconds of work that cannot tell how far it has come, such as a
    search. That is not for work during which another program has the terminal.
    """

    def __init__(self, ticks: bool = False) -> None:
        self._began = time.monotonic()
        self._due = self._began + _PATIENCE_SECONDS
        self._drawn = False
        self._ended = threading.Event()
        ticks = ticks and sys.stderr.isatty()
        self._ticker = threading.Thread(target=self._tick, daemon=True) if ticks else None

    def __enter__(self) -> Self:
        if self._ticker:
            self._ticker.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._ended.set()
        if self._ticker:
            self._ticker.join()
        if self._drawn:
            print(end=_CLEAR_LINE, file=sys.stderr, flush=True)

    def on_download(self, done: int, total: int) -> None:
        self._draw(download_status(done, total))

    def on_change(self, progress: "Progress") -> None:
        by_bytes = progress.bytes_done / progress.bytes if progress.bytes else 0.0
        share = max(by_bytes, progress.steps_done / progress.steps)
        self._draw(f"  {bar(share, 20)} {share:.0%}  {tr('Ctrl-C 중단', 'Ctrl-C stops')}")

    def on_indexing(self, names: int) -> None:
        self._draw(tr(f"  파일 이름을 읽는 중: {names:,}개", f"  Reading file names: {names:,}"))

    def on_level(self, level: float) -> None:
        self._draw(f"  ● {bar(level, 10)}")

    def _tick(self) -> None:
        while not self._ended.wait(_TICK_SECONDS):
            now = time.monotonic()
            # Work that reports for itself keeps the line.
            if now - self._due > _TICK_SECONDS / 2:
                spent = f"{now - self._began:.0f}"
                self._draw(
                    tr(
                        f"  살펴보는 중: {spent}초  Ctrl-C 중단",
                        f"  Looking: {spent} s  Ctrl-C stops",
                    )
                )

    def _draw(self, text: str) -> None:
        if (now := time.monotonic()) >= self._due and sys.stderr.isatty():
            self._due, self._drawn = now + _REDRAW_SECONDS, True
            print(end=_CLEAR_LINE + text, file=sys.stderr, flush=True)
