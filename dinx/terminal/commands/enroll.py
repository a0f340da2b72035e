"""`dinx enroll`: a person reads for a minute, and is then heard better."""

import sys
from argparse import Namespace
from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from dinx.enrolment.hearing import cache_path, remove_profile
from dinx.enrolment.profile import Profile, Recording, pack, profile_path, store, stored, unpack
from dinx.files.errors import explained
from dinx.problems import Failure, NotUnderstood, Refusal
from dinx.terminal.editor.toolbar import short_path
from dinx.terminal.editor.voice import microphone_problem
from dinx.terminal.views.progress import ProgressLine
from dinx.terminal.views.screen import BLANK, Row, Screen, outcome, plain, sentence
from dinx.wording import tr
from skope.acoustic.adaptation.prompts import PROMPTS
from skope.acoustic.model import AcousticModel, NoSpeech
from skope.decoding.readings import pronunciations
from skope.errors import SkopeError
from skope.resources import read_lines
from skope.speech.audio import Samples, read_audio
from skope.speech.microphone import listen

if TYPE_CHECKING:
    from skope.acoustic.adaptation.trial import Trial

LEAST_RECORDINGS = 6

_TRIES = 2
_PATIENCE_SECONDS = 15.0
_PROBE_SECONDS = 0.1


def enroll(options: Namespace, device: int | str | None) -> int:
    screen = Screen(sys.stdout)
    if options.prompts:
        print(*PROMPTS, sep="\n")
    elif options.remove:
        gone = tr("목소리 프로필을 지웠습니다.", "The voice profile is deleted.")
        screen.show([outcome("done", gone) if remove_profile() else _no_profile()])
    elif options.show:
        _show(screen)
    else:
        with explained():
            texts = read_lines(options.texts) if options.texts else PROMPTS
        _check_texts(texts, options.audio)
        if options.audio:
            clips = [read_audio(path) for path in options.audio]
            model = _load_model()
            recordings = _from_files(screen, model, texts, clips, options.audio)
        else:
            _listen(device, _PROBE_SECONDS)
            model = _load_model()
            recordings = _from_microphone(screen, model, texts, device)
        _keep_if_it_helps(screen, model, recordings)
    return 0


def _check_texts(texts: Sequence[str], audio: Sequence[Path]) -> None:
    for text in texts:
        pronunciations(text)
    if len(audio) > len(texts):
        raise Refusal(
            tr(
                f"녹음은 {len(audio)}개인데 문장은 {len(texts)}개뿐입니다.",
                f"There are {len(audio)} recordings, but only {len(texts)} sentences.",
            )
        )
    if (count := len(audio or texts)) < LEAST_RECORDINGS:
        raise Refusal(
            tr(
                f"문장을 적어도 {LEAST_RECORDINGS}개 읽어야 하는데 {count}개뿐입니다.",
                f"At least {LEAST_RECORDINGS} sentences must be read, not {count}.",
            )
        )


def _load_model() -> AcousticModel:
    with ProgressLine() as progress:
        return AcousticModel.load(progress.on_download)


def _says(model: AcousticModel, samples: Samples, text: str) -> bool:
    from skope.acoustic.adaptation.reading import Reading

    try:
        return Reading.of(model, samples, text).is_plausible(model.tdnn)
    except NoSpeech:
        return False


def _from_files(
    screen: Screen,
    model: AcousticModel,
    texts: Sequence[str],
    clips: Sequence[Samples],
    paths: Sequence[Path],
) -> list[Recording]:
    recordings = []
    for text, samples, path in zip(texts, clips, paths, strict=False):
        if _says(model, samples, text):
            recordings.append(Recording(text, samples))
        else:
            left_out = tr(
                f"{path}: '{text}'처럼 들리지 않아 뺐습니다.",
                f"{path} is left out, as it does not sound like '{text}'.",
            )
            screen.show([outcome("question", left_out)])
    return recordings


