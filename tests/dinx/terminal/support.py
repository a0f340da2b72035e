"""The real `dinx` in a pseudo-terminal, whose screen can be read."""

import os
import sys
from pathlib import Path

import pexpect
import pyte

COPY = "어제 수정한 파일을 보관 폴더로 복사해 줘"
QUESTION, DONE, CANCELLED = "실행할까요?", "✓ 완료했습니다.", "취소했습니다."
DINX = [sys.executable, "-m", "dinx"]
STAND_IN = Path(__file__).with_name("stand_in")
CHECKOUT = Path(__file__).parents[3]

TALK, DETAILS, HANDS_FREE, FILES, READINGS = "\x14", "\x0f", "\x07", "\x06", "\x0e"
CLEAR, CANCEL, QUIT, SEARCH, F1 = "\x0c", "\x03", "\x04", "\x12", "\x1bOP"
ENTER, TAB, UP, DOWN = "\r", "\t", "\x1b[A", "\x1b[B"
PAGE_UP, PAGE_DOWN = "\x1b[5~", "\x1b[6~"

_ERASE_SCREEN = b"\x1b[2J"
_PATIENCE_SECONDS = 180


def write_settings(text: str) -> Path:
    path = Path(os.environ["XDG_CONFIG_HOME"], "dinx", "settings.toml")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def names_in(folder: Path) -> set[str]:
    return set(os.listdir(folder))


class Terminal:
    def __init__(self, *arguments: str, columns: int = 100, rows: int = 120) -> None:
        self.screen = pyte.Screen(columns, rows)
        self.raw = b""
        self._stream = pyte.ByteStream(self.screen)
        # Without `env`, the child would get the LINES and COLUMNS that readline exports.
        self.process = pexpect.spawn(
            DINX[0], [*DINX[1:], *arguments], dimensions=(rows, columns), env=os.environ
        )
        self.process.delaybeforesend = None

    @property
    def text(self) -> str:
        rows, columns = range(self.screen.lines), range(self.screen.columns)
        lines = ("".join(self.screen.buffer[y][x].data for x in columns) for y in rows)
        return "\n".join(line.rstrip() for line in lines).rstrip()

    def wait_for(self, *texts: str, gone: str | None = None) -> None:
        """Until the screen shows these, in this order."""
        while not self._shows(texts) or (gone and gone in self.text):
            try:
                self._read()
            except (pexpect.TIMEOUT, pexpect.EOF):
                raise AssertionError(f"{texts} never came:\n{self.text}") from None

    def press(self, keys: str, *awaited: str) -> None:
        self.process.send(keys.encode(errors="surrogateescape"))
        self.wait_for(*awaited)

    def clear(self) -> None:
        """Leave only the prompt and its toolbar, so that nothing older satisfies a wait."""
        self.wait_for("F1")
        earlier = len(self.raw)
        self.process.send(CLEAR)
        # The old screen may have three lines too, once its prompt is erased.
        while _ERASE_SCREEN not in self.raw[earlier:]:
            self._read()
        while not ("❯" in self.text.partition("\n")[0] and self.text.count("\n") == 2):
            self._read()

    def enter(self, line: str, *awaited: str) -> None:
        """Type a line on a clear screen, and wait for the texts and then for the next prompt."""
        self.clear()
        self.press(line + ENTER, *awaited, "❯", "F1")

    def exit_code(self) -> int:
        try:
            while True:
                self._read()
        except pexpect.EOF:
            self.process.close()
        return self.process.exitstatus

    def _shows(self, texts: tuple[str, ...]) -> bool:
        rest = self.text
        for text in texts:
            _, found, rest = rest.partition(text)
            if not found:
                return False
        return True

    def _read(self) -> None:
        chunk = self.process.read_nonblocking(1 << 16, _PATIENCE_SECONDS)
        self.raw += chunk
        self._stream.feed(chunk)
