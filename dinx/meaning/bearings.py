"""The little that reading a clause may know about the world."""

from dataclasses import dataclass, replace
from datetime import datetime

from dinx.actions.action import Action
from dinx.problems import Problem
from dinx.query.choice import Choice
from dinx.query.discourse import Discourse
from dinx.query.evaluate import choose
from dinx.query.files import FileQuery, Files, Name, Purpose
from dinx.query.result import Output
from dinx.query.spots import standard_folder
from dinx.query.text.holding import any_holds
from dinx.query.text.sought import Sought
from dinx.query.world import World


@dataclass(frozen=True)
class Bearings:
    """Some words mean one thing or another by what is there.

    app.log에서 ERROR만 asks for lines if app.log is a file, and for a file if it is a folder. A
    reader may ask such things here. It sees the files as they are before the whole request.
    """

    _world: World
    before: Output | None = None
    """What the clause before gives. None in the first clause."""

    @property
    def discourse(self) -> Discourse:
        return self._world.discourse

    @property
    def now(self) -> datetime:
        return self._world.now

    @property
    def follows_files(self) -> bool:
        """Whether the clause before is about some files."""
        return self.before not in (None, "nothing")

    @property
    def follows_lines(self) -> bool:
        return self.before in ("text", "excerpt")

    @property
    def has_focus(self) -> bool:
        return self.follows_files if self.before else bool(self.discourse.focus)

    @property
    def has_listed_here(self) -> bool:
        shown = self.discourse.just_shown
        return bool(shown and shown.is_listing) and self.discourse.place == self._world.cwd

    @property
    def is_about_a_text(self) -> bool:
        """Whether one file's text was just shown, and the talk has stayed with that file."""
        shown = None if self.before else self.discourse.just_shown
        return bool(shown and shown.text and len(shown.paths) == 1)

    def after(self, action: Action) -> "Bearings":
        return replace(self, before=action.gives(self._world))

    def find(self, files: Files, purpose: Purpose = "read") -> Choice | None:
        """What a query means now, or None if that would take a question."""
        try:
            return choose(files, self._world, purpose)
        except Problem:
            return None

    def all_called(self, words: str) -> Choice | None:
        """Every entry of the working folder that the words fit."""
        return self.find(FileQuery(words, name=Name(words), every=True, stays=True))

    def shown_text_has(self, words: str) -> bool:
        """Whether one file's text was just shown, and holds these words."""
        if not (self.is_about_a_text and words):
            return False
        return any_holds(self._world.draft, self.discourse.focus, Sought.of(words))

    def exists(self, path: str) -> bool:
        return self._world.exists(self._world.cwd / path)

    def is_above(self, standard: str) -> bool:
        """Whether one of the desktop's folders, such as `downloads`, lies in the working one."""
        folder = standard_folder(standard)
        return folder is not None and folder.parent == self._world.cwd

    def is_folder(self, path: str) -> bool:
        return self._world.is_folder(self._world.cwd / path)
