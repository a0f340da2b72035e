"""The shell command that does what a plan does. It is for people to read, and is never run."""

import os
import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import assert_never

from dinx.files.disk.archives import is_one_file
from dinx.files.disk.trash import info_path
from dinx.files.plan import steps
from dinx.files.plan.packing import format_of, name_in_archive
from dinx.files.printable import printable

_PLAIN = re.compile(r"[\w@%+=:,./\u1100-\u11ff-]+")
_TAR_FLAGS = {"tar": "-cf", "gz": "-czf", "bz2": "-cjf", "xz": "-cJf"}
_COMPRESSING_PROGRAMS = {".gz": "gzip", ".bz2": "bzip2", ".xz": "xz"}
_MOST_SHOWN_BYTES = 4096


def shell_command(plan_steps: Sequence[steps.Step], cwd: Path) -> str:
    """Such as `mkdir 보관 && cp -a a.txt 'b c.txt' 보관/`, for bash in the folder `cwd`.

    It is empty if there is a step for which no ordinary command does the same.
    """
    commands = list(_commands(plan_steps, cwd))
    return " && ".join(commands) if all(commands) else ""


def shell_word(text: str) -> str:
    """The text as one word for bash, quoted only if it must be."""
    if _PLAIN.fullmatch(text):
        return text
    if printable(text) == text and "\t" not in text:
        return "'" + text.replace("'", "'\\''") + "'"
    escaped = printable(text.replace("\\", "\\\\").replace("'", "\\'").replace("\t", "\\t"))
    return f"$'{escaped}'"


def shell_path(path: Path, cwd: Path) -> str:
    """The path as one word that no command takes for an option, relative if it is near."""
    if path.is_relative_to(cwd):
        text = str(path.relative_to(cwd))
    elif path.is_relative_to(cwd.parent) and cwd.parent != cwd.parent.parent and _is_real(cwd):
        text = str(".." / path.relative_to(cwd.parent))
    else:
        text = str(path)
    return _operand(text)


def _is_real(folder: Path) -> bool:
    # From a link, ".." is the parent of where it leads.
    return not os.path.islink(folder)


def _operand(text: str) -> str:
    # gio and tar take a colon in the first part for a URI or a host.
    is_misread = text.startswith("-") or ":" in text.partition("/")[0]
    return shell_word(f"./{text}" if is_misread else text)


def _commands(plan_steps: Sequence[steps.Step], cwd: Path) -> Iterator[str]:
    parts = (_parts(step, cwd) for step in plan_steps)
    for (head, tail), group in groupby(parts, key=lambda part: (part[0], part[2])):
        operands = [operand for _, operand, _ in group]
        if all(operands):
            yield " ".join(filter(None, (head, *operands, tail)))
        else:
            yield from [head] * len(operands)


