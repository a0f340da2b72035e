"""The interactive shell. The prompt comes first, and the engine loads behind it."""

import os
import sys
from concurrent.futures import Future
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

from prompt_toolkit.completion import Completion
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.history import History, InMemoryHistory

from dinx.controls import Control, Controlling
from dinx.files.printable import printable
from dinx.problems import NotUnderstood
from dinx.terminal.commands.notices import start_notices
from dinx.terminal.commands.welcome import greeting, help_page
from dinx.terminal.editor import background
from dinx.terminal.editor.keys import Key
from dinx.terminal.editor.line_history import RequestHistory, history_path
from dinx.terminal.editor.prompt import Entered, Prompt
from dinx.terminal.editor.toolbar import microphone, toolbar
from dinx.terminal.editor.voice import Voice
from dinx.terminal.faults import as_problem, working_folder
from dinx.terminal.settings import Settings
from dinx.terminal.views.screen import BLANK, outcome, sentence
from dinx.terminal.views.shell_screen import ShellScreen
from dinx.wording import tr

if TYPE_CHECKING:
    from dinx.dialogue.turn import Turn
    from dinx.terminal.commands.conversation import Conversation

# The prompt gives up the interpreter lock at each system call, and a thread that is loading
# something then keeps it this long.
_SWITCH_SECONDS = 0.0002
_KEYS: dict[Control, Key] = {"next": Key.NEXT_PAGE, "previous": Key.PREVIOUS_PAGE, "keys": Key.HELP}


def run_shell(settings: Settings) -> NoReturn:
    sys.setswitchinterval(_SWITCH_SECONDS)
    Shell(working_folder(), settings).run()
    # A thread may be inside torch or PortAudio, which abort if Python shuts down around them.
    sys.stdout.flush()
    os._exit(0)


