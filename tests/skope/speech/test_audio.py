import os
import shutil
import subprocess

import numpy as np
import pytest
import soundfile

from skope.errors import LimitExceeded
from skope.speech.audio import SAMPLE_RATE, BadAudio, read_audio


@pytest.mark.parametrize(
    ("suffix", "rate", "channels"),
    [("wav", 8000, 1), ("wav", 96000, 6), ("flac", 44100, 2), ("ogg", 48000, 2), ("mp3", 22050, 1)],
)
def test_any_format_comes_back_as_the_same_tone(tmp_path, suffix, rate, channels):
    tone = 0.5 * np.sin(2 * np.pi * 440 * np.arange(rate) / rate)
    soundfile.write(tmp_path / f"tone.{suffix}", np.tile(tone[:, None], channels), rate)
    samples = read_audio(tmp_path / f"tone.{suffix}")
    assert (samples.dtype, samples.ndim) == (np.float32, 1)
    assert len(samples) == pytest.approx(SAMPLE_RATE, rel=0.1)
    assert np.abs(np.fft.rfft(samples, SAMPLE_RATE)).argmax() == 440


def test_contents_decide_the_format(tmp_path):
    soundfile.write(tmp_path / "clip.raw", np.full(100, 0.5), SAMPLE_RATE, format="FLAC")
    assert read_audio(tmp_path / "clip.raw") == pytest.approx(np.full(100, 0.5))


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda path: None, "does not exist"),
        (lambda path: path.mkdir(), "is a folder"),
        (os.mkfifo, "is a pipe"),
        (lambda path: path.touch(), "is empty"),
        (lambda path: path.write_text("no audio here"), "is damaged, or is not"),
        (lambda path: soundfile.write(path, np.zeros(0), 16000), "holds no sound"),
        (lambda path: soundfile.write(path, [0.1, np.nan], 44100, "FLOAT"), "NaN"),
    ],
)
def test_bad_audio_names_its_cause(tmp_path, make, cause):
    make(tmp_path / "clip.wav")
    with pytest.raises(BadAudio, match=cause):
        read_audio(tmp_path / "clip.wav")


def test_the_limit_is_thirty_seconds(tmp_path):
    soundfile.write(tmp_path / "full.flac", np.zeros(30 * 8000), 8000)
    soundfile.write(tmp_path / "over.flac", np.zeros(30 * 8000 + 1), 8000)
    assert len(read_audio(tmp_path / "full.flac")) == 30 * SAMPLE_RATE
    with pytest.raises(LimitExceeded, match="30 seconds"):
        read_audio(tmp_path / "over.flac")


def tone(rate=SAMPLE_RATE, seconds=1):
    return 0.5 * np.sin(2 * np.pi * 440 * np.arange(rate * seconds) / rate)


def test_channels_that_cancel_are_still_heard(tmp_path):
    soundfile.write(tmp_path / "clip.wav", np.stack([tone(), -tone()], axis=1), SAMPLE_RATE)
    assert np.abs(read_audio(tmp_path / "clip.wav")).max() == pytest.approx(0.5, abs=0.01)


@pytest.mark.skipif(not shutil.which("ffmpeg"), reason="needs ffmpeg")
@pytest.mark.parametrize("suffix", ["m4a", "webm"])
def test_a_phones_recording_is_read_through_ffmpeg(tmp_path, suffix):
    soundfile.write(tmp_path / "in.wav", np.stack([tone(48000)] * 2, axis=1), 48000)
    subprocess.run(["ffmpeg", "-i", "in.wav", f"out.{suffix}"], cwd=tmp_path, capture_output=True)
    clip = (tmp_path / f"out.{suffix}").rename(tmp_path / "-녹음: 1")
    assert np.abs(np.fft.rfft(read_audio(clip), SAMPLE_RATE)).argmax() == 440
    clip.write_bytes(clip.read_bytes()[:40])
    with pytest.raises(BadAudio, match="damaged"):
        read_audio(clip)


def test_without_ffmpeg_the_format_is_named_with_a_way_out(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    (tmp_path / "clip.m4a").write_bytes(b"\0\0\0\x18ftypM4A ")
    with pytest.raises(BadAudio, match=r"m4a audio, which needs ffmpeg.*WAV"):
        read_audio(tmp_path / "clip.m4a")
