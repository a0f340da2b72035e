"""The shell command that lists what a choice holds. Pasted into bash, it prints those paths."""

import math
import re
from datetime import datetime
from typing import assert_never

from dinx.filenames import nfc
from dinx.files.plan.shell_command import shell_word
from dinx.query import predicates as p
from dinx.query.choice import Choice, Search
from dinx.query.ranges import Range
from dinx.query.searching import most_taken
from dinx.query.text.command import is_plain
from dinx.query.world import World

_NOUNS = {"file": "! -type d", "folder": "-xtype d", "link": "-type l", "any": ""}
_QUALITIES = {
    "folder": "-type d",
    "regular": "-type f",
    "hidden": "-name '.*'",
    "empty": "-empty",
    "read-only": "! -perm /222",
    "with-extension": "-name '?*.*'",
}
_RIGHTS = {"r": "-readable", "w": "-writable", "x": "-executable"}
_SORT_FIELDS = {"size": "%s", "time": "%T@", "name": "%p"}


class _NoEquivalent(Exception):
    """find has no test that gives the same answer."""


def listing_command(choice: Choice, world: World) -> str:
    """`ls` or `find` where one finds the same files, else the files by name, else nothing."""
    if len(choice.searches) == 1 and not (choice.named or choice.spared or choice.skipped):
        try:
            return _searching(choice.searches[0], choice, world)
        except _NoEquivalent:
            pass
    keeps_order = "U" * (len(choice.entries) > 1)
    return f"ls -d{keeps_order} {world.words(choice.paths)}" if choice.entries else ""


def _searching(search: Search, choice: Choice, world: World) -> str:
    order = search.rank.order
    # DINX measures a folder by all that it holds, and takes a name in any Unicode form.
    sizes_folders = order and order.key == "size" and any(e.is_folder for e in choice.entries)
    is_decomposed = search.where and any(nfc(e.name) != e.name for e in choice.entries)
    is_unsortable = order.key not in _SORT_FIELDS if order else search.rank.picks
    if (
        search.among is not None
        or search.passes_over
        or sizes_folders
        or is_decomposed
        or is_unsortable
    ):
        raise _NoEquivalent
    # grep reads neither documents nor other encodings.
    is_read = any(map(p.reads_contents, search.where))
    if is_read and not all(is_plain(world.draft, path) for path in choice.paths):
        raise _NoEquivalent
    is_bare = search.depth == 1 and search.noun == "any" and not search.where
    words = _ls(search, world) if is_bare and len(search.folders) == 1 else _find(search, world)
    if (at := search.rank.position) is not None:
        last = f"| tail -n {-at}" + " | head -n 1" * (at < -1)
        words.append(last if at < 0 else f"| sed -n {at + 1}p")
    elif (most := most_taken(search.rank)) is not None:
        words.append(f"| {'tail' if search.rank.from_the_end else 'head'} -n {most}")
    return " ".join(filter(None, words))


def _ls(search: Search, world: World) -> list[str]:
    flags, order = "A" * search.hidden, search.rank.order
    if order:
        flags += {"size": "S", "time": "t"}.get(order.key, "")
        flags += "r" * (order.descending != (order.key != "name"))
    folder = "" if search.folders == (world.cwd,) else world.words(search.folders)
    return ["ls", f"-{flags}" if flags else "", folder]


def _find(search: Search, world: World) -> list[str]:
    # find does not enter a link to a folder without the slash.
    starts = (
        world.words([folder]) + "/" * any(entry.is_link for entry in world.at([folder]))
        for folder in search.folders
    )
    words = ["find", *starts, "-mindepth 1", f"-maxdepth {search.depth}" if search.depth else ""]
    if not search.hidden:
        words.append("! -name '.*'" if search.depth == 1 else "-name '.*' -prune -o")
    words += [_NOUNS[search.noun], *(_test(predicate) for predicate in search.where)]
    if (order := search.rank.order) is None:
        return [*words, "-print"]
    flags = ("f" if order.key == "name" else "n") + "r" * order.descending
    return [*words, rf"-printf '{_SORT_FIELDS[order.key]}\t%p\n' | sort -{flags} | cut -f2-"]


def _test(predicate: p.Predicate) -> str:
    match predicate:
        case p.Not(inner):
            # A folder is neither over a size nor under it, and has no text to lack.
            is_of_files = any(isinstance(leaf, p.SizeIn | p.Contains) for leaf in p.leaves(inner))
            return "! -type d " * is_of_files + rf"! \( {_test(inner)} \)"
        case p.AllOf(parts):
            return " ".join(map(_test, parts))
        case p.AnyOf(parts):
            return _either([_test(part) for part in parts])
        case p.Is(quality):
            return _QUALITIES[quality]
        case p.KindIs(extensions):
            return _either([_name(f"*.{_plain(extension)}", True) for extension in extensions])
        case p.NameFits(glob, any_case):
            return _name(glob, any_case)
        case p.NameHas():
            return _in_name(predicate)
        case p.Contains(sought):
            flags = "i" * sought.any_case
            return rf"-type f -exec grep -q{flags}E -e {shell_word(sought.regex)} {{}} \;"
        case p.Timed(event, when) if event != "taken":
            return _timed("a" if event == "accessed" else "m", when)
        case p.SizeIn(sizes):
            low = [f"-size +{math.ceil(sizes.low) - 1}c"] if sizes.low > 0 else []
            high = [f"-size -{math.floor(sizes.high) + 1}c"] if sizes.high < math.inf else []
            return " ".join(["! -type d", *low, *high])
        case p.OwnedBy(user):
            return f"-user {shell_word(user)}" if user else '-user "$(id -u)"'
        case p.Permits(right) if right in _RIGHTS:
            return _RIGHTS[right]
        case p.ModeIs(mode):
            return f"-perm {mode:o}"
        case p.Permits() | p.Timed() | p.NameLength() | p.Dated() | p.AccountsFor() | p.IsAt():
            raise _NoEquivalent
        case p.Unsettled():
            raise _NoEquivalent
        case _:
            assert_never(predicate)


def _either(tests: list[str]) -> str:
    return tests[0] if len(tests) == 1 else rf"\( {' -o '.join(tests)} \)"


def _name(glob: str, any_case: bool) -> str:
    return f"-{'i' * any_case}name {shell_word(glob)}"


def _plain(text: str) -> str:
    r"""
    >>> print(_plain("[최종]"))
    \[최종\]
    """
    return re.sub(r"([][*?\\])", r"\\\1", text)


def _in_name(predicate: p.NameHas) -> str:
    sought = predicate.sought
    if not sought.texts:
        raise _NoEquivalent
    forms = {
        "anywhere": ["*{}*"],
        "start": ["{}*"],
        "end": ["*{}", "*{}.*"],
        "whole": ["{}", "{}.*"],
    }
    globs = (form.format(_plain(text)) for text in sought.texts for form in forms[predicate.at])
    return _either([_name(glob, sought.any_case) for glob in globs])


def _timed(letter: str, when: Range) -> str:
    def newer(moment: float) -> str:
        text = datetime.fromtimestamp(max(round(moment), 0)).isoformat(" ", "seconds")
        return f"-newer{letter}t {shell_word(text.removesuffix(' 00:00:00'))}"

    words = [newer(when.low)] if when.low > -math.inf else []
    return " ".join(words + ([f"! {newer(when.high)}"] if when.high < math.inf else [])) or "-true"
