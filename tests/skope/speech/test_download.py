import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
import torch
from huggingface_hub import constants

from skope.speech import encoder_cache
from skope.speech.download import ModelUnavailable, fetch

CONTENT = b"weights" * 1000


class Hub(BaseHTTPRequestHandler):
    def do_HEAD(self):
        self.send_response(200)
        self.send_header("X-Repo-Commit", "a" * 40)
        self.send_header("ETag", '"b"')
        self.send_header("Content-Length", str(len(CONTENT)))
        self.end_headers()

    def do_GET(self):
        self.do_HEAD()
        self.wfile.write(CONTENT)

    def log_message(self, *_):
        pass


@pytest.fixture
def empty_caches(tmp_path, monkeypatch):
    monkeypatch.setattr(constants, "HF_HUB_CACHE", str(tmp_path / "hub"))
    monkeypatch.setattr(encoder_cache, "cache_folder", lambda: tmp_path / "skope")


@pytest.fixture
def local_hub(empty_caches, monkeypatch):
    with ThreadingHTTPServer(("127.0.0.1", 0), Hub) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        address = f"http://127.0.0.1:{server.server_port}"
        template = address + "/{repo_id}/resolve/{revision}/{filename}"
        monkeypatch.setattr(constants, "ENDPOINT", address)
        monkeypatch.setattr(constants, "HUGGINGFACE_CO_URL_TEMPLATE", template)
        monkeypatch.setattr(constants, "HF_HUB_OFFLINE", False)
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
def test_a_damaged_download_says_what_to_delete():
    with pytest.raises(ModelUnavailable, match=r"Delete .*models--openai--whisper-small and"):
        encoder_cache.load_weights()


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