class Shell:
    def __init__(self, cwd: Path, settings: Settings) -> None:
        self._start_folder, self._settings = cwd, settings
        self._screen = ShellScreen(folds_parse=settings.parse == "folded")
        self._loading: Future[Conversation] = Future()
        self._voice = Voice(lambda: self._loading.result().session, settings.microphone)
        self._voice.is_hands_free = settings.voice == "hands-free"
        self._history: History = (
            RequestHistory(history_path()) if settings.history else InMemoryHistory()
        )
        self._prompt = Prompt(self, self._history)
        self._voice.on_change = self._prompt.application.invalidate
        self._heard: Future[Turn] | None = None
        self._is_over = False
        self._loading.add_done_callback(lambda _: self._prompt.application.invalidate())

    def run(self) -> None:
        self._screen.show(greeting(self._cwd, is_first_use=not history_path().exists()))
        for notice in start_notices():
            self._screen.show([outcome("failed", notice), BLANK])
        self._prompt.application.after_render += self._start_loading
        while not self._is_over:
            try:
                event, heard = self._next_event()
                if event is Key.QUIT:
                    return
                self._handle(event, heard)
            except KeyboardInterrupt:
                self._screen.show([BLANK, outcome("failed", tr("멈췄습니다.", "Stopped.")), BLANK])

    def _next_event(self) -> tuple[Entered | Key | None, "Future[Turn] | None"]:
        """The microphone is open only while the prompt is."""
        if self._voice.is_hands_free and self._heard is None:
            self._heard = self._voice.listen()
        self._screen.is_hands_free = self._voice.is_hands_free
        heard = self._heard
        try:
            return self._prompt.read(heard), heard
        except EOFError:
            return Key.QUIT, heard
        finally:
            self._heard = None
            self._voice.stop()

    def _start_loading(self, _: object) -> None:
        if not (self._loading.running() or self._loading.done()):
            background.start(self._load, self._loading)

    def _load(self) -> "Conversation":
        """All that typing needs comes before the speech model."""
        from dinx.dialogue.session import Session
        from dinx.names.index import home_index
        from dinx.terminal.commands.conversation import Conversation

        session = Session(self._start_folder)
        reviews_everything = self._settings.review == "everything"
        conversation = Conversation(session, self._screen, reviews_everything, self._obey)
        background.start(lambda: home_index().names(since=0))
        if self._settings.voice != "off":
            self._voice.warm_up()
        return conversation

    def _handle(self, event: Entered | Key | None, heard: "Future[Turn] | None") -> None:
        try:
            if isinstance(event, Entered):
                self._take_line(event.line)
            elif isinstance(event, Key):
                self._take_key(event, was_listening=heard is not None)
            elif heard:
                self._take_speech(heard)
        except Exception as error:
            from dinx.terminal.messages import worded

            problem = as_problem(error)
            self._screen.show([outcome(problem.status, worded(problem)), BLANK])

    def _take_line(self, line: str) -> None:
        self._screen.echo(self.question(), line)
        self._voice.is_asleep = False
        if self._talk().take_line(line):
            self._remember(line)

    def _take_speech(self, heard: "Future[Turn]") -> None:
        if error := heard.exception():
            if isinstance(error, NotUnderstood) and self._voice.is_asleep:
                return
            if not isinstance(error, NotUnderstood):
                self._voice.is_hands_free = False
            raise error
        turn = heard.result()
        # An open microphone also picks up the keyboard, and the room.
        if self._voice.is_hands_free and (self._prompt.buffer.text or _is_noise(turn)):
            return
        wakes = isinstance(turn.outcome, Controlling) and turn.outcome.control == "wake"
        if self._voice.is_asleep and not wakes:
            return
        self._screen.echo(self.question(), turn.heard, spoken=True)
        if self._talk().take(turn):
            self._remember(turn.heard)

    def _remember(self, line: str) -> None:
        if self._history.get_strings()[-1:] != [line]:
            self._history.append_string(line)

    def _obey(self, control: Control) -> None:
        voice = self._voice
        match control:
            case "quit":
                self._is_over = True
            case "clear":
                self._screen.clear()
            case "sleep" | "wake" | "listen" if self._settings.voice != "off":
                voice.is_hands_free, voice.is_asleep = True, control == "sleep"
                resting = tr(
                    '쉽니다. "일어나"라고 하면 다시 듣습니다.', 'Asleep. "일어나" wakes DINX.'
                )
                awake = tr("듣고 있습니다.", "Listening.")
                self._screen.show([sentence(resting if voice.is_asleep else awake, "dim"), BLANK])
            case "mute":
                voice.is_hands_free = False
            case _:
                self._take_key(_KEYS.get(control, Key.HANDS_FREE), was_listening=False)

    def _take_key(self, key: Key, was_listening: bool) -> None:
        self._voice.is_asleep = False
        match key:
            case Key.TALK | Key.HANDS_FREE if self._settings.voice == "off":
                off = tr('설정에 voice = "off"로 되어 있습니다.', 'The settings say voice = "off".')
                self._screen.show([outcome("refused", off), BLANK])
            case Key.TALK if not was_listening:
                self._heard = self._voice.listen()
            case Key.TALK:
                self._voice.is_hands_free = False
            case Key.HANDS_FREE:
                self._voice.is_hands_free = not self._voice.is_hands_free
            case Key.CANCEL if self._prompt.buffer.text:
                self._prompt.buffer.reset()
            case Key.CANCEL:
                self._voice.is_hands_free = False
                self._talk().cancel()
            case Key.DETAILS:
                self._talk().show_details()
            case Key.FILES:
                self._talk().untick_files()
            case Key.READINGS:
                self._talk().choose_reading()
            case Key.NEXT_PAGE | Key.PREVIOUS_PAGE:
                self._screen.turn_page(forward=key is Key.NEXT_PAGE)
            case Key.HELP:
                self._screen.page(help_page(self._cwd))

    def _talk(self) -> "Conversation":
        """The conversation, which waits for the engine to load."""
        self._start_loading(None)
        return self._loading.result()

    @property
    def _cwd(self) -> Path:
        talk = background.ready(self._loading)
        return talk.session.cwd if talk else self._start_folder

    def question(self) -> str:
        talk = background.ready(self._loading)
        return talk.question if talk else ""

    def offered_keys(self) -> list[Key]:
        talk, speaks = background.ready(self._loading), self._settings.voice != "off"
        offered = {
            Key.TALK: speaks and self._heard is None,
            Key.CANCEL: self._heard is not None,
            Key.NEXT_PAGE: self._screen.has_next_page,
            Key.DETAILS: talk and talk.has_details,
            Key.FILES: talk and talk.files_to_tick,
            Key.READINGS: talk and talk.has_readings,
            Key.HELP: True,
            Key.QUIT: True,
            Key.HANDS_FREE: speaks and not self._voice.is_hands_free,
        }
        return [key for key, applies in offered.items() if applies]

    def toolbar(self, width: int) -> StyleAndTextTuples:
        is_typing = bool(self._prompt.buffer.text)
        return toolbar(self._cwd, microphone(self._voice, is_typing), self.offered_keys(), width)

    def preview(self, line: str) -> str:
        talk = background.ready(self._loading)
        # This runs while the prompt is drawn, where a fault would print a traceback at every key.
        try:
            return talk.preview(line) if talk else ""
        except Exception as error:
            return printable(str(as_problem(error)))

    def completions(self, line: str) -> list[Completion]:
        talk = None if self._loading.exception() else self._loading.result()
        return talk.completions(line) if talk else []


def _is_noise(turn: "Turn") -> bool:
    return isinstance(turn.outcome, NotUnderstood) and not turn.heard
