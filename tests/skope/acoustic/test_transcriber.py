from pathlib import Path

import pytest
import torch
from tokenizers import Tokenizer
from torch.nn.functional import pad
from transformers import WhisperForConditionalGeneration

from skope.acoustic.spectrogram import log_mel, silence_level
from skope.acoustic.transcriber import Transcriber
from skope.decoding.dictation import Dictation
from skope.decoding.writing.examples import Examples
from skope.decoding.writing.merit import Merit
from skope.decoding.writing.steering import transcripts
from skope.decoding.writing.wording import Wording
from skope.speech.audio import read_audio
from skope.speech.download import WHISPER, WHISPER_WEIGHTS, ModelUnavailable, fetch
from tests.ideal_speech import ideal_clip

CLIP = Path(__file__).parents[2] / "clips" / "list.flac"
TASK = "<|startoftranscript|><|ko|><|transcribe|><|notimestamps|>"


@pytest.fixture(scope="module")
def files():
    fetch(WHISPER, "config.json")
    return fetch(WHISPER, "tokenizer.json"), fetch(WHISPER, WHISPER_WEIGHTS)


@pytest.fixture(scope="module")
def hearing(files):
    return Transcriber(*files).hear(read_audio(CLIP))


def test_whisper_goes_on_from_the_words_so_far(hearing):
    hearing.prepare([begun := hearing.tokens_of("파일")])
    likeliest, _ = max(hearing.following(begun), key=lambda pair: pair[1])
    assert hearing.text_of((*begun, likeliest)) == " 파일 목"


def test_the_frame_scores_steer_whisper_to_words_that_it_would_not_choose(hearing):
    wording = Wording(Dictation.load().unigram, Examples())

    def steered_to(text):
        return transcripts(hearing, Merit(ideal_clip(text).scores, wording), [text])[0]

    assert steered_to("파일 목록 보여 줘").replace(" ", "") == "파일목록보여줘"
    assert steered_to("과일 목록 보여 줘").replace(" ", "") == "과일목록보여줘"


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
            tokenizer.encode(TASK + rest, add_special_tokens=False).ids for rest in ("", f" {text}")
        )
        logits = model(encoder_outputs=audio, decoder_input_ids=torch.tensor([whole])).logits[0]
        steps = range(len(known), len(whole))
        return sum(float(logits[step - 1].log_softmax(0)[whole[step]]) for step in steps)

    def own(text):
        hearing.prepare([path := hearing.tokens_of(text)])
        return sum(dict(hearing.following(path[:n], path))[path[n]] for n in range(len(path)))

    texts = ["파일 목록 보여", "파일 목록을 보여", "파일 몽록 보여"]
    assert list(map(own, texts)) == pytest.approx(list(map(reference, texts)), abs=1, rel=0.15)


def test_the_judge_finds_no_fault_with_either_spacing_of_what_was_said(files):
    texts = ["파일 목록 보여 줘", "파일 목록 지워 줘"]
    said, other = Transcriber(*files).hear(read_audio(CLIP)).opinions(texts)
    assert said.shortfall < 5 < 15 < other.shortfall


def test_damaged_weights_are_named(files, tmp_path):
    (tmp_path / "model").write_bytes(b"cut short")
    with pytest.raises(ModelUnavailable, match="damaged"):
        Transcriber(files[0], tmp_path / "model")
