"""The commands other than the shell."""

import io
import json
import os
import signal
import subprocess
import sys

import pytest

from dinx.dialogue.session import Session
from dinx.files.journal.journal import Journal
from dinx.files.plan.draft import Draft
from dinx.files.plan.steps import Move
from tests.dinx.files.support import Child
from tests.dinx.terminal.support import COPY, DINX, names_in, write_settings

KEYS = ["status", "heard", "command", "paths", "output", "cwd", "message"]
KEYS += ["reason", "choices", "skipped"]
LIST = "파일 목록 보여 줘"


def replies(output: str) -> list[dict]:
    return [json.loads(line) for line in output.splitlines()]


def feed(monkeypatch, data: bytes) -> None:
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))


def test_several_utterances_are_one_conversation(dinx, work):
    code, output, errors = dinx("run", "--json", "--yes", "보관 폴더로 가 줘", "현재 위치 알려 줘")
    first, second = replies(output)
    assert (code, errors, list(first)) == (0, "", KEYS)
    assert second["output"] == second["cwd"] == str(work / "보관")


@pytest.mark.parametrize(
    ("flags", "request_", "status", "code"),
    [
        ([], COPY, "planned", 0),
        (["--dry-run"], COPY, "planned", 0),
        (["--dry-run"], LIST, "planned", 0),
        ([], LIST, "done", 0),
        (["--yes"], "없는것.txt 지워 줘", "question", 3),
        (["--yes"], "", "not_understood", 3),
        (["--yes"], "가" * 5000, "refused", 4),
    ],
    ids=lambda value: str(value)[:14],
)
def test_statuses_that_change_nothing(dinx, work, flags, request_, status, code):
    exit_code, output, _ = dinx("run", "--json", *flags, request_)
    assert (exit_code, [reply["status"] for reply in replies(output)]) == (code, [status])
    assert names_in(work / "보관") == set()


@pytest.mark.parametrize(
    "arguments",
    [
        ["run"],
        ["run", "--yes", "--dry-run", LIST],
        ["run", "-", LIST],
        ["run", LIST, "--audio", "a.wav"],
        ["undo", "--count", "0"],
        ["teach", "도면"],
        ["dance"],
    ],
)
def test_bad_usage(dinx, arguments):
    code, output, errors = dinx(*arguments)
    assert (code, output) == (2, "") and "usage:" in errors


@pytest.mark.parametrize("command", ["", "run", "explain", "undo", "history", "teach", "doctor"])
def test_help_and_version_everywhere(dinx, command):
    code, output, _ = dinx(*command.split(), "--help")
    assert code == 0 and output.startswith(f"usage: dinx {command}")
    code, output, _ = dinx(*command.split(), "--version")
    assert code == 0 and output.startswith("dinx 0.")


def test_each_line_of_input_gets_one_line_whatever_it_holds(dinx, monkeypatch):
    lines = [
        b"\xef\xbb\xbf" + LIST.encode() + b"\r",
        b"",
        b"\xff\xfe\x00",
        b"a" * 200_000,
        b"\x1b[2J",
    ]
    feed(monkeypatch, b"\n".join(lines))
    _, output, _ = dinx("run", "--json", "-")
    statuses = [reply["status"] for reply in replies(output)]
    assert len(statuses) == len(lines) and "\x1b" not in output
    assert (statuses[0], statuses[3]) == ("done", "refused") and "failed" not in statuses


def test_json_is_utf8_and_gives_any_name_back(dinx, work):
    names = {os.fsdecode(b"caf\xe9"), "a\u2028b", "c\x9bd"}
    for name in names:
        (work / name).touch()
    (reply,) = replies(dinx("run", "--json", LIST)[1])
    assert names <= set(reply["paths"])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp949"])
def test_standard_input_is_read_in_either_korean_encoding(dinx, monkeypatch, encoding):
    typed = io.BytesIO("회의록.txt 내용 보여 줘\r\n".encode(encoding))
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(typed))
    assert dinx("run", "-")[:2] == (0, "inside 회의록.txt\n")


def test_hands_free_needs_the_shell(dinx):
    assert dinx("--hands-free", "run", LIST)[0] == 2
    code, _, errors = dinx("--hands-free")
    assert code == 1 and "터미널" in errors


def test_a_pipe_gets_only_the_output(dinx):
    _, output, errors = dinx("run", "memo.txt 내용 보여 줘")
    assert output == "inside memo.txt\n"
    assert "cat memo.txt" in errors and "\x1b" not in errors


def test_undo_and_history(dinx, work):
    assert dinx("undo", "--yes")[0] == 4
    dinx("run", "--yes", COPY, "회의록.txt 지워 줘")
    assert "회의록.txt 지워 줘" in dinx("undo")[1] and not (work / "회의록.txt").exists()
    assert dinx("undo", "--yes", "--count", "2")[0] == 0
    assert (work / "회의록.txt").exists() and names_in(work / "보관") == set()
    assert f"되돌림  {COPY}" in dinx("history")[1]
    assert COPY not in dinx("history", "--count", "1")[1]


