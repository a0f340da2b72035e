"""Draws a folder and a change with exceptions, negations, rankings and counts.

What the request means is worked out here from plain lists, with none of the evaluator's code.
"""

import os
import random
import time
from typing import NamedTuple

from dinx.dialogue.session import Session

STEMS = ["보고서", "견적서", "회의록", "일정표", "영수증", "계약서", "명단"]
TAILS = ["", "_초안", "_2차", "_수정", " (1)", "_서울", "_부산"]
EXTENSIONS = ["txt", "csv", "pdf", "jpg", "png", "md"]
WORDS = ["예산", "출장"]
COUNTS = {1: "하나", 2: "두 개", 3: "세 개"}
DAY = 24 * 60 * 60


class File(NamedTuple):
    name: str
    size: int
    days: int
    word: str

    @property
    def extension(self):
        return self.name.rpartition(".")[2]


class Request(NamedTuple):
    wordings: list[str]
    meant: set[str]


def draw_files(rng):
    stems = rng.sample(STEMS, 3)
    names = {
        f"{rng.choice(stems)}{rng.choice(TAILS)}.{rng.choice(EXTENSIONS)}"
        for _ in range(rng.randint(5, 14))
    }
    sizes, ages = rng.sample(range(100, 5000), len(names)), rng.sample(range(1, 90), len(names))
    return [File(name, sizes.pop(), ages.pop(), rng.choice(WORDS)) for name in sorted(names)]


def lay_out(files, folder):
    (folder / "보관").mkdir(parents=True)
    for file in files:
        path = folder / file.name
        path.write_bytes(f"{file.word}\n".encode().ljust(file.size, b"\n"))
        os.utime(path, (time.time() - (file.days + 0.5) * DAY,) * 2)


def marked(word, after_a_vowel, after_a_consonant):
    last = word[-1]
    is_closed = "가" <= last <= "힣" and (ord(last) - ord("가")) % 28 != 0
    return word + (after_a_consonant if is_closed else after_a_vowel)


def _group(files, rng):
    """Some of the files, and ways to call them."""
    one, other = rng.sample(EXTENSIONS, 2)
    stem, word, days = rng.choice(files).name[:3], rng.choice(WORDS), rng.choice([10, 30, 60])
    stem = next(each for each in STEMS if stem.startswith(each))
    groups = [
        (["파일"], lambda f: True),
        ([f"{one} 파일", f"확장자가 {one}인 파일"], lambda f: f.extension == one),
        (
            [f"{one}나 {other} 파일", f"{one}랑 {other} 파일"],
            lambda f: f.extension in (one, other),
        ),
        (
            [f"{one}나 {other}가 아닌 파일", f"{one}도 {other}도 아닌 파일"],
            lambda f: f.extension not in (one, other),
        ),
        (
            [f"{stem} 파일", f"이름에 {marked(stem, '가', '이')} 들어간 파일"],
            lambda f: stem in f.name,
        ),
        (
            [f"이름에 {marked(stem, '가', '이')} {no} 파일" for no in ("안 들어간", "없는")],
            lambda f: stem not in f.name,
        ),
        (
            [f"{word}이 안 들어 있는 txt 파일", f'"{word}"이 들어 있지 않은 txt 파일'],
            lambda f: f.extension == "txt" and f.word != word,
        ),
        ([f"{days}일 넘은 파일", f"{days}일 넘게 안 바뀐 파일"], lambda f: f.days >= days),
    ]
    wordings, fits = rng.choice(groups)
    return wordings, [file for file in files if fits(file)]


def _ranked(files, rng):
    count = rng.choice(list(COUNTS))
    adjectives, key = rng.choice(
        [
            (["가장 큰", "제일 큰"], lambda f: -f.size),
            (["가장 작은", "제일 작은"], lambda f: f.size),
            (["제일 최근", "가장 최근에 수정한"], lambda f: f.days),
            (["가장 오래된", "제일 오래된"], lambda f: -f.days),
        ]
    )
    wordings = [
        f"{adjective} {noun} {COUNTS[count]}" for adjective in adjectives for noun in ("거", "것")
    ]
    return wordings, sorted(files, key=key)[:count]


def _exception(group, rng):
    one, other = rng.choice(group), rng.choice(group)
    kind = rng.randrange(4)
    if kind == 0:
        return [one.name], [one]
    if kind == 1:
        return [f"{one.name}랑 {other.name}", f"{one.name}하고 {other.name}"], [one, other]
    if kind == 2:
        same = [file for file in group if file.extension == one.extension]
        return [f"{one.extension} 파일", one.extension], same
    return _ranked(group, rng)


def draw_request(files, rng):
    group = []
    while not group:
        called, group = _group(files, rng)
    verb, stem, negated = rng.choice(
        [("", ("지워", "삭제해 줘"), "지우지"), ("보관 폴더로 ", ("옮겨", "옮겨 주세요"), "옮기지")]
    )
    if rng.random() < 0.2:
        picked, meant = _ranked(group, rng)
        forms = ["{group} 중에 {part}만 {verb}", "{group} 중에서 {part} {verb}"]
    elif rng.random() < 0.15:
        picked, meant, forms = [""], group, ["{group} 다 {verb}", "{group}은 전부 {verb}"]
    else:
        picked, spared = _exception(group, rng)
        meant = [file for file in group if file not in spared]
        forms = [
            "{group} 중에 {part} 빼고 다 {verb}",
            "{group} 중에서 {part}만 남기고 나머지는 {verb}",
            "{part} 빼고 {group} 다 {verb}",
            "{part} 제외하고 {group} 전부 {verb}",
            "{part} 말고 {group} 다 {verb}",
            "{topic} {negated} 말고 {group} 다 {verb}",
            "{group}은 {part}만 남기고 {verb}",
            "{group} 다 {verb}. 단, {topic} 빼고",
        ]
    wordings = [
        form.format(
            group=rng.choice(called),
            part=(part := rng.choice(picked)),
            topic=marked(part or " ", "는", "은"),
            verb=verb + rng.choice(stem),
            negated=negated,
        )
        for form in rng.sample(forms, 2)
    ]
    return Request(wordings, {file.name for file in meant})


def outcomes(seed, folder, engine):
    """For each wording: itself, and "right", "asked" or what was wrongly changed."""
    rng = random.Random(seed)
    files = draw_files(rng)
    request = draw_request(files, rng)
    for number, wording in enumerate(request.wordings):
        here = folder / str(number)
        lay_out(files, here)
        session, before = Session(here, engine), set(os.listdir(here))
        reply = session.carry_out(session.understand(wording))
        changed = before ^ set(os.listdir(here))
        if reply.status == "done" and changed == request.meant:
            yield wording, "right"
        elif reply.status != "done" and not changed:
            yield wording, "asked"
        else:
            yield wording, f"changed {sorted(changed)} and not {sorted(request.meant)}"
