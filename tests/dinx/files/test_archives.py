import io
import os
import shutil
import struct
import subprocess
import tarfile
import zipfile
import zlib
from contextlib import suppress
from pathlib import Path
from random import Random

import pytest

from dinx.files.disk import archives
from dinx.files.disk.archives import list_archive
from dinx.files.errors import Collision
from dinx.files.journal.journal import Journal
from dinx.files.plan.draft import Draft
from dinx.files.plan.steps import Pack, Repack, Unpack
from dinx.problems import Failure, Problem, Question, Refusal
from tests.dinx.files.support import build, contents, home_trash, planned, run, snapshot, undo

TREE = {
    "자료/글.txt": "안녕\n",
    "자료/빈 폴더": None,
    "자료/link": Path("글.txt"),
    "자료/run": "#!",
}
SYMLINK, HARD_LINK, FILE = tarfile.SYMTYPE, tarfile.LNKTYPE, tarfile.REGTYPE


def tar_of(path: Path, *members: tuple[str, bytes, str]) -> Path:
    with tarfile.open(path, "w") as archive:
        for name, kind, link in members:
            info = tarfile.TarInfo(name)
            info.type, info.linkname, info.mode = kind, link, 0o4755
            archive.addfile(info)
    return path


def zip_with_raw_name(path: Path, name: bytes, system: int = 0) -> Path:
    """As Windows writes it: the name in the local code page, with no flag to say so."""
    stand_in, packed = "?" * len(name), io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        info = zipfile.ZipInfo(stand_in)
        info.create_system = system
        archive.writestr(info, "x")
    path.write_bytes(packed.getvalue().replace(stand_in.encode(), name))
    return path


@pytest.mark.parametrize("suffix", ["zip", "tar", "tar.gz", "tgz", "tar.bz2", "tar.xz"])
def test_packing_and_unpacking_give_the_same_tree(work: Path, suffix: str) -> None:
    build(work, {**TREE, "out": None})
    (work / "자료/run").chmod(0o700)
    before, archive = snapshot(work), work / f"묶음.{suffix}"
    run(Pack((work / "자료", work / "자료/run"), work, archive), Unpack(archive, work / "out"))
    assert contents(work / "out/자료") == contents(work / "자료")
    original, unpacked = (work / "자료/run").stat(), (work / "out/자료/run").stat()
    assert unpacked.st_mode == original.st_mode and abs(unpacked.st_mtime - original.st_mtime) < 2
    assert {member.name for member in list_archive(Draft(), archive)} == {"자료", *TREE}
    if suffix != "zip":
        assert subprocess.run(["tar", "-tf", archive], capture_output=True).stdout.count(b"\n") == 5
    undo()
    assert snapshot(work) == before


def test_a_folder_can_be_packed_into_an_archive_inside_it(work: Path) -> None:
    build(work, {"a": "x"})
    run(Pack((work,), work, work / "all.zip"))
    assert zipfile.ZipFile(work / "all.zip").namelist() == ["a"]


@pytest.mark.parametrize(("codec", "separator", "system"), [("cp949", "\\", 0), ("utf-8", "/", 3)])
def test_unflagged_korean_names_are_read(
    work: Path, codec: str, separator: str, system: int
) -> None:
    archive = zip_with_raw_name(work / "a.zip", f"자료{separator}똠방.txt".encode(codec), system)
    run(Unpack(archive, work))
    assert (work / "자료/똠방.txt").read_text() == "x"


@pytest.mark.parametrize("name", [b"../out", b"/absolute", b"a/../../out", b"..\\out"])
def test_a_zip_entry_cannot_climb_out(work: Path, name: bytes) -> None:
    with pytest.raises(Refusal, match="폴더 밖"):
        planned(Unpack(zip_with_raw_name(work / "a.zip", name), work))


@pytest.mark.parametrize(
    "members",
    [
        [("../out", FILE, "")],
        [("link", SYMLINK, "/elsewhere")],
        [("d/link", SYMLINK, "../..")],
        [("here", SYMLINK, "."), ("up", SYMLINK, "here/..")],
        [("link", SYMLINK, "d"), ("link/through", FILE, "")],
        [("link", SYMLINK, "existing"), ("link", FILE, "")],
        [("hard", HARD_LINK, "existing")],
        [("hard", HARD_LINK, "../out")],
        [("device", tarfile.CHRTYPE, "")],
    ],
)
def test_a_tar_cannot_reach_outside(work: Path, members: list[tuple[str, bytes, str]]) -> None:
    with pytest.raises(Refusal, match="폴더 밖"):
        planned(Unpack(tar_of(work / "a.tar", *members), work))


def test_hard_links_survive_and_set_id_bits_do_not(work: Path) -> None:
    run(Unpack(tar_of(work / "a.tar", ("./a", FILE, ""), ("./b", HARD_LINK, "./a")), work))
    assert (work / "a").samefile(work / "b") and not (work / "a").stat().st_mode & 0o7000


