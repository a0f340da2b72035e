"""What stops a text query: it does not fit the files, or the files could be misread."""

from collections.abc import Sequence

from dinx.files.printable import printable, quoted
from dinx.problems import Failure, NotUnderstood, Question
from dinx.questions import WhichOne
from dinx.wording import attach, tr


class WhichPart(WhichOne):
    """A column, value, key or sheet was not said, is not there, or is one of several."""

    def __init__(self, said: str, choices: Sequence[str], question: str) -> None:
        super().__init__(said, choices)
        self.question = question


class NotInText(NotUnderstood):
    """A word that nothing marks as text is nowhere in the files, so it may mean something else."""

    def __init__(self, word: str) -> None:
        self.word, shown = word, f"'{printable(word)}'"
        super().__init__(
            tr(
                f"{attach(shown, '이라는')} 열이나 값, 글이 그 파일 안에 보이지 않습니다.",
                f"I see no column, value or text {shown} in there.",
            )
        )


class NoSuchLines(Question):
    """A change was asked for, and no line is one that it is about."""

    def __init__(self, which: str) -> None:
        super().__init__(tr(f"{which}: 그런 줄이 없습니다.", f"{which}: there is no such line."))


class Misread(Failure):
    """Going on would give a wrong answer that looked right."""

    def __init__(self, path: str, line: int, korean: str, english: str) -> None:
        place = tr(f" {line:,}번째 줄", f", line {line:,}") if line else ""
        super().__init__(f"{quoted(path)}{place}: {printable(tr(korean, english))}")
