import hashlib
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
import torch
from huggingface_hub import constants

from skope.acoustic import encoder_cache
from skope.speech import download
from skope.speech.download import ModelUnavailable, Pin, fetch

CONTENT = b"weights" * 1000
PIN = Pin("a" * 40, hashlib.sha256(CONTENT).hexdigest())


class Hub(BaseHTTPRequestHandler):
    """Serves CONTENT under any name. It hangs up after `cut_at` bytes, if that is set."""

    cut_at = None
    honours_ranges = True
    bytes_sent = 0

    def do_HEAD(self):
        self.send_response(200)
        self.send_header("X-Repo-Commit", "a" * 40)
        self.send_header("ETag", '"b"')
        self.send_header("Content-Length", str(len(CONTENT)))
        self.end_headers()

    def do_GET(self):
        asked = self.headers["Range"] if self.honours_ranges else None
        start = int(asked.removeprefix("bytes=").rstrip("-")) if asked else 0
        self.send_response(206 if asked else 200)
        self.send_header("Content-Length", str(len(CONTENT) - start))
        self.end_headers()
        Hub.bytes_sent += len(sent := CONTENT[start : self.cut_at])
        self.wfile.write(sent)

    def log_message(self, *_):
        pass


@pytest.fixture
def empty_caches(tmp_path, monkeypatch):
    monkeypatch.setattr(constants, "HF_HUB_CACHE", str(tmp_path / "hub"))
    monkeypatch.setattr(encoder_cache, "cache_folder", lambda: tmp_path / "skope")
    monkeypatch.setattr(download, "cache_folder", lambda: tmp_path / "skope")


@pytest.fixture
def local_hub(empty_caches, monkeypatch):
    with ThreadingHTTPServer(("127.0.0.1", 0), Hub) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        address = f"http://127.0.0.1:{server.server_port}"
        template = address + "/{repo_id}/resolve/{revision}/{filename}"
        monkeypatch.setattr(constants, "ENDPOINT", address)
        monkeypatch.setattr(constants, "HUGGINGFACE_CO_URL_TEMPLATE", template)
        monkeypatch.setattr(constants, "HF_HUB_OFFLINE", False)
        monkeypatch.setattr(Hub, "bytes_sent", 0)
        monkeypatch.setitem(download.PINS, ("pinned/model", "file"), PIN)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield
        server.shutdown()


@pytest.mark.usefixtures("local_hub")
def test_a_file_is_downloaded_once_with_progress_and_no_printing(monkeypatch, capfd):
    progress = []
    path = fetch("some/model", "file", lambda *amounts: progress.append(amounts))
    assert path.read_bytes() == CONTENT
    assert progress[-1] == (len(CONTENT), len(CONTENT))
    monkeypatch.setattr(constants, "HF_HUB_OFFLINE", True)
    assert fetch("some/model", "file") == path
    assert capfd.readouterr() == ("", "")


@pytest.mark.usefixtures("local_hub")
@pytest.mark.parametrize(("honours_ranges", "sent_twice"), [(True, 0), (False, 3000)])
def test_an_interrupted_download_goes_on_and_leaves_no_orphan(
    monkeypatch, tmp_path, honours_ranges, sent_twice
):
    monkeypatch.setattr(Hub, "honours_ranges", honours_ranges)
    monkeypatch.setattr(Hub, "cut_at", 3000)
    with pytest.raises(ModelUnavailable, match="goes on from where it stopped"):
        fetch("pinned/model", "file")
    blobs = tmp_path / "hub/models--pinned--model/blobs"
    (blobs / "b.0123abcd.incomplete").write_bytes(b"left by the hub's own client")
    monkeypatch.setattr(Hub, "cut_at", None)
    assert fetch("pinned/model", "file").read_bytes() == CONTENT
    assert Hub.bytes_sent == len(CONTENT) + sent_twice
    assert [path.name for path in blobs.iterdir()] == ["b"]


@pytest.mark.usefixtures("local_hub")
def test_other_weights_than_those_trained_on_are_not_kept(tmp_path):
    with pytest.raises(ModelUnavailable, match="not the one that the speech model was trained on"):
        encoder_cache.load_weights()
    assert not list(tmp_path.glob("hub/*/blobs/*"))


@pytest.mark.usefixtures("local_hub")
def test_a_file_damaged_on_disk_says_what_to_delete():
    fetch("pinned/model", "file").write_bytes(CONTENT[:-1])
    with pytest.raises(ModelUnavailable, match=r"Delete .*models--pinned--model and"):
        fetch("pinned/model", "file")


@pytest.mark.usefixtures("empty_caches")
def test_no_network_says_what_is_missing(monkeypatch):
    monkeypatch.setattr(constants, "HF_HUB_OFFLINE", True)
    assert not encoder_cache.is_downloaded()
    with pytest.raises(ModelUnavailable, match="openai/whisper-small is not on this computer"):
        encoder_cache.load_weights()


def test_a_damaged_cache_is_rebuilt(tmp_path, monkeypatch):
    monkeypatch.setattr(encoder_cache, "cache_folder", lambda: tmp_path)
    monkeypatch.setattr(encoder_cache, "LAYERS", 1)
    first = encoder_cache.load_weights()
    (cache,) = tmp_path.iterdir()
    sound = cache.read_bytes()
    cache.write_bytes(sound[:-100] + bytes(100))
    second = encoder_cache.load_weights()
    assert cache.read_bytes() == sound
    assert all(torch.equal(first[name], second[name]) for name in first)
