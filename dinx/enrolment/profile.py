"""The stored profile. It holds recordings and no weights, so any later model can be fitted to it.

The file is a zip archive of `profile.json` and a FLAC file for each text.
"""

import io
import json
import os
import tempfile
import zipfile
import zlib
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import NamedTuple

import numpy as np
import soundfile

from dinx.files.disk.places import data_folder
from dinx.files.errors import explained
from dinx.problems import Failure
from dinx.wording import tr
from skope.errors import SkopeError
from skope.speech.audio import SAMPLE_RATE, Samples, check_samples

FORMAT_VERSION = 1
_INDEX = "profile.json"
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError),
    *(ValueError, LookupError, TypeError, SkopeError),
)


class Recording(NamedTuple):
    text: str
    samples: Samples


@dataclass(frozen=True, slots=True)
class Profile:
    made: date
    recordings: tuple[Recording, ...]

    @property
    def seconds(self) -> float:
        return sum(len(recording.samples) for recording in self.recordings) / SAMPLE_RATE


def profile_path() -> Path:
    return Path(data_folder()) / "voice.zip"


def stored() -> bytes | None:
    """The file's content, or None if nobody has enrolled."""
    with explained(profile_path()):
        try:
            return profile_path().read_bytes()
        except (FileNotFoundError, NotADirectoryError):
            return None


def store(content: bytes) -> None:
    """Replace the file at one stroke. Only its owner may read it."""
    path = profile_path()
    with explained(path):
        path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
        with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
            draft = Path(scratch, path.name)
            draft.touch(0o600)
            with draft.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)


def pack(profile: Profile) -> bytes:
    content, listed = io.BytesIO(), []
    with zipfile.ZipFile(content, "w") as archive:
        for number, (text, samples) in enumerate(profile.recordings, 1):
            # Loudness means nothing to the model, and at full scale 16 bits lose the least.
            soundfile.write(
                flac := io.BytesIO(), samples / np.abs(samples).max(), SAMPLE_RATE, format="FLAC"
            )
            archive.writestr(name := f"{number:02}.flac", flac.getvalue())
            listed.append({"audio": name, "text": text})
        index = {"version": FORMAT_VERSION, "made": profile.made.isoformat(), "recordings": listed}
        archive.writestr(_INDEX, json.dumps(index, ensure_ascii=False, indent=2))
    return content.getvalue()


def unpack(content: bytes) -> Profile:
    path = profile_path()
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            index = json.loads(archive.read(_INDEX))
            if index["version"] > FORMAT_VERSION:
                raise Failure(
                    tr(
                        f"목소리 프로필({path})은 더 새로운 DINX가 만들었습니다. "
                        "DINX를 업데이트하거나 dinx enroll로 다시 만들어 주세요.",
                        f"The voice profile {path} was made by a newer DINX. "
                        "Update DINX, or make it again with dinx enroll.",
                    )
                )
            recordings = tuple(
                Recording(str(row["text"]), _decode(archive.read(row["audio"])))
                for row in index["recordings"]
            )
            if not recordings:
                raise damaged()
            return Profile(date.fromisoformat(index["made"]), recordings)
    except _DAMAGE as error:
        raise damaged() from error


def damaged() -> Failure:
    return Failure(
        tr(
            f"목소리 프로필({profile_path()})이 손상되었습니다. "
            "dinx enroll로 다시 만들거나 dinx enroll --remove로 지워 주세요.",
            f"The voice profile {profile_path()} is damaged. "
            "Make it again with dinx enroll, or delete it with dinx enroll --remove.",
        )
    )


def _decode(flac: bytes) -> Samples:
    samples: Samples = soundfile.read(io.BytesIO(flac), dtype="float32")[0]
    check_samples(samples)
    return samples
