"""Bar charts as plain lines, narrow enough for a terminal of 60 columns."""

from collections.abc import Sequence
from typing import NamedTuple

from dinx.filenames import nfc
from dinx.summaries import human_size
from dinx.wording import tr

_BAR_CELLS = 16
_EIGHTHS = " ▏▎▍▌▋▊▉"


class Bar(NamedTuple):
    name: str
    files: int
    size: int


def chart(bars: Sequence[Bar], by_size: bool) -> list[str]:
    """The name comes last, so that a long one pushes nothing out of line.

    >>> print(*chart([Bar("pdf", 4, 2048), Bar("txt", 1, 10)], by_size=False), sep="\\n")
    ████████████████  4개     2.0 KB  pdf
    ████              1개       10 B  txt
    """
    lengths = [bar.size if by_size else bar.files for bar in bars]
    longest = max(lengths, default=0) or 1
    digits = max((len(f"{bar.files:,}") for bar in bars), default=0)
    return [
        f"{_drawn(length / longest)}  {bar.files:>{digits},}{tr('개', '')}  "
        f"{human_size(bar.size):>9}  {nfc(bar.name)}"
        for bar, length in zip(bars, lengths, strict=True)
    ]


def _drawn(share: float) -> str:
    whole, part = divmod(max(round(share * _BAR_CELLS * 8), share > 0), 8)
    return ("█" * whole + _EIGHTHS[part]).rstrip().ljust(_BAR_CELLS)
