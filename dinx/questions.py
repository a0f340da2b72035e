"""The questions that DINX asks, each with what an answer needs in order to complete it."""

from collections.abc import Sequence
from pathlib import Path
from typing import Literal, NamedTuple

from dinx.files.errors import Collision
from dinx.problems import Question

Part = Literal["files", "destination", "name", "source", "target", "text", "mode", "process"]
"""What a request can lack. `source` is where to read from, and `target` the file to write to."""


CautionCause = Literal[
    "nothing-spared",
    "elsewhere",
    "passed-over",
    "unsure",
    "way-guessed",
    "all-assumed",
    "fewer",
    "nothing-ruled-out",
    "dated-two-ways",
    "numbered",
    "only-allowed",
    "far-fetched",
    "one-name",
    "just-those",
    "several-names",
]


class Caution(NamedTuple):
    """Why a change is asked about with its plan, and not just reviewed. `about` is the words."""

    cause: CautionCause
    about: str = ""


class Missing(Question):
    """A part of the request was not said, and an answer supplies it.

    `hint` says why the words that were said will not do, and `about` is what it concerns. `action`
    is filled in by whoever knows which action was being read or planned.
    """

    Hint = Literal[
        "",
        "nothing-pointed-at",
        "lines-not-files",
        "rest-of-what",
        "unnamed-folder",
        "which-of-them",
        "each-kind",
        "file-or-folder",
        "needs-quotes",
        "several-fit",
        "two-files",
    ]

    def __init__(self, part: Part, hint: Hint = "", about: str = "") -> None:
        super().__init__()
        self.part, self.hint, self.about = part, hint, about
        self.action = ""


class NotFound(Question):
    """Nothing in `folder` has this name. `wanted` is `file`, `folder` or `any`."""

    reason = "no_such_file"

    def __init__(self, said: str, folder: Path, wanted: str = "any") -> None:
        super().__init__()
        self.said, self.folder, self.wanted = said, folder, wanted


class NoneFit(Question):
    """A change was asked for, and no file fits the description that was `said`."""

    reason = "no_such_file"

    def __init__(self, said: str, skipped: Sequence[str] = ()) -> None:
        super().__init__()
        self.said, self.skipped = said, skipped


class NotAmong(Question):
    """Nothing in the `archive`, or else in the trash, fits what was `said`."""

    reason = "no_such_file"

    def __init__(self, said: str, archive: Path | None = None) -> None:
        super().__init__()
        self.said, self.archive = said, archive


class FoldersMeet(Collision):
    """A folder is to go where one of its name is. Replacing that would lose `lost` files."""

    def __init__(self, path: Path, lost: Sequence[str]) -> None:
        super().__init__(path)
        self.lost, self.choices = lost, [str(path)]


class UnknownUser(Question):
    reason = "unknown_words"

    def __init__(self, name: str) -> None:
        super().__init__()
        self.name = name


class Vague(Question):
    """The words are known, but do not say enough. `lacks` is what would make them do."""

    Lack = Literal["bound", "time", "word", "spelling", "renaming"]

    def __init__(self, lacks: Lack, said: str = "") -> None:
        super().__init__()
        self.lacks, self.said = lacks, said


class Impossible(Question):
    """The request is clear, and cannot be done as it was said."""

    Cause = Literal[
        "backwards",
        "no-previous-folder",
        "bad-name",
        "one-name-for-many",
        "folder-or-kind",
        "other-change",
        "no-such-change",
    ]

    def __init__(self, cause: Cause, about: str = "") -> None:
        super().__init__(reason="ambiguous" if cause == "folder-or-kind" else None)
        self.cause, self.about = cause, about


class Taken(Question):
    """A folder is to be made where something already is."""

    reason = "collision"

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.path = path


class WhichOne(Question):
    """What was `said` may mean any of the `candidates`, `or_all` of them.

    The answer is kept under `said`.

    With `cwd`, the choices are full paths and are shown from there. Without, they are words, such
    as the columns of a table. `absent` is set if they only resemble a name that was not found.
    """

    reason = "ambiguous"
    MOST_SHOWN = 4
    ALL = "전부"

    def __init__(
        self,
        said: str,
        choices: Sequence[str | Path],
        cwd: Path | None = None,
        absent: NotFound | None = None,
        or_all: bool = False,
    ) -> None:
        super().__init__(reason=absent.reason if absent else None)
        self.said, self.cwd, self.absent, self.or_all = said, cwd, absent, or_all
        self.candidates = tuple(map(str, choices))
        offered = list(self.candidates)
        if or_all:
            # Korean seldom marks a plural, so of more than two, all are the likeliest.
            offered.insert(0 if len(offered) > 2 else len(offered), self.ALL)
        self.choices = tuple(offered[: self.MOST_SHOWN] if cwd else offered)

    def meant_by(self, choice: str) -> tuple[str, ...]:
        return self.candidates if self.or_all and choice == self.ALL else (choice,)

    def of_one(self) -> "WhichOne":
        return WhichOne(self.said, self.candidates, self.cwd, self.absent)


class Confirm(Question):
    """A whole plan, which is carried out only if the person says that it is what they meant."""

    def __init__(self, summary: str, cautions: Sequence[Caution]) -> None:
        is_unsure = any(caution.cause == "unsure" for caution in cautions)
        super().__init__(reason="unsure" if is_unsure else "needs_consent")
        self.cautions, self.choices = cautions, [summary]
