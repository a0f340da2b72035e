import math
import shutil
from pathlib import Path

import numpy as np
import pytest
import torch

from skope import from_json
from skope.cli import main
from skope.experiments.diphones.decoding import grouped, positions, pruned
from skope.experiments.diphones.segments import Segments, segment
from skope.experiments.diphones.tally import tally
from skope.experiments.diphones.units import GROUPS, split_diphones
from skope.experiments.diphones.windows import filter_bank, windows
from skope.lattice import NOTHING

CLIP = Path(__file__).parents[2] / "clips" / "list.flac"


def diphones(text):
    return [place.diphone for place in split_diphones(text)[1]]


KA, KKA, KYA, NA, A = diphones("가까갸나아")
_, AN, NK, KI = diphones("반기")


def best_path(named):
    return "".join(min(offers, key=offers.get) for offers in positions(pruned(grouped(named))))


def test_diphones_follow_the_sound_and_stop_at_a_pause():
    assert [f"{d.type} {d}" for d in diphones("국물, 봐")] == [
        *("CV ㄱㅜ", "VC ㅜㅇ", "CC ㅇㅁ", "CV ㅁㅜ", "VC ㅜㄹ", "CV ㅂwㅏ")
    ]


def test_every_syllable_falls_into_the_eighteen_groups():
    every = "".join(map(chr, range(ord("아"), ord("자"))))
    assert {diphone.group for diphone in diphones(f"{','.join(every)},안기")} == set(GROUPS)
    assert len(GROUPS) == 18


def test_a_window_is_twenty_frames_of_sixteen_bands_around_its_middle():
    times = np.arange(16_000) / 16_000
    sound = np.sin(2 * np.pi * np.where(times < 0.5, 200, 7_000) * times).astype(np.float32)
    (window,) = windows(filter_bank(sound), torch.tensor([50]))
    assert window.shape == (16, 20)
    assert window.argmax(dim=0)[[0, 8, 12, 19]].tolist() == [0, 0, 15, 15]


def test_segments_lie_between_the_peaks_of_their_phonemes(scores_of):
    found = segment(scores_of("안개"), "안개")
    assert found.diphones == (A, AN, NK, *diphones("개"))
    assert found.middles == pytest.approx([2, 6, 14, 22])
    assert found.owners(np.array([0, 11, 30, 31])).tolist() == [0, 2, 3, -1]


@pytest.mark.parametrize(
    ("named", "phonemes"),
    [
        ([KA, KA, AN, NK, KI, KI], "ㄱㅏㄴㄱㅣ"),
        ([KA] * 4 + [NA] * 4, "ㄱㅏㄴㅏ"),
        ([KA] * 4 + [A] * 2, "ㄱㅏ"),
        ([KI] * 4 + [A] * 3, "ㄱㅣㅏ"),
        ([KA] * 3 + [None] * 5 + [A] * 3, "ㄱㅏㅏ"),
        ([KI, None, KA, KA], "ㄱㅏ"),
        ([KYA, KYA], "ㄱyㅏ"),
    ],
    ids=["merged", "one type twice", "drawn out", "new vowel", "pause", "low count", "glide"],
)
def test_decoding(named, phonemes):
    assert best_path(named) == phonemes


def test_rivals_become_alternatives_that_cost_by_their_counts():
    spots = pruned(grouped([KYA, KYA, KKA, KKA, KKA, NA]))
    often, seldom = math.log(5 / 3), math.log(5 / 2)
    assert positions(spots) == [
        {"ㄱ": seldom, "ㄲ": often},
        {"y": seldom, NOTHING: often},
        {"ㅏ": 0},
    ]


def test_a_diphone_is_correct_only_in_its_own_place():
    said = Segments((KA, AN, KI), np.array([3.0, 15.0, 60.0]))
    named = [KA, KA, KKA, None, None, AN, None, KI, KI]
    assert tally(list(grouped(named)), said) == (2, 1, 2)


def corpus(folder, *speakers):
    shutil.copy(CLIP, folder)
    rows = "".join(f"{CLIP.name}\t{speaker}\t파일 목록 보여 줘.\n" for speaker in speakers)
    (folder / "manifest.tsv").write_text(f"audio\tspeaker\ttext\n{rows}", encoding="utf-8")
    return str(folder)


def test_a_trained_model_turns_its_speaker_into_a_lattice(tmp_path, capsys):
    model = str(tmp_path / "me.diphones")
    assert main(["train", "diphones", corpus(tmp_path, "me"), "--output", model]) == 0
    capsys.readouterr()
    assert main(["lattice", "--audio", str(CLIP), "--diphones", model]) == 0
    nodes = from_json(capsys.readouterr().out).nodes
    heard = "".join(min(node.phonemes, key=lambda arc: arc.cost).phoneme for node in nodes[:-1])
    assert heard.startswith("ㅍㅏㅣㄹㅁㅗㅇㄴㅗㄱ")


def test_training_asks_which_speaker(tmp_path, capsys):
    folder = corpus(tmp_path, "me", "you")
    assert main(["train", "diphones", folder, "--output", f"{folder}/model"]) == 1
    assert "--speaker: me, you" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("model", "cause"), [(CLIP, "is no diphone model"), ("gone", "There is no")]
)
def test_a_bad_model_is_named(model, cause, capsys):
    assert main(["lattice", "--audio", str(CLIP), "--diphones", str(model)]) == 1
    assert cause in capsys.readouterr().err
