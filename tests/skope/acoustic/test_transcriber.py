from pathlib import Path

import numpy as np
import pytest
import torch
from tokenizers import Tokenizer
from torch.nn.functional import pad
from transformers import WhisperForConditionalGeneration

from skope.acoustic.spectrogram import log_mel, silence_level
from skope.acoustic.transcriber import Transcriber
from skope.speech.audio import read_audio
from skope.speech.download import WHISPER, WHISPER_WEIGHTS, ModelUnavailable, fetch

CLIP = Path(__file__).parents[2] / "clips" / "list.flac"
TASK = "<|startoftranscript|><|ko|><|transcribe|><|notimestamps|>"


@pytest.fixture(scope="module")
def files():
    fetch(WHISPER, "config.json")
    return fetch(WHISPER, "tokenizer.json"), fetch(WHISPER, WHISPER_WEIGHTS)


@pytest.fixture(scope="module")
def hearing(files):
    return Transcriber(*files).hear(read_audio(CLIP), "파일")


def test_whisper_goes_on_from_the_known_words(hearing):
    assert " 목록" in hearing.continuations(3)


def test_costs_steer_whisper_to_words_that_it_would_not_choose(hearing):
    def costs_of(texts):
        return np.array([100.0 * ("목" in text) for text in texts])

    texts = hearing.continuations(2, costs_of)
    assert texts and not any("목" in text for text in texts)


@torch.no_grad()
def test_texts_score_with_kept_padding_much_as_they_do_in_whispers_own_thirty_seconds(
    files, hearing
):
    tokenizer = Tokenizer.from_file(str(files[0]))
    model = WhisperForConditionalGeneration.from_pretrained(files[1].parent)
    mel = log_mel(read_audio(CLIP))
    audio = model.model.encoder(pad(mel, (0, 3000 - mel.shape[1]), value=silence_level(mel))[None])

    def reference(text):
        known, whole = (
            tokenizer.encode(f"{TASK} 파일{rest}", add_special_tokens=False).ids
            for rest in ("", f" {text}")
        )
        logits = model(encoder_outputs=audio, decoder_input_ids=torch.tensor([whole])).logits[0]
        steps = range(len(known), len(whole))
        return sum(float(logits[step - 1].log_softmax(0)[whole[step]]) for step in steps)

    texts = ["목록 보여", "목록을 지워", "몽록 보여"]
    expected = list(map(reference, texts))
    assert hearing.log_likelihoods(texts, final=False) == pytest.approx(expected, abs=1, rel=0.15)


def test_the_judge_finds_no_fault_with_either_spacing_of_what_was_said(files):
    texts = ["파일 목록 보여 줘", "파일 목록 지워 줘"]
    said, other = Transcriber(*files).hear(read_audio(CLIP)).opinions(texts)
    assert said.shortfall < 5 < 15 < other.shortfall


def test_damaged_weights_are_named(files, tmp_path):
    (tmp_path / "model").write_bytes(b"cut short")
    with pytest.raises(ModelUnavailable, match="damaged"):
        Transcriber(files[0], tmp_path / "model")
