import json
import shutil
import subprocess
from pathlib import Path

import pytest

from dinx.files.plan import steps
from dinx.files.plan.shell_command import shell_command
from dinx.files.printable import printable
from tests.dinx.files.support import ODD_NAMES, build, contents, run

HERE = Path("/home/me/work")
A, B = HERE / "a.txt", HERE / "내 글.txt"


@pytest.mark.parametrize(
    ("plan", "command"),
    [
        (
            [
                steps.MakeFolder(HERE / "보관"),
                *(steps.Copy(path, HERE / "보관" / path.name) for path in (A, B)),
            ],
            "mkdir 보관 && cp -a a.txt '내 글.txt' 보관/",
        ),
        ([steps.Move(A, HERE / "-b")], "mv a.txt ./-b"),
        ([steps.Move(A, HERE.parent / "a.txt")], "mv a.txt ../"),
        ([steps.Copy(Path("/mnt/x"), HERE / "x")], "cp -a /mnt/x ./"),
        ([steps.Trash(A), steps.Trash(HERE / "x\ny\udcff")], r"gio trash a.txt $'x\ny\xff'"),
        ([steps.AppendText(A, "우유 사기\n")], "echo '우유 사기' >> a.txt"),
        ([steps.WriteFile(A)], "touch a.txt"),
        ([steps.ChangeMode(A, 0o644), steps.ChangeMode(B, 0o644)], "chmod 644 a.txt '내 글.txt'"),
        ([steps.Pack((A,), HERE, HERE / "a.zip")], "zip -ry a.zip a.txt"),
        ([steps.Unpack(HERE / "a.zip", HERE / "out")], "unzip a.zip -d out"),
        ([steps.StopProcess(42, "sleep")], "kill 42"),
    ],
)
def test_the_command_is_short(plan: list[steps.Step], command: str) -> None:
    assert shell_command(plan, HERE) == command


@pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")
def test_bash_does_with_the_command_what_the_plan_does(work: Path) -> None:
    def plan(top: Path) -> list[steps.Step]:
        build(top, dict.fromkeys(ODD_NAMES, "x\n"))
        odd = [top / name for name in ODD_NAMES]
        return [
            *(steps.MakeFolder(top / name) for name in ("-to", "links", "out")),
            *(steps.Copy(path, top / "-to" / path.name) for path in odd),
            *(steps.MakeLink(top / "links" / path.name, Path(path.name)) for path in odd),
            *(steps.AppendText(top / "log", name + "\n") for name in ODD_NAMES if name.isascii()),
            steps.WriteFile(top / "bytes", b"-n \xff\\n\n\nend"),
            steps.MakeLink(top / "-to/hard", Path("../-rf"), hard=True),
            steps.Pack((top / "-rf", top / "a:b"), top, top / "p:1.tgz"),
            steps.Unpack(top / "p:1.tgz", top / "out"),
            steps.Move(top / "p:1.tgz", top.parent / f"{top.name}.tgz"),
        ]

    run(*plan(work / "dinx"))
    command = shell_command(plan(work / "bash"), work / "bash")
    assert command == printable(command)
    subprocess.run(["bash", "-c", command], cwd=work / "bash", check=True)
    assert contents(work / "bash") == contents(work / "dinx")


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("보고서 [1].txt", "보고서 [1].txt"),
        ("a\nb\r\tc", "a\\nb\\r\tc"),
        ("\x1b]0;title\x07\x9b", "\\x1b]0;title\\x07\\u009b"),
        ("\udcff\ud800", "\\xff\\ud800"),
        ("\u202egpj.exe", "\\u202egpj.exe"),
    ],
)
def test_printable_text_is_safe_for_a_terminal_and_for_json(text: str, shown: str) -> None:
    assert json.loads(json.dumps(printable(text), ensure_ascii=False).encode()) == shown