def _from_microphone(
    screen: Screen, model: AcousticModel, texts: Sequence[str], device: int | str | None
) -> list[Recording]:
    advice = tr(
        "평소 쓰는 자리에서, 평소 목소리로 한 문장씩 읽어 주세요. 녹음은 이 컴퓨터에만 남습니다. "
        "Ctrl-C를 누르면 아무것도 바꾸지 않고 끝납니다.",
        "Read each sentence in your usual voice, from where you usually sit. The recordings stay "
        "on this computer. Ctrl-C stops, and changes nothing.",
    )
    again = tr(
        "다르게 들렸습니다. 끊지 말고 다시 읽어 주세요.",
        "That sounded different. Read it again, in one go.",
    )
    skipped = tr("이 문장은 건너뜁니다.", "Skipping this one.")
    screen.show([sentence(advice), BLANK])
    recordings: list[Recording] = []
    for number, text in enumerate(texts, 1):
        screen.show([Row(f"{number}/{len(texts)}", plain(text, "bold"))])
        for attempt in range(1, _TRIES + 1):
            try:
                samples = _listen(device, _PATIENCE_SECONDS)
            except Failure as lost:
                screen.show([outcome("failed", str(lost))])
                return recordings
            if samples is None:
                quiet = tr("말소리가 없어 여기서 마칩니다.", "I hear no speech, so we stop here.")
                screen.show([outcome("question", quiet)])
                return recordings
            if _says(model, samples, text):
                recordings.append(Recording(text, samples))
                break
            screen.show([Row("", plain(again if attempt < _TRIES else skipped, "magenta"))])
    return recordings


def _listen(device: int | str | None, patience: float) -> Samples | None:
    try:
        with ProgressLine() as progress:
            return listen(device, progress.on_level, wait_seconds=patience)
    except SkopeError as error:
        raise microphone_problem(error) from error


def _keep_if_it_helps(screen: Screen, model: AcousticModel, recordings: list[Recording]) -> None:
    from dinx.enrolment.fitted import fit, remember

    unchanged = tr("아무것도 바꾸지 않았습니다.", "Nothing was changed.")
    if (count := len(recordings)) < LEAST_RECORDINGS:
        too_few = tr(
            f"쓸 수 있는 녹음이 {count}개뿐입니다. 적어도 {LEAST_RECORDINGS}개가 필요합니다.",
            f"Only {count} recordings can be used, and {LEAST_RECORDINGS} are needed.",
        )
        raise NotUnderstood(f"{too_few} {unchanged}")
    working = tr("목소리에 맞추는 중입니다…", "Fitting the model to your voice…")
    screen.show([BLANK, sentence(working, "dim")])
    profile = pack(Profile(date.today(), tuple(recordings)))
    fitted = fit(model, profile)
    screen.show([_effect(fitted.trial)])
    if not fitted.trial.helps:
        useless = tr(
            "더 잘 듣게 되지 않아 저장하지 않습니다.", "It would not help, so it is not kept."
        )
        raise Refusal(f"{useless} {unchanged}")
    store(profile)
    remember(fitted, model, profile, cache_path())
    kept = tr(
        "목소리 프로필을 저장했습니다. 다음에 여는 dinx부터 씁니다.",
        "The voice profile is kept, and dinx uses it from its next start.",
    )
    removal = tr("  지우려면: dinx enroll --remove", "  To delete it: dinx enroll --remove")
    screen.show([outcome("done", kept), sentence(removal, "dim")])


def _show(screen: Screen) -> None:
    if (content := stored()) is None:
        screen.show([_no_profile()])
        return
    profile = unpack(content)
    count, seconds = len(profile.recordings), round(profile.seconds)
    read = tr(f"문장 {count}개, {seconds}초", f"{count} sentences, {seconds} s")
    screen.show(
        [
            Row(tr("파일", "File"), plain(short_path(profile_path()))),
            Row(tr("녹음", "Recorded"), plain(f"{profile.made}, {read}")),
        ]
    )
    if AcousticModel.is_downloaded():
        from dinx.enrolment.fitted import recall_or_fit

        trial = recall_or_fit(AcousticModel.load(), content, cache_path()).trial
        idle = tr(
            "지금 모델에는 도움이 되지 않아 쓰지 않습니다.",
            "It does not help this model, so it is not in use.",
        )
        screen.show([_effect(trial), *([] if trial.helps else [outcome("planned", idle)])])


def _effect(trial: "Trial") -> Row:
    before, after = (n / max(trial.phonemes, 1) for n in (trial.errors_before, trial.errors_after))
    change = f"{before:.1%} → {after:.1%}"
    message = tr(
        f"따로 떼어 둔 문장의 음소 오류 {change}", f"phoneme errors on held-out sentences {change}"
    )
    return Row(tr("효과", "Effect"), plain(message))


def _no_profile() -> Row:
    return sentence(
        tr(
            "목소리 프로필이 없습니다. dinx enroll로 만들 수 있습니다.",
            "There is no voice profile. dinx enroll makes one.",
        )
    )
