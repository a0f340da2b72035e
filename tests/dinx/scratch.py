"""Scratch folders and case tables, for tests that judge a request by its effect."""

import csv
import os
import subprocess
from datetime import date, datetime, time, timedelta
from pathlib import Path

CASES = Path(__file__).with_name("cases")


def rows(path):
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def build(name, root):
    return lay_out(CASES / f"{name}-folder.tsv", root)


def lay_out(table, root):
    """A file that is some days old dates from noon that day."""
    for row in rows(table):
        path = root / row["path"]
        is_folder = row["path"].endswith("/")
        (path if is_folder else path.parent).mkdir(parents=True, exist_ok=True)
        if not is_folder:
            with path.open("wb") as file:
                file.write(row["text"].replace("\\n", "\n").encode())
                file.truncate(int(row["bytes"]) if row["bytes"] else None)
        if days := int(row["days_old"]):
            noon = datetime.combine(date.today() - timedelta(days), time(12)).timestamp()
            os.utime(path, (noon, noon))
    return root


def state(root):
    """Names, modes, sizes and the first bytes: the large files are mostly holes."""

    def content(path):
        if path.is_symlink() or path.is_dir():
            return os.readlink(path) if path.is_symlink() else None
        with path.open("rb") as file:
            return path.stat().st_size, file.read(4096)

    return {p.relative_to(root): (p.lstat().st_mode, content(p)) for p in root.rglob("*")}


def bash(command, cwd):
    environment = os.environ | {"LC_ALL": "C.UTF-8"}
    return subprocess.run(
        ["bash", "-c", command], cwd=cwd, env=environment, capture_output=True, text=True
    )


def converse(session, *utterances):
    """Agree to everything, and return the last reply."""
    return [session.carry_out(session.understand(text)) for text in utterances][-1]