def _parts(step: steps.Step, cwd: Path) -> tuple[str, str, str]:
    """The command around an operand that can be folded with its neighbours', or else whole."""

    def word(path: Path) -> str:
        return shell_path(path, cwd)

    def record(trashed: Path) -> str:
        return word(Path(info_path(str(trashed))))

    match step:
        case steps.MakeFolder(path):
            return "mkdir", word(path), ""
        case steps.Trash(path):
            return "gio trash", word(path), ""
        case steps.ChangeMode(path, mode):
            return f"chmod {mode:03o}", word(path), ""
        case steps.StopProcess(pid, _, force):
            return "kill -9" if force else "kill", str(pid), ""
        case steps.Copy(source, target) | steps.Move(source, target):
            program = "cp -a" if isinstance(step, steps.Copy) else "mv"
            if source.name == target.name:
                return program, word(source), word(target.parent).rstrip("/") + "/"
            whole = f"{program} {word(source)} {word(target)}"
        case steps.WriteFile(path, content):
            if not content:
                return "touch", word(path), ""
            whole = f"{_printing(content)} > {word(path)}"
        case steps.Rewrite(path, content, command):
            whole = command or (f"{_printing(content)} > {word(path)}" if _fits(content) else "")
        case steps.Restore(source, target):
            whole = f"mv {word(source)} {word(target)} && rm -f {record(source)}"
        case steps.Erase(path):
            return "rm -rf", f"{word(path)} {record(path)}", ""
        case steps.AppendText(path, text):
            whole = f"{_printing(text.encode('utf-8', 'replace'))} >> {word(path)}"
        case steps.MakeLink(path, points_to, hard):
            origin = word(path.parent / points_to) if hard else _operand(str(points_to))
            whole = f"{'ln' if hard else 'ln -s'} {origin} {word(path)}"
        case steps.Pack():
            whole = _packing(step, cwd)
        case steps.Repack():
            whole = _repacking(step, cwd)
        case steps.Unpack():
            whole = _unpacking(step, cwd)
        case steps.Open(path):
            whole = f"xdg-open {word(path)}"
        case steps.RunProgram(arguments, folder):
            whole = " ".join(map(shell_word, arguments))
            whole = whole if folder == cwd else f"(cd {word(folder)} && {whole})"
        case _:
            assert_never(step)
    return whole, "", ""


def _fits(content: bytes) -> bool:
    return len(content) <= _MOST_SHOWN_BYTES and b"\0" not in content


def _printing(content: bytes) -> str:
    if not _fits(content):
        return f"printf %s '… {len(content):,} bytes …'"
    text = content.decode("utf-8", "surrogateescape")
    if not text.endswith("\n"):
        return f"printf %s {shell_word(text)}"
    lines = text[:-1].split("\n")
    is_simple = len(lines) == 1 and not text.startswith("-") and "\\" not in text
    return " ".join(("echo" if is_simple else "printf '%s\\n'", *map(shell_word, lines)))


def _packing(step: steps.Pack | steps.Repack, cwd: Path) -> str:
    names = " ".join(_operand(name_in_archive(source, step.base)) for source in step.sources)
    archive_format, base = format_of(step.archive), shell_path(step.base, cwd)
    if program := _COMPRESSING_PROGRAMS.get(archive_format):
        source = shell_path(step.sources[0], cwd)
        if step.archive == Path(f"{step.sources[0]}{archive_format}"):
            return f"{program} -k {source}"
        return f"{program} -c {source} > {shell_path(step.archive, cwd)}"
    if archive_format == "zip":
        command = f"zip -ry {shell_path(step.archive, step.base)} {names}"
        return command if step.base == cwd else f"(cd {base} && {command})"
    elsewhere = "" if step.base == cwd else f" -C {base}"
    flags = "-rf" if isinstance(step, steps.Repack) else _TAR_FLAGS[archive_format]
    return f"tar {flags} {shell_path(step.archive, cwd)}{elsewhere} {names}"


def _repacking(step: steps.Repack, cwd: Path) -> str:
    """tar cannot change a compressed archive, and zip takes the names to delete for patterns."""
    if format_of(step.archive) not in ("zip", "tar") or step.without:
        return ""
    return _packing(step, cwd)


def _unpacking(step: steps.Unpack, cwd: Path) -> str:
    archive, suffix = shell_path(step.archive, cwd), step.archive.suffix.lower()
    if is_one_file(step.archive.name):
        program = _COMPRESSING_PROGRAMS[suffix]
        if step.folder == step.archive.parent:
            return f"{program} -dk {archive}"
        return f"{program} -dc {archive} > {shell_path(step.folder / step.archive.stem, cwd)}"
    # Each program has its own way to match members and to shed their folders.
    if step.members:
        return ""
    command = f"{'unzip' if suffix == '.zip' else 'tar -xf'} {archive}"
    if step.folder != cwd:
        command += f" {'-d' if suffix == '.zip' else '-C'} {shell_path(step.folder, cwd)}"
    return command
