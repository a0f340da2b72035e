"""The line being typed, with its suggestions, preview, completions and toolbar."""

import asyncio
import sys
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Future
from typing import Any, NamedTuple, Protocol

from prompt_toolkit.application import Application
from prompt_toolkit.auto_suggest import AutoSuggestFromHistory, ConditionalAutoSuggest
from prompt_toolkit.buffer import Buffer
from prompt_toolkit.completion import CompleteEvent, Completer, Completion, ThreadedCompleter
from prompt_toolkit.document import Document
from prompt_toolkit.filters import Condition, has_focus
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.history import History
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent, merge_key_bindings
from prompt_toolkit.key_binding.bindings.auto_suggest import load_auto_suggest_bindings
from prompt_toolkit.layout import (
    AnyContainer,
    BufferControl,
    ConditionalContainer,
    FormattedTextControl,
    HSplit,
    Layout,
    MultiColumnCompletionsMenu,
    Window,
)
from prompt_toolkit.layout.processors import (
    AppendAutoSuggestion,
    BeforeInput,
    HighlightIncrementalSearchProcessor,
)
from prompt_toolkit.output import Output, create_output
from prompt_toolkit.output.vt100 import Vt100_Output
from prompt_toolkit.styles import Style
from prompt_toolkit.widgets import SearchToolbar

from dinx.terminal.editor.keys import Key
from dinx.terminal.editor.toolbar import QUIET
from dinx.wording import tr

STYLE = Style.from_dict(
    {
        "auto-suggestion": QUIET,
        "completion-menu": "bg:default fg:default",
        "completion-menu.completion.current": "bg:default fg:default reverse",
        "scrollbar": "bg:default",
    }
)


class Surroundings(Protocol):
    """What the prompt asks of the shell, whenever it draws."""

    def question(self) -> str: ...
    def offered_keys(self) -> Sequence[Key]: ...
    def toolbar(self, width: int) -> StyleAndTextTuples: ...
    def preview(self, line: str) -> str: ...
    def completions(self, line: str) -> list[Completion]: ...


class Entered(NamedTuple):
    line: str


def terminal_output() -> Output:
    output = create_output(sys.stdout)
    # Nothing is drawn at the foot of the screen, so the cursor's position need not be asked for.
    if isinstance(output, Vt100_Output):
        output.enable_cpr = False
    return output


class _Completer(Completer):
    def __init__(self, complete: Callable[[str], list[Completion]]) -> None:
        self._complete = complete

    def get_completions(self, document: Document, _: CompleteEvent) -> Iterable[Completion]:
        return self._complete(document.text_before_cursor)


class Prompt:
    """It erases itself as it returns. What was typed stays for the next `read`, until entered."""

    def __init__(self, shell: Surroundings, history: History) -> None:
        self._shell = shell
        self.buffer = Buffer(
            history=history,
            completer=ThreadedCompleter(_Completer(shell.completions)),
            # An answer to a question is no request, so old requests are no help with it.
            auto_suggest=ConditionalAutoSuggest(
                AutoSuggestFromHistory(), Condition(lambda: not shell.question())
            ),
            multiline=False,
        )
        self.application: Application[Entered | Key | None] = Application(
            self._layout(),
            STYLE,
            key_bindings=merge_key_bindings([load_auto_suggest_bindings(), self._bindings()]),
            erase_when_done=True,
            output=terminal_output(),
        )

    def read(self, awaited: Future[Any] | None) -> Entered | Key | None:
        """A line, a key, or None as soon as `awaited` is done."""
        application = self.application

        async def watch(future: Future[Any]) -> None:
            await asyncio.gather(asyncio.wrap_future(future), return_exceptions=True)
            if not application.is_done:
                application.exit(result=None)

        def begin() -> None:
            self.buffer.reset(self.buffer.document)
            if awaited:
                application.create_background_task(watch(awaited))

        return application.run(begin, set_exception_handler=False)

    def lead(self) -> StyleAndTextTuples:
        question = self._shell.question()
        return [("bold", f"{question} " if question else ""), ("ansigreen bold", "❯ ")]

    def _layout(self) -> Layout:
        search = SearchToolbar(
            backward_search_prompt=tr("  기록 검색: ", "  Search history: "), ignore_case=True
        )
        line = BufferControl(
            self.buffer,
            [HighlightIncrementalSearchProcessor(), AppendAutoSuggestion(), BeforeInput(self.lead)],
            search_buffer_control=search.control,
            preview_search=True,
        )

        def preview() -> str:
            return self._shell.preview(self.buffer.text)

        def toolbar() -> StyleAndTextTuples:
            return self._shell.toolbar(self.application.output.get_size().columns)

        rows: list[AnyContainer] = [
            Window(line, wrap_lines=True, dont_extend_height=True),
            search,
            ConditionalContainer(
                _lines(lambda: [("ansicyan", f"  {preview()}")]), Condition(lambda: bool(preview()))
            ),
            MultiColumnCompletionsMenu(min_rows=1, show_meta=False),
            _lines(toolbar),
        ]
        return Layout(HSplit(rows), line)

    def _bindings(self) -> KeyBindings:
        bindings, editing = KeyBindings(), has_focus(self.buffer)

        @bindings.add("enter", filter=editing)
        def enter(event: KeyPressEvent) -> None:
            menu = self.buffer.complete_state
            if menu and menu.current_completion:
                self.buffer.complete_state = None
                return
            event.app.exit(result=Entered(self.buffer.text))
            self.buffer.reset()

        bindings.add("c-z")(lambda event: event.app.suspend_to_background())

        def bind(key: Key) -> None:
            def applies() -> bool:
                return not key.needs_empty_line or (
                    not self.buffer.text and key in self._shell.offered_keys()
                )

            for name in key.value:
                add = bindings.add(name, filter=editing & Condition(applies))
                add(lambda event: event.app.exit(result=key))

        for key in Key:
            bind(key)
        return bindings


def _lines(text: Callable[[], StyleAndTextTuples]) -> Window:
    return Window(FormattedTextControl(text), wrap_lines=True, dont_extend_height=True)
