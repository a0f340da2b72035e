"""Lists to pick from with the arrow keys."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from prompt_toolkit.application import Application
from prompt_toolkit.key_binding import KeyBindings
from prompt_toolkit.layout import Dimension, HSplit, Layout
from prompt_toolkit.widgets import CheckboxList, Label, RadioList

from dinx.terminal.editor.prompt import STYLE, terminal_output
from dinx.terminal.editor.toolbar import QUIET
from dinx.wording import tr

_MOST_ROWS = 12
_Picked = TypeVar("_Picked")


def ticked(labels: Sequence[str]) -> list[int] | None:
    """The indexes that are left ticked, or None if the person backs out."""
    boxes = CheckboxList(
        list(enumerate(labels)), range(len(labels)), open_character="  [", select_character="✓"
    )
    hint = tr(
        "↑↓ 이동  Space 넣기/빼기  Enter 확인  Esc 돌아가기",
        "↑↓ move  Space tick  Enter accept  Esc back",
    )
    return _run(boxes, hint, lambda: boxes.current_values)


def picked(labels: Sequence[str]) -> int | None:
    options = RadioList(
        list(enumerate(labels)), select_on_focus=True, open_character="  (", select_character="•"
    )
    hint = tr("↑↓ 이동  Enter 선택  Esc 돌아가기", "↑↓ move  Enter choose  Esc back")
    return _run(options, hint, lambda: options.current_value)


def _run(
    choices: CheckboxList[int] | RadioList[int], hint: str, result: Callable[[], _Picked]
) -> _Picked | None:
    choices.show_scrollbar = len(choices.values) > _MOST_ROWS
    choices.window.height = Dimension(max=_MOST_ROWS)
    bindings = KeyBindings()
    bindings.add("enter", eager=True)(lambda event: event.app.exit(result=result()))
    for name in ("escape", "c-c", "c-d"):
        bindings.add(name, eager=True)(lambda event: event.app.exit(result=None))
    application: Application[_Picked | None] = Application(
        Layout(HSplit([choices, Label(f"  {hint}", QUIET)])),
        STYLE,
        key_bindings=bindings,
        erase_when_done=True,
        output=terminal_output(),
    )
    return application.run()
