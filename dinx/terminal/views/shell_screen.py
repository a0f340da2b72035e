"""The interactive shell's screen, which pages long output itself.

A pager such as less would take the next request for its own commands, and cannot be spoken to.
"""

import sys
from collections.abc import Iterable

from dinx.terminal.views.pager import is_paging_off, shown_in_pager
from dinx.terminal.views.pages import Pages
from dinx.terminal.views.screen import BLANK, Row, Screen, outcome, sentence
from dinx.wording import tr

# Under a page come its footer, the reply's message, the prompt and the toolbar.
_ROWS_UNDER_A_PAGE = 9
_ROWS_OF_THE_PROMPT = 3
_LEAST_ROWS = 5


class ShellScreen(Screen):
    def __init__(self, folds_parse: bool) -> None:
        super().__init__(sys.stdout, folds_parse)
        self.is_hands_free = False
        self._pages: Pages | None = None
        self._rows_since_prompt = 0

    @property
    def has_next_page(self) -> bool:
        return self._pages is not None and self._pages.lines_left > 0

    @property
    def has_previous_page(self) -> bool:
        return self._pages is not None and self._pages.number > 1

    @property
    def has_scrolled(self) -> bool:
        """Whether the top of what followed the last prompt has left the window."""
        return self._rows_since_prompt + _ROWS_OF_THE_PROMPT > self._console.height

    def echo(self, question: str, line: str, spoken: bool = False) -> None:
        super().echo(question, line, spoken)
        self._rows_since_prompt = 1

    def page_text(self, text: str, is_numbered: bool = False) -> None:
        """`$PAGER` is used only if the person set it, and not for files that a number may name."""
        self._pages = None
        is_long = text.count("\n") + _ROWS_UNDER_A_PAGE > self._console.height
        if not is_long or (is_paging_off() and not self.is_hands_free):
            self._write(text)
        elif is_numbered or self.is_hands_free or not shown_in_pager(text, default=""):
            self._pages = Pages(text.removesuffix("\n").split("\n"))
            # The first page leaves room for the parse above it, up to half of the screen.
            above = min(self._rows_since_prompt, self._rows // 2)
            self._show_page(
                self._pages, self._pages.forward(self._console.width, self._rows - above)
            )

    def hold(self, rows: Iterable[Row]) -> None:
        """Make these the next pages, in place of any that were left, and show none yet."""
        text = self.render(rows)
        self._pages = Pages(text.removesuffix("\n").split("\n")) if text else None

    def turn_page(self, forward: bool) -> None:
        pages, size = self._pages, (self._console.width, self._rows)
        if pages and forward and self.has_next_page:
            self._show_page(pages, pages.forward(*size))
        elif pages and not forward and self.has_previous_page:
            self._show_page(pages, pages.back(*size))
        else:
            last = tr("다음 쪽이 없습니다.", "There is no next page.")
            first = tr("이전 쪽이 없습니다.", "There is no previous page.")
            self.show([outcome("refused", last if forward else first)])
        self.show([BLANK])

    def clear(self) -> None:
        self._console.clear()

    @property
    def _rows(self) -> int:
        return max(self._console.height - _ROWS_UNDER_A_PAGE, _LEAST_ROWS)

    def _show_page(self, pages: Pages, lines: list[str]) -> None:
        self._write("".join(f"{line}\n" for line in lines))
        number, left = pages.number, pages.lines_left
        more = tr(
            f'── {number}쪽, {left:,}줄 남음. PgDn 또는 "다음"',
            f'── page {number}, {left:,} more lines. PgDn or "다음"',
        )
        last = tr(f"── {number}쪽, 끝", f"── page {number}, the end")
        self.show([sentence(more if left else last, "dim")])

    def _write(self, text: str) -> None:
        super()._write(text)
        self._rows_since_prompt += text.count("\n")
