"""Whether files hold some text, and how they spell what was said."""

from collections.abc import Sequence
from dataclasses import replace

from dinx.formats.text import Files
from dinx.formats.unreadable import Unreadable
from dinx.query.text.sought import Sought
from dinx.query.text.sources import Hint, read_batches, sample_lines

_LINES_SAMPLED = 20_000
_LEAST_FROM_A_FILE = 200


def holds(files: Files, path: str, sought: Sought) -> bool:
    """Raises Unreadable if that cannot be known."""
    finds = sought.finder()
    is_garbled = False
    for batch in read_batches(files, path, Hint(sought, wants_numbers=False)):
        if any(map(finds, batch.lines)):
            return True
        is_garbled |= batch.is_garbled
    if is_garbled and not sought.regex.isascii():
        raise Unreadable(path, "encoding")
    return False


def any_holds(
    files: Files, paths: Sequence[str], sought: Sought, skipped: list[Unreadable] | None = None
) -> bool:
    for path in paths:
        try:
            if holds(files, path, sought):
                return True
        except Unreadable as problem:
            if skipped is not None:
                skipped.append(problem)
    return False


def as_written(files: Files, paths: Sequence[str], sought: Sought) -> Sought:
    """Unquoted text that the files do not hold as typed is tried in any case, and by sound.

    So error finds ERROR where there is no error, and 에러 finds it too.
    """
    if sought.exact or not sought.texts or any_holds(files, paths, sought):
        return sought
    share = max(_LINES_SAMPLED // max(len(paths), 1), _LEAST_FROM_A_FILE)
    sample = (
        line
        for path in paths[: _LINES_SAMPLED // share]
        for line in sample_lines(files, [path], share)
    )
    loose = sought.by_sound(sample)
    return replace(loose, any_case=any(text.lower() != text.upper() for text in loose.texts))
