"""Asks git without running anything that the repository names.

A repository's own configuration can name programs that even `git status` runs, and a repository
may come out of a stranger's archive.
"""

import os
from collections.abc import Sequence
from pathlib import Path

from dinx.programs.running import Printed, run

_SETTINGS = {
    "core.fsmonitor": "false",
    "core.hooksPath": os.devnull,
    "log.showSignature": "false",
    # A format for the log can ask for signatures too.
    "gpg.program": "false",
    "gpg.ssh.program": "false",
    "gpg.x509.program": "false",
    "status.submoduleSummary": "false",
    # Else a diff writes the index.
    "diff.autoRefreshIndex": "false",
    "core.quotePath": "false",
    "color.ui": "false",
}
_ENVIRONMENT = {
    "GIT_OPTIONAL_LOCKS": "0",
    # A partial clone would fetch what it lacks, through a transport of its own choice.
    "GIT_ALLOW_PROTOCOL": "none",
}
# A submodule has a configuration of its own, so git does not look inside one.
_OWN_FILES = "--ignore-submodules=dirty"
_OWN_DIFF = ("--no-ext-diff", "--no-textconv", "--submodule=short", _OWN_FILES)
_FLAGS = {"status": (_OWN_FILES,), "diff": _OWN_DIFF, "log": _OWN_DIFF, "show": _OWN_DIFF}


def run_git(arguments: Sequence[str], cwd: Path) -> Printed:
    verb, *rest = arguments
    settings = _SETTINGS | _filters_off(cwd)
    environment = {**_ENVIRONMENT, "GIT_CONFIG_COUNT": str(len(settings))}
    for index, (key, value) in enumerate(settings.items()):
        environment |= {f"GIT_CONFIG_KEY_{index}": key, f"GIT_CONFIG_VALUE_{index}": value}
    # Before version 2.31 git reads no settings from the environment, and then this flag stops it.
    recent = "--config-env=dinx.settings=GIT_CONFIG_COUNT"
    return run(["git", "--no-pager", recent, verb, *_FLAGS.get(verb, ()), *rest], cwd, environment)


def _filters_off(cwd: Path) -> dict[str, str]:
    """Those that the person set up for all repositories, such as Git LFS, stay on."""
    listing = ["git", "config", "-z", "--show-scope", "--name-only", "--get-regexp", r"^filter\."]
    fields = run(listing, cwd, {}).output.split("\0")
    keys = zip(fields[::2], fields[1::2], strict=False)
    filters = {key.rpartition(".")[0] for scope, key in keys if scope not in ("system", "global")}
    off = {"clean": "", "smudge": "", "process": "", "required": "false"}
    return {f"{name}.{part}": value for name in filters for part, value in off.items()}