def test_a_crash_is_reported_at_the_next_start(dinx, work):
    draft = Draft()
    draft.add(*(Move(work / name, work / name.upper()) for name in ("memo.txt", "report.txt")))
    Child(
        lambda: Journal().execute(
            draft.plan(), "옮겨", "mv", lambda _: os.kill(os.getpid(), signal.SIGKILL)
        )
    ).result()
    _, output, errors = dinx("run", "--json", LIST)
    assert len(replies(output)) == 1 and "'옮겨'" in errors and "dinx undo" in errors


def test_explain_shows_every_stage_and_runs_nothing(dinx, work):
    code, output, _ = dinx("explain", "ci-wul-sswu issnun phail ciwe cwe")
    stages = [
        "지울 수 있는",
        "ㅈ ㅣ ㅜ ㄹ ㅆ ㅜ",
        "ending.adnominal",
        "된소리되기",
        "상호 이완",
        "▒",
    ]
    assert code == 0 and [stage for stage in stages if stage not in output] == []
    assert (work / "memo.txt").exists()


def test_a_taught_word_is_used_listed_and_forgotten(dinx, work):
    (work / "집.dwg").touch()
    assert dinx("teach", "도면", ".dwg")[0] == 0
    assert replies(dinx("run", "--json", "도면 파일 보여 줘")[1])[0]["paths"] == ["집.dwg"]
    assert "dwg" in dinx("teach")[1]
    assert dinx("teach", "--forget", "도면")[0] == 0
    assert dinx("teach", "--forget", "도면")[0] == 4


def test_a_deleted_working_folder_fails_each_request(dinx, work, monkeypatch):
    monkeypatch.chdir(work / "보관")
    (work / "보관").rmdir()
    code, output, _ = dinx("run", "--json", "--yes", LIST, "모든 파일 지워 줘")
    assert code == 1 and [reply["status"] for reply in replies(output)] == ["failed"] * 2
    assert "지워졌습니다" in dinx("explain", LIST)[2]


def test_a_fault_in_dinx_is_a_failed_reply(dinx, monkeypatch):
    monkeypatch.setattr(Session, "understand", lambda *_: 1 / 0)
    code, output, _ = dinx("run", "--json", LIST)
    assert code == 1 and "ZeroDivisionError" in replies(output)[0]["message"]


def test_ctrl_c_in_a_change_stops_the_later_requests(dinx, work, monkeypatch):
    monkeypatch.setattr(
        "dinx.terminal.views.progress.ProgressLine.on_change",
        lambda *_: signal.raise_signal(signal.SIGINT),
    )
    code, output, _ = dinx("run", "--json", "--yes", COPY, LIST)
    assert (code, [reply["status"] for reply in replies(output)]) == (130, ["failed"])
    assert names_in(work / "보관") == set()


def test_ctrl_c_and_a_closed_pipe_end_quietly():
    def started() -> subprocess.Popen:
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        process = subprocess.Popen([*DINX, "run", "--json", "-"], bufsize=0, **pipes)
        process.stdin.write(f"{LIST}\n".encode())
        assert json.loads(process.stdout.readline())["status"] == "done"
        return process

    with started() as interrupted:
        interrupted.send_signal(signal.SIGINT)
        assert (interrupted.stderr.read(), interrupted.wait()) == (b"", 130)
    with started() as unread:
        unread.stdout.close()
        unread.stdin.write(f"{LIST}\n".encode())
        assert (unread.stderr.read(), unread.wait()) == (b"", 141)


def test_a_locale_without_hangul_is_named(monkeypatch):
    for name, value in (("LC_ALL", "C"), ("PYTHONUTF8", "0"), ("PYTHONCOERCECLOCALE", "0")):
        monkeypatch.setenv(name, value)
    done = subprocess.run([*DINX, "run", LIST], capture_output=True, text=True)
    assert done.returncode == 1 and "LC_ALL=C.UTF-8" in done.stderr


def test_typed_json_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", *DINX[1:], "run", "--json", "--yes", COPY]
    done = subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert replies(done.stdout)[0]["status"] == "done" and "sqlite3" in imported
    assert imported.isdisjoint({"torch", "numpy", "rich", "prompt_toolkit"})


def test_doctor_names_each_fault_and_its_remedy(home, monkeypatch):
    write_settings("\nvoice = 3")
    monkeypatch.setenv("XDG_CACHE_HOME", str(home / "cache"))
    monkeypatch.setenv("HF_HUB_CACHE", str(home / "hub"))
    monkeypatch.setenv("COLUMNS", "300")
    done = subprocess.run([*DINX, "doctor"], capture_output=True, text=True)
    findings = ["settings.toml:2", "✓ 발음형", "마이크를 꽂거나", "아직 받지 않았습니다"]
    assert done.returncode == 1 and [text for text in findings if text not in done.stdout] == []


def test_the_help_is_in_the_chosen_language(dinx):
    code, output, _ = dinx("run", "--help")
    assert code == 0 and "옵션:" in output and "show" not in output
