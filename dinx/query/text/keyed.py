"""Keys of settings files, as people say them."""

import json
import re
import textwrap
from collections.abc import Sequence
from pathlib import Path

from dinx.formats.settings import Setting, settings_in
from dinx.formats.text import Files, whole_text
from dinx.query.text.glossary import folded, meant_by

_JSON_TOKEN = re.compile(
    r'"(?:[^"\\]|\\.)*"|//.*|/\*[\s\S]*?\*/|\[\s*\]|\{\s*\}|[][{},:]|[^][{},:"\s/]+'
)


def settings_of(files: Files, path: str) -> list[Setting]:
    return settings_in(whole_text(files, Path(path)), Path(path))


def keys_meant(said: str, settings: Sequence[Setting]) -> list[Setting]:
    """A whole key if one is spelled so, and else every key that ends in the words said."""
    for spelling in (str, _letters):
        if whole := [s for s in settings if spelling(s.name) == spelling(said)]:
            return whole
    if last := [s for s in settings if _letters(s.key[-1]) == _letters(said)]:
        return last
    parts = sorted({part for setting in settings for part in _parts(setting.name)})
    meant = [{parts[index] for index in meant_by(word, parts)} for word in _parts(said)]
    fitting = [
        setting
        for setting in settings
        if meant
        and meant[-1].intersection(_parts(setting.name)[-1:])
        and all(words.intersection(_parts(setting.name)) for words in meant)
    ]
    return [s for s in fitting if len(_parts(s.name)) == len(meant)] or fitting


def value_lines(files: Files, path: str, name: str) -> list[str]:
    """Where several keys are meant, each value is given after its key."""
    found = keys_meant(name, settings_of(files, path))
    texts = [f"{s.name}: {s.value}" if len(found) > 1 else s.value for s in found]
    return [line for text in texts for line in textwrap.dedent(text).splitlines() or [""]]


def pretty_lines(files: Files, path: str) -> list[str]:
    """Only white space changes, so that 1.10 and a repeated key stay as they were written."""
    text = whole_text(files, Path(path))
    settings_in(text, Path(path))
    lines, depth = [""], 0
    for token in _JSON_TOKEN.findall(text):
        if token in ("]", "}"):
            depth -= 1
            lines.append("  " * depth)
        is_escaped = token[0] == '"' and "\\u" in token
        lines[-1] += json.dumps(json.loads(token), ensure_ascii=False) if is_escaped else token
        lines[-1] += " " * (token == ":")
        if token in ("[", "{", ",") or token.startswith("//"):
            depth += token in ("[", "{")
            lines.append("  " * depth)
    return lines


def _letters(name: str) -> str:
    return folded(name).replace(".", "")


def _parts(name: str) -> list[str]:
    """db, host and name of DB_HOST.name or dbHostName."""
    return [part.lower() for part in re.split(r"[\s._-]+|(?<=[a-z])(?=[A-Z])", name) if part]
