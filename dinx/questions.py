"""The questions that DINX asks, each with what an answer needs in order to complete it."""

from collections.abc import Sequence
from pathlib import Path

from dinx.files.printable import printable
from dinx.problems import Question
from dinx.wording import attach, tr

_MOST_CHOICES_SHOWN = 8


class Missing(Question):
    """A part of the request was not said. An answer fills `role`."""

    def __init__(self, role: str, message: str) -> None:
        super().__init__(message)
        self.role = role


class NotFound(Question):
    """Nothing in `folder` has this name."""

    def __init__(self, said: str, folder: Path, wanted: str = "any") -> None:
        name = f"'{printable(said)}'"
        noun = {"folder": "폴더", "file": "파일"}.get(wanted, "파일이나 폴더")
        english = {"folder": "folder", "file": "file"}.get(wanted, "file or folder")
        place = printable(folder.name or "/")
        super().__init__(
            tr(
                f"{place} 폴더에 {attach(name, '이라는')} {attach(noun, '이')} 없습니다.",
                f"There is no {english} called {name} in {place}.",
            )
        )
        self.said, self.folder, self.wanted = said, folder, wanted


class UnknownUser(Question):
    def __init__(self, name: str) -> None:
        shown = f"'{printable(name)}'"
        super().__init__(
            tr(f"{attach(shown, '이라는')} 사용자가 없습니다.", f"There is no user called {shown}.")
        )


class Vague(Question):
    """The words are known, but do not say enough to pick out files."""


class NoneFit(Question):
    """A change was asked for, and no file fits its description."""

    def __init__(self, description: str) -> None:
        words = printable(description)
        super().__init__(tr(f"'{words}'에 해당하는 것이 없습니다.", f"Nothing fits '{words}'."))


class WhichOne(Question):
    """What was `said` may mean any of `choices`."""

    def __init__(self, said: str, choices: Sequence[Path], cwd: Path, lead: str = "") -> None:
        listed = ", ".join(
            f"{number}) {printable(near(path, cwd))}"
            for number, path in enumerate(choices[:_MOST_CHOICES_SHOWN], 1)
        ) + (", …" if len(choices) > _MOST_CHOICES_SHOWN else "")
        if len(choices) == 1:
            only = f"'{printable(near(choices[0], cwd))}'"
            question = tr(f"{only} 말씀인가요?", f"Do you mean {only}?")
        else:
            question = tr(f"어느 것인가요? {listed}", f"Which one? {listed}")
        super().__init__(f"{lead} {question}".strip())
        self.said, self.choices = said, tuple(choices)


def near(path: Path | str, cwd: Path) -> str:
    """The path from the working folder if it lies below it, and else in full."""
    location, prefix = str(path), str(cwd).rstrip("/") + "/"
    return "." if location == str(cwd) else location.removeprefix(prefix)