@pytest.mark.parametrize("existing", ["mine", Path("nowhere")])
def test_an_entry_never_lands_on_something(work: Path, existing: str | Path) -> None:
    build(work, {"a": existing})
    with pytest.raises(Collision):
        planned(Unpack(zip_with_raw_name(work / "a.zip", b"a/inner"), work))


def test_a_bomb_is_refused_from_its_header(work: Path) -> None:
    info = tarfile.TarInfo("zeros")
    info.size = archives.ALWAYS_ALLOWED_BYTES + 1
    (work / "bomb.tar").write_bytes(info.tobuf())
    with pytest.raises(Refusal, match="256 MiB"):
        planned(Unpack(work / "bomb.tar", work))


def test_too_many_entries_are_refused(work: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(archives, "MOST_MEMBERS", 2)
    with pytest.raises(Refusal, match="2개"):
        planned(Unpack(tar_of(work / "a.tar", ("a/b/c", FILE, "")), work))


def test_damage_found_while_unpacking_leaves_nothing(work: Path) -> None:
    with zipfile.ZipFile(work / "a.zip", "w") as archive:
        archive.writestr("good", "fine")
        archive.writestr("bad", "original")
    (work / "a.zip").write_bytes((work / "a.zip").read_bytes().replace(b"original", b"tampered"))
    before = snapshot(work)
    with pytest.raises(Failure, match="손상"):
        run(Unpack(work / "a.zip", work))
    assert snapshot(work) == before


@pytest.mark.parametrize("suffix", ["zip", "tar", "tgz", "tar.bz2", "tar.xz"])
def test_any_damage_gets_a_message(work: Path, suffix: str) -> None:
    build(work, {**TREE, "out": None})
    run(Pack((work / "자료",), work, path := work / f"a.{suffix}"))
    whole, random, refused = path.read_bytes(), Random(0), 0
    for _ in range(150):
        damaged = bytearray(whole[: random.choice([len(whole), random.randrange(1, len(whole))])])
        damaged[random.randrange(len(damaged))] = random.randrange(256)
        path.write_bytes(damaged)
        refused += 1
        with suppress(Problem):
            planned(Unpack(path, work / "out"))
            refused -= 1
    assert refused > 10


@pytest.mark.skipif(not shutil.which("zip"), reason="needs zip")
def test_a_password_is_named(work: Path) -> None:
    build(work, {"a": "x"})
    subprocess.run(["zip", "-qP", "word", "a.zip", "a"], cwd=work, check=True)
    with pytest.raises(Failure, match="암호"):
        planned(Unpack(work / "a.zip", work / "out"))
    assert [member.name for member in list_archive(Draft(), work / "a.zip")] == ["a"]


def test_what_cannot_be_packed_is_known_at_the_review(work: Path) -> None:
    odd = work / os.fsdecode(b"\xff")
    odd.touch()
    os.mkfifo(work / "pipe")
    with pytest.raises(Question, match="어떤 형식"):
        planned(Pack((odd,), work, work / "a.rar"))
    with pytest.raises(Failure, match="UTF-8"):
        planned(Pack((odd,), work, work / "a.zip"))
    with pytest.raises(Failure, match="특수 파일"):
        planned(Pack((work / "pipe",), work, work / "a.tar"))


@pytest.mark.parametrize(("suffix", "program"), [("gz", "gzip"), ("bz2", "bzip2"), ("xz", "xz")])
def test_one_file_is_compressed_without_a_tar_around_it(
    work: Path, suffix: str, program: str
) -> None:
    build(work, {"글.txt": "안녕\n", "out": None})
    (work / "글.txt").chmod(0o600)
    packed = work / f"글.txt.{suffix}"
    run(Pack((work / "글.txt",), work, packed))
    run(Unpack(packed, work / "out"))
    assert contents(work / "out") == {"글.txt": "안녕\n".encode()}
    assert (work / "out/글.txt").stat().st_mode & 0o777 == 0o600
    if shutil.which(program):
        assert subprocess.check_output([program, "-dc", packed], text=True) == "안녕\n"
    with pytest.raises(Question, match="하나만"):
        planned(Pack((work / "out",), work, work / f"out.{suffix}"))


def test_a_tar_that_is_called_just_gz_is_still_a_tar(work: Path) -> None:
    build(work, TREE)
    run(Pack((work / "자료",), work, work / "a.tgz"))
    (work / "a.tgz").rename(work / "a.gz")
    assert "자료/run" in {member.name for member in list_archive(Draft(), work / "a.gz")}


@pytest.mark.parametrize("suffix", ["zip", "tar", "tar.gz"])
def test_members_are_added_and_dropped_and_undo_gives_the_bytes_back(
    work: Path, suffix: str
) -> None:
    build(work, {**TREE, "새것.txt": "새", "out": None})
    run(Pack((work / "자료",), work, archive := work / f"a.{suffix}"))
    archive.chmod(0o640)
    before = snapshot(work)
    run(Repack((work / "새것.txt",), work, archive, ("자료/run",)), Unpack(archive, work / "out"))
    assert contents(work / "out") == {
        "새것.txt": "새".encode(),
        "자료": None,
        "자료/글.txt": "안녕\n".encode(),
        "자료/빈 폴더": None,
        "자료/link": Path("글.txt"),
    }
    assert archive.stat().st_mode & 0o777 == 0o640
    undo()
    assert snapshot(work) == before
    with pytest.raises(Collision):
        planned(Repack((work / "자료/글.txt",), work, archive))


def test_adding_to_a_zip_from_korean_windows_keeps_its_names(work: Path) -> None:
    build(work, {"b": "y"})
    archive = zip_with_raw_name(work / "a.zip", "자료\\똠방.txt".encode("cp949"))
    run(Repack((work / "b",), work, archive))
    assert zipfile.ZipFile(archive).namelist() == ["자료/똠방.txt", "b"]


def test_the_new_archive_stays_if_the_old_one_has_left_the_trash(work: Path) -> None:
    build(work, {"b": "y"})
    run(Repack((work / "b",), work, archive := zip_with_raw_name(work / "a.zip", b"a")))
    shutil.rmtree(home_trash())
    assert undo().obstacles and zipfile.ZipFile(archive).namelist() == ["a", "b"]


def test_a_hard_link_outlives_the_member_that_held_its_bytes(work: Path) -> None:
    build(work, {"a": "shared", "out": None, "again": None})
    os.link(work / "a", work / "b")
    subprocess.run(["tar", "-cf", "x.tar", "a", "b"], cwd=work, check=True)
    run(Unpack(work / "x.tar", work / "out", ("b",)))
    run(Repack((), work, work / "x.tar", ("a",)), Unpack(work / "x.tar", work / "again"))
    assert contents(work / "out") == contents(work / "again") == {"b": b"shared"}


def test_a_chosen_member_comes_out_without_its_folders(work: Path) -> None:
    build(work, {**TREE, "out": None})
    run(Pack((work / "자료",), work, work / "a.zip"))
    run(Unpack(work / "a.zip", work / "out", ("자료/글.txt", "자료/빈 폴더")))
    assert contents(work / "out") == {"글.txt": "안녕\n".encode(), "빈 폴더": None}


@pytest.mark.parametrize(("checked", "name"), [(b"????", "報告.txt"), (b"else", "????")])
def test_the_unicode_path_counts_while_its_checksum_fits(
    work: Path, checked: bytes, name: str
) -> None:
    body = struct.pack("<BL", 1, zlib.crc32(checked)) + "報告.txt".encode()
    info = zipfile.ZipInfo("????")
    info.extra = struct.pack("<HH", 0x7075, len(body)) + body
    with zipfile.ZipFile(work / "a.zip", "w") as archive:
        archive.writestr(info, "x")
        archive.writestr("__MACOSX/._x", "resource fork")
    assert [member.name for member in list_archive(Draft(), work / "a.zip")] == [name]


def test_a_method_or_format_that_cannot_be_read_is_named_at_the_review(work: Path) -> None:
    whole = bytearray(zip_with_raw_name(work / "a.zip", b"a").read_bytes())
    whole[whole.index(b"PK\1\2") + 10] = 9
    build(work, {"a.zip": bytes(whole), "b.egg": b"EGGA\0\1"})
    for name, cause in (("a.zip", "Deflate64"), ("b.egg", "EGG")):
        with pytest.raises(Failure, match=cause):
            planned(Unpack(work / name, work))


def test_only_what_dinx_packed_itself_is_trusted(work: Path) -> None:
    build(work, {"env/python": Path("/usr/bin/python3"), "out": None})
    tar_of(work / "env/inner.tar", ("link", SYMLINK, "/elsewhere"))
    run(Pack((work / "env",), work, work / "a.tar"))
    assert Journal().has_made((work / "a.tar").stat())
    run(Unpack(work / "a.tar", work / "out", trusted=True))
    assert contents(work / "out/env") == contents(work / "env")
    run(Unpack(work / "a.tar", work, ("env/inner.tar",)))
    assert not Journal().has_made((work / "inner.tar").stat())


def test_zstandard_and_a_zip_in_parts_are_named(work: Path) -> None:
    build(work, {"a.tar.zst": b"\x28\xb5\x2f\xfd" + bytes(20), "b.zip": "the end", "b.z01": ""})
    for name, cause in {"a.tar.zst": "Zstandard", "b.zip": "나뉜"}.items():
        with pytest.raises(Failure, match=cause):
            planned(Unpack(work / name, work))
