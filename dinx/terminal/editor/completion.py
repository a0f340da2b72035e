"""What Tab offers: the names in the folder, and the words that may come next."""

import os
from collections.abc import Iterator
from functools import cached_property
from itertools import islice

from prompt_toolkit.completion import Completion

from dinx.dialogue.session import Session
from dinx.filenames import nfc
from dinx.files.printable import printable
from dinx.terminal.editor.prediction import Predictor
from skope.hangul.letters import is_syllable, to_phonemes

_MOST_WORDS = 10
_MOST_NAMES = 200
_LONGEST_PREDICTED = 200


class Completions:
    def __init__(self, session: Session) -> None:
        self._session = session

    @cached_property
    def _predictor(self) -> Predictor:
        return Predictor(self._session.engine)

    def __call__(self, line: str) -> list[Completion]:
        before, _, begun = line.rpartition(" ")
        names = list(islice(self._names(begun), _MOST_NAMES))
        is_korean = (
            all(map(is_syllable, begun)) and line[:1] != "!" and len(line) <= _LONGEST_PREDICTED
        )
        words = self._predictor.words(before, begun, _MOST_WORDS) if is_korean else []
        predicted = [Completion(word, -len(begun)) for word in words]
        return names + predicted if begun else predicted + names

    def _names(self, begun: str) -> Iterator[Completion]:
        folder, slash, start = begun.rpartition("/")
        try:
            with os.scandir(self._session.cwd / os.path.expanduser(folder + slash)) as listing:
                entries = [entry for entry in listing if _begins(entry.name, start)]
        except (OSError, ValueError):
            return
        for entry in sorted(entries, key=lambda entry: nfc(entry.name).casefold()):
            name = nfc(entry.name)
            path = folder + slash + name
            shown = printable(name) + "/" * os.path.isdir(entry)
            yield Completion(
                f'"{path}"' if " " in path else path, -len(begun), shown, style="ansicyan"
            )


def _begins(name: str, start: str) -> bool:
    """The last syllable may be half typed: 복 begins 보관, as the input method has it."""
    name = nfc(name)
    if name.startswith(".") and not start.startswith("."):
        return False
    if start and all(map(is_syllable, start + name[: len(start)])):
        return to_phonemes(name).startswith(to_phonemes(start))
    return name.casefold().startswith(start.casefold())
