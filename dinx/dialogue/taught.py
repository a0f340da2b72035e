"""A person's own words for a verb, a kind of file or a place, kept in a versioned file."""

import json
import os
import tempfile
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Literal

from dinx.filenames import nfc
from dinx.files.disk.places import data_folder
from dinx.files.errors import explained
from dinx.files.printable import printable
from dinx.problems import Failure, Refusal
from dinx.wording import tr
from skope.dictionary.dictionary import Word
from skope.dictionary.entries import Morpheme
from skope.dictionary.forms import is_pronounceable
from skope.engine import Engine

FORMAT_VERSION = 1
_VERB_TAGS = ("verb.action", "noun.verbal")


@dataclass(frozen=True)
class Lesson:
    """`meaning` is a verb in its dictionary form, extensions joined by commas, or a full path."""

    word: str
    type: Literal["verb", "kind", "place"]
    meaning: str


def _file() -> Path:
    return Path(data_folder()) / "words.json"


def lessons() -> list[Lesson]:
    path = _file()
    try:
        stored = json.loads(path.read_bytes())
        if stored["version"] > FORMAT_VERSION:
            raise Failure(
                tr(
                    f"{path}은(는) 더 새로운 DINX가 쓴 파일입니다.",
                    f"{path} was written by a newer DINX.",
                )
            )
        return [
            Lesson(str(row["word"]), row["type"], str(row["meaning"])) for row in stored["words"]
        ]
    except (FileNotFoundError, NotADirectoryError):
        return []
    except (OSError, ValueError, LookupError, TypeError) as error:
        raise Failure(
            tr(
                f"{path} 파일을 읽을 수 없습니다 ({error}). 고치거나 치워 주세요.",
                f"Cannot read the taught words in {path} ({error}). Mend it or move it away.",
            )
        ) from error


def teach(word: str, meanings: list[str], cwd: Path, engine: Engine) -> Lesson:
    """`슥삭하다 삭제하다`, `도면 .dwg .dxf` or `작업실 ~/work`. A word taught again is replaced."""
    word, first = nfc(word).strip(), nfc(meanings[0])
    if not is_pronounceable(word):
        raise Refusal(tr("가르칠 낱말은 한글로 써 주세요.", "Write the new word in Hangul."))
    folder = cwd / os.path.expanduser(meanings[0])
    if (
        all(m.lstrip("*")[:1] == "." and m.strip("*.").replace(".", "").isalnum() for m in meanings)
        and not folder.is_dir()
    ):
        lesson = Lesson(
            word, "kind", ",".join(meaning.lstrip("*.").lower() for meaning in meanings)
        )
    elif len(meanings) == 1 and "/" not in first and _senses(first, engine):
        lesson = Lesson(word, "verb", first)
    elif len(meanings) == 1 and os.path.isdir(folder):
        lesson = Lesson(word, "place", os.path.normpath(folder))
    else:
        said = printable(" ".join(meanings))
        raise Refusal(
            tr(
                f"'{said}'은(는) 아는 동사(삭제하다)도, 확장자(.dwg)도, 있는 폴더도 아닙니다.",
                f"'{said}' is no known verb (삭제하다), extension (.dwg) or existing folder.",
            )
        )
    _store([*(kept for kept in lessons() if kept.word != word), lesson])
    return lesson


def forget(word: str) -> None:
    kept = [lesson for lesson in lessons() if lesson.word != nfc(word)]
    if len(kept) == len(lessons()):
        raise Refusal(
            tr(
                f"'{printable(word)}'은(는) 가르친 적이 없습니다.",
                f"'{printable(word)}' was never taught.",
            )
        )
    _store(kept)


def _store(kept: list[Lesson]) -> None:
    path = _file()
    stored = {"version": FORMAT_VERSION, "words": [asdict(lesson) for lesson in kept]}
    with explained(path):
        path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
        with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
            with open(
                fresh := Path(scratch, path.name), "w", encoding="utf-8", errors="backslashreplace"
            ) as file:
                json.dump(stored, file, ensure_ascii=False, indent=2)
                file.flush()
                os.fsync(file.fileno())
            fresh.replace(path)


def _verb(text: str) -> tuple[str, str]:
    """The lemma and tag of a verb as a person would cite it: 지우다, 삭제하다 or 삭제."""
    if text.endswith("하다") and len(text) > 2:
        return text.removesuffix("하다").strip(), "noun.verbal"
    return (
        (text[:-1], "verb.action")
        if text.endswith("다") and len(text) > 1
        else (text, "noun.verbal")
    )


def _senses(verb: str, engine: Engine) -> set[tuple[str, str]]:
    lemma, _ = _verb(verb)
    known = (form.morpheme for form in engine.dictionary.forms if form.morpheme.lemma == lemma)
    return {(morpheme.sense, morpheme.value) for morpheme in known if morpheme.tag in _VERB_TAGS}


def taught_words(engine: Engine) -> list[Word]:
    words = []
    for lesson in lessons():
        if lesson.type == "verb":
            words += [
                Word(Morpheme(*_verb(lesson.word), *sense))
                for sense in sorted(_senses(lesson.meaning, engine))
            ]
        else:
            sense = "kind" if lesson.type == "kind" else "taught-place"
            words.append(Word(Morpheme(lesson.word, "noun.common", sense, lesson.meaning)))
    return words
