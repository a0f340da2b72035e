"""A compiled MeCab dictionary of a few words, in the real file formats."""

import struct

import numpy as np
import pytest

from skope.general.importing import OPEN_CLASSES

WORDS = {
    "NNG": "파일 국물 솜이불 학교 값 의자 책",
    "NNB": "수",
    "VV": "있 읽 신",
    "XSN": "들",
    "JKO": "을 를",
    "JKS": "이",
    "JKG": "의",
    "ETM": "는",
    "EC": "고 어",
    "VV+ETM": "지울:지우/VV/*+ᆯ/ETM/*",
    "VV+EC": "지워:짓/VV/*+어/EC/* 가려서:가리/VV/*+ㅕ서/EC/* 봤고:보/VV/*+ㅏㅆ/EP/*+고/EC/*",
}
TAGS = [
    "BOS",
    *dict.fromkeys([*OPEN_CLASSES, *["NNB", "VV", "XSN", "JKO", "JKS", "JKG", "ETM", "EC"]]),
]


def double_array(values):
    """Not packed: each node gets a block of its own."""
    units = {}

    def place(node, keys, check):
        base = 257 * (len(units) + 1)
        units[node] = base, check
        for byte in {key[:1] for key in keys}:
            if not byte:
                units[base] = -keys[b""] - 1, base
                continue
            rest = {key[1:]: value for key, value in keys.items() if key[:1] == byte}
            place(base + byte[0] + 1, rest, base)

    place(0, values, 0)
    array = np.zeros((max(units) + 1, 2), "<i4")
    array[list(units)] = list(units.values())
    return array.tobytes()


@pytest.fixture(scope="session")
def mecab_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mecab")
    values, tokens, features = {}, b"", b""
    for tag, words in WORDS.items():
        ids = TAGS.index(tag.split("+")[0]), TAGS.index(tag.split("+")[-1])
        for surface, _, parts in (word.partition(":") for word in words.split()):
            values[surface.encode()] = 256 * len(values) + 1
            tokens += struct.pack("<3Hh2I", *ids, 0, 1000, len(features), 0)
            features += f"{tag},*,*,{surface},*,*,*,{parts or '*'}\0".encode()
    trie = double_array(values)
    sizes = len(trie), len(tokens), len(features)
    magic = (72 + sum(sizes)) ^ 0xEF718F77
    header = struct.pack("<10I32s", magic, 102, 0, len(values), 0, 0, *sizes, 0, b"UTF-8")
    (folder / "sys.dic").write_bytes(header + trie + tokens + features)
    matrix = np.zeros((len(TAGS), len(TAGS)), "<i2")
    (folder / "matrix.bin").write_bytes(struct.pack("<2H", *matrix.shape) + matrix.tobytes())
    for side in ("left", "right"):
        lines = (f"{number} {tag},*,*,*,*,*,*,*\n" for number, tag in enumerate(TAGS))
        (folder / f"{side}-id.def").write_text("".join(lines))
    return folder
