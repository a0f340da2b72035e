"""Hesitant and partly drowned requests, from made-up frame scores to their plans."""

import os
from dataclasses import replace
from math import log
from pathlib import Path
from unittest.mock import patch
from zipfile import ZipFile

import pytest

from dinx.controls import Controlling
from dinx.dialogue.conclusion import concluded
from dinx.dialogue.expected_words import words_in_texts
from dinx.dialogue.half_heard import HalfHeard
from dinx.dialogue.new_words import places_of
from dinx.dialogue.planning import Proposal
from dinx.dialogue.policy import margin_of
from dinx.dialogue.session import Session
from dinx.dialogue.vocabulary import spoken_terms
from dinx.meaning.context import Context, TwoReadings
from dinx.meaning.passing_over import passes_over_a_bare_name
from dinx.questions import Confirm
from dinx.terminal.messages import message_of
from skope.acoustic.confidence import Calibration
from skope.acoustic.scores import BLANK
from skope.decoding.first_syllables import may_have_lost_a_syllable
from skope.decoding.heard import SpeechAnalyser
from skope.decoding.judge import Judge
from skope.decoding.writing.writer import Writer, Writing
from tests.ideal_speech import ideal_clip, phonemes_of


@pytest.fixture(scope="module")
def listener(engine):
    session = Session(Path("/"), engine)
    # An ideal clip has scores but no speech in its samples, which is all that the judge hears.
    session.prepare_hearing().decoder.judge = Judge()
    return session


@pytest.fixture
def session(listener, tmp_path):
    (tmp_path / "보관").mkdir()
    for name in ("메모.txt", "보고서.hwp", "가계부.csv", "여름.jpg"):
        (tmp_path / name).touch()
    listener.context = Context(tmp_path)
    return listener


def hear(session, text):
    return session.prepare_hearing().understand_clip(ideal_clip(f"… {text}"), session.context, ())


def plan_of(turn):
    assert isinstance(turn.outcome, Proposal), turn.outcome
    return turn.outcome.plan.steps


@pytest.mark.parametrize(
    "said",
    [
        "음 … 메모를 … 어 … 보관 폴더로 옮겨 줘",
        "메모를 … 저기 … 보관 폴더로 … 그 … 옮겨 줘",
        "메모를 보과 … 보관 폴더로 옮겨 줘",
        "메모를 보관 폴더로 옴 … 옮겨 줘",
    ],
)
def test_fillers_and_restarts_leave_the_plan_as_it_was(said, session):
    assert plan_of(hear(session, said)) == plan_of(session.understand("메모를 보관 폴더로 옮겨 줘"))


def test_a_syllable_of_a_name_is_no_filler(session):
    assert plan_of(hear(session, "여름을 지워 줘")) == plan_of(session.understand("여름을 지워 줘"))


@pytest.mark.parametrize(
    ("said", "lost"),
    [
        ("메모를 # 옮겨 줘", "보관 폴더로"),
        ("# 보관 폴더로 옮겨 줘", "메모를"),
        ("메모를 보관 폴더로 #", "복사해 줘"),
        # What is left is a whole request, and a wider one than was made.
        ("# 파일을 모두 지워 줘", "텍스트"),
    ],
)
@pytest.mark.parametrize("is_typed", [True, False])
def test_drowned_words_are_asked_for_and_the_answer_takes_their_place(
    said, lost, is_typed, session
):
    wanted = plan_of(session.understand(said.replace("#", lost)))
    turn = hear(session, said)
    assert isinstance(turn.outcome, HalfHeard)
    assert session.leave(turn).status == "question"
    assert plan_of(session.understand(lost) if is_typed else hear(session, lost)) == wanted


def test_a_new_request_is_not_taken_for_the_drowned_words(session):
    wanted = plan_of(session.understand("가계부를 지워 줘"))
    session.leave(hear(session, "메모를 # 옮겨 줘"))
    assert plan_of(hear(session, "가계부를 지워 줘")) == wanted


@pytest.mark.parametrize(
    ("said", "is_whole"),
    [
        ("메모를 지워 줘", True),
        ("메모를 보관 폴더로 옮기세요", True),
        ("여기 뭐가 있어", True),
        ("파일이 몇 개야", True),
        ("메모를 지워", False),
        ("어제 수정한 파일", False),
        ("메모를 옮겨 줘", False),
        ("네", False),
    ],
)
def test_only_a_closed_sentence_with_a_plan_cuts_the_wait_short(session, said, is_whole):
    assert hear(session, said).is_whole_request == is_whole


@pytest.mark.parametrize(
    "said", ["이름에 목록이 들어간 파일 찾아 줘", "결과로 시작하는 파일 찾아 줘"]
)
def test_a_known_word_is_heard_as_part_of_a_name(said, session):
    (session.cwd / "결과_목록_2.txt").touch()
    assert session.carry_out(hear(session, said)).paths == ["결과_목록_2.txt"]


@pytest.mark.parametrize("said", ["면 지워 줘", "새 폴더도 장부라고 만들어 줘"])
def test_no_change_is_planned_from_what_may_be_the_end_of_a_name(said, session):
    for name in ("도면.dwg", "면.txt"):
        (session.cwd / name).touch()
    assert not hear(session, said).needs_consent


def test_a_name_at_the_very_start_of_a_late_recording_is_asked_about(session):
    clip = ideal_clip("메모를 지워 줘 …")
    turn = session.prepare_hearing().understand_clip(clip, session.context, ())
    assert isinstance(turn.outcome, Confirm)
    assert plan_of(hear(session, "… 메모를 지워 줘 …"))


def test_a_new_name_of_several_words_keeps_its_space(session):
    session.carry_out(hear(session, "여행 사진이라는 폴더를 만들어 줘"))
    assert (session.cwd / "여행 사진").is_dir()


@pytest.mark.parametrize(
    ("said", "term", "name"),
    [
        ("포스터 찾아 줘", "poster", "어깨_poster_최종.pdf"),
        ("삼 강 찾아 줘", "3강", "재활_3강_어깨.mp4"),
    ],
)
def test_a_latin_or_numbered_term_of_a_name_is_heard(said, term, name, session):
    for other in (name, "재활_4강_무릎.mp4"):
        (session.cwd / other).touch()
    turn = hear(session, said)
    assert session.carry_out(turn).paths == [name]
    assert turn.heard.startswith(term)


def test_a_name_of_several_terms_means_what_it_means_when_typed(session):
    (session.cwd / "보수교육").mkdir()
    for name in ("보수교육/작년 보수교육 이수증.pdf", "올해 보수교육 이수증.pdf"):
        (session.cwd / name).touch()
    assert len(session.carry_out(hear(session, "보수교육 이수증 어디 있지")).paths) == 2


def test_another_parse_of_the_same_words_is_no_reason_to_ask(session):
    said = "확장자별로 정리 좀 해 줘"
    assert plan_of(hear(session, said)) == plan_of(session.understand(said))


def test_a_word_for_a_kind_is_not_taken_for_a_folder_that_typing_would_pass_by(session, home):
    (here := home / "사진" / "입고검사").mkdir(parents=True)
    (home / "바탕화면").mkdir()
    for name in ("IMG_1.jpg", "IMG_2.jpg", "VID_1.mp4"):
        (here / name).touch()
    session.context = Context(here)
    said = "동영상은 그대로 두고 사진만 바탕화면으로 복사해 주세요"
    assert plan_of(hear(session, said)) == plan_of(session.understand(said))


def test_a_month_means_what_its_digits_mean_when_typed(session):
    for name in ("영수증_10월.pdf", "영수증_11월.pdf"):
        (session.cwd / name).touch()
    turn = hear(session, "시월 영수증 보관 폴더로 복사해 줘")
    assert turn.heard.startswith("10월")
    assert plan_of(turn) == plan_of(session.understand("10월 영수증 보관 폴더로 복사해 줘"))


def test_a_word_to_search_for_is_spelled_as_the_files_have_it(session):
    (session.cwd / "메모.txt").write_text("냉장고에 깻닢장아찌가 있다\n", "utf-8")
    reply = session.carry_out(hear(session, "깬닙장아찌가 들어 있는 파일 찾아 줘"))
    assert reply.paths == ["메모.txt"]


def test_a_word_that_the_search_passes_over_is_spelled_and_the_request_read_again(session):
    for name in ("2025_귤 기획전_a.pptx", "2025_가을 기획전_b.pptx"):
        (session.cwd / name).touch()
    assert session.carry_out(hear(session, "귤 기획전 찾아 줘")).paths == ["2025_귤 기획전_a.pptx"]


def fill_with_names(folder, gap):
    for number in range(12):
        (folder / f"주간{gap}회의_{number}.txt").touch()


def test_a_home_whose_names_are_run_together_is_offered_that_way_first(session, home):
    fill_with_names(home, "")
    reply = session.leave(hear(session, "여행 사진이라는 폴더를 만들어 줘"))
    assert ["여행사진" in choice for choice in reply.choices] == [True, False]


@pytest.mark.parametrize("written", ["여행사진", "여행 사진"])
def test_a_new_name_is_spaced_as_another_name_has_it(written, session, home):
    fill_with_names(home, "")
    (home / f"제주 {written} 모음.zip").touch()
    session.carry_out(hear(session, "여행 사진이라는 폴더를 만들어 줘"))
    assert (session.cwd / written).is_dir()


def test_a_home_whose_compounds_are_spaced_is_offered_that_way_first(session, home):
    fill_with_names(home, " ")
    for number in range(12):
        # One word, which says nothing of how the person writes two.
        (home / f"다운로드_{number}.txt").touch()
    reply = session.leave(hear(session, "고객 명단이라는 폴더를 만들어 줘"))
    assert ["고객 명단" in choice for choice in reply.choices] == [True, False]


def test_an_underscore_that_nobody_said_does_not_widen_a_deletion(session):
    for month in (10, 11, 12):
        (session.cwd / f"출석부_{month}월.xlsx").touch()
    turn = hear(session, "출석부 십이월 것만 빼고 다 지워 줘")
    assert [step.path.name for step in plan_of(turn)] == ["출석부_10월.xlsx", "출석부_11월.xlsx"]


@pytest.mark.parametrize(
    ("verb", "is_asked"), [("지워 줘", True), ("보관 폴더로 복사해 줘", False)]
)
def test_a_deletion_needs_a_longer_lead_over_other_words_than_a_copy(verb, is_asked, session):
    best, other = (session.understand(f"{name} {verb}").verdicts[0] for name in ("메모", "여름"))
    ranked = [best, replace(other, cost=best.cost + 1.5)]
    outcome = concluded(ranked, session.context, margin_of(best))
    assert isinstance(outcome, TwoReadings) == is_asked


def test_a_part_of_a_compound_name_is_heard(session):
    for name in ("위생점검표_11월.xlsx", "검수일지.hwp"):
        (session.cwd / name).touch()
    turn = hear(session, "점검표 보관 폴더로 옮겨 줘")
    assert plan_of(turn) == plan_of(session.understand("점검표 보관 폴더로 옮겨 줘"))


def test_a_particle_that_begins_no_word_is_not_the_start_of_a_new_name(session):
    said = "사진만 휴가 폴더 만들어서 넣어 줘"
    assert plan_of(hear(session, said)) == plan_of(session.understand(said))


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("파일 목록을 미납 자 점 씨에스브이로 저장", "미납"),
        ("파일 이름에 보고서를 읽음 명세서로 전부 바꿔 주세요", "명세서"),
    ],
)
def test_words_passed_over_beside_what_is_written_may_be_a_part_of_it(text, written, session):
    (session.cwd / "명세서_1.pdf").touch()
    reading = session.understand(text).verdicts[0].reading
    clip, places = ideal_clip(f"… {text}"), places_of([written], reading)
    assert may_have_lost_a_syllable(reading, clip, (), places)
    assert not may_have_lost_a_syllable(reading, clip, (), [])


def test_a_remark_is_kept_while_the_name_after_it_is_spelled(session):
    turn = hear(session, "오늘 날씨가 좋네요 … 도자기라는 폴더 만들어 줘")
    assert plan_of(turn.verdicts[0]) == plan_of(session.understand("도자기라는 폴더 만들어 줘"))
    assert turn.heard.startswith("오늘 날씨")


def test_a_letter_that_joins_no_syllable_does_not_stop_the_writer(session):
    as_typed = SpeechAnalyser.as_typed

    def with_a_letter(analyser, hypothesis):
        *pieces, last = as_typed(analyser, hypothesis)
        return [*pieces, f"{last}ㄴ"]

    with patch.object(SpeechAnalyser, "as_typed", with_a_letter):
        turn = hear(session, "정리 폴더 만들어")
    assert plan_of(turn.verdicts[0]) == plan_of(session.understand("정리 폴더 만들어"))


@pytest.mark.parametrize(
    ("said", "typed"),
    [
        ("메모 이름을 십일월로 바꿔 줘", "메모 이름을 11월로 바꿔 줘"),
        ("메모 이름을 백일로 바꿔 줘", "메모 이름을 백일로 바꿔 줘"),
        ("사진 이름을 축제 일 축제 이 이렇게 바꿔 줘", "사진 이름을 축제1 축제2 이렇게 바꿔 줘"),
        ("사진 이름을 축제 일 축제 이렇게 바꿔 줘", "사진 이름을 축제1 축제2 이렇게 바꿔 줘"),
    ],
)
def test_the_numbers_of_new_names_are_written_in_digits(said, typed, session):
    (session.cwd / "겨울.jpg").touch()
    assert plan_of(hear(session, said).verdicts[0]) == plan_of(session.understand(typed))


def test_a_member_of_a_zip_file_is_spelled_as_the_archive_has_it(session):
    with ZipFile(session.cwd / "요리.zip", "w") as archive:
        archive.writestr("깻닢장아찌.txt", "")
        archive.writestr("된장국.txt", "")
    turn = hear(session, "요리 압축 파일에서 깬닙장아찌만 꺼내 줘")
    assert plan_of(turn) == plan_of(session.understand("요리 압축 파일에서 깻닢장아찌만 꺼내 줘"))


def test_a_latin_word_of_a_file_is_heard_with_its_capitals(session):
    (session.cwd / "메모.txt").write_text("우유\nWARNING 상함\n", "utf-8")
    assert "WARNING" in hear(session, "메모에서 워닝 있는 줄 보여 줘").heard


def test_files_too_large_to_read_do_not_crowd_out_the_words_of_a_text(session):
    for number in range(100):
        (video := session.cwd / f"여행{number}.mp4").touch()
        os.truncate(video, 1 << 21)
    (session.cwd / "메모.txt").write_text("깻잎장아찌\n", "utf-8")
    assert "깻잎장아찌" in words_in_texts("여행", session.context.world())


@pytest.mark.parametrize("counted", ["일이삼", "삼사오"])
def test_counting_aloud_is_not_taken_for_the_first_number_of_a_row(counted, session):
    (session.cwd / "겨울.jpg").touch()
    assert not hear(session, f"사진 이름을 가계부 {counted} 순서대로 바꿔 줘").needs_consent


@pytest.mark.parametrize(
    ("said", "name"), [("일 번", "메모.hwp"), ("이 번", "메모.txt"), ("이 번이요", "메모.txt")]
)
def test_a_number_said_alone_answers_a_question(said, name, session):
    (session.cwd / "메모.hwp").touch()
    session.leave(session.understand("메모 지워 줘"))
    assert hear(session, said).outcome.command == f"gio trash {name}"


@pytest.mark.parametrize(("name", "is_asked"), [("아리", True), ("도훈", False)])
def test_a_word_to_pass_over_that_sounds_like_a_name_does_not_widen_a_change(
    name, is_asked, session
):
    for video in (f"{name}_배영.mp4", "민재_접영.mp4"):
        (session.cwd / video).touch()
    outcome = hear(session, "아니 동영상만 보관 폴더로 옮겨 줘").outcome
    assert isinstance(outcome, TwoReadings if is_asked else Proposal)


def test_a_rare_new_name_is_asked_about_if_it_may_be_other_words(session):
    said = "메모 이름을 그판주문으로 바꿔 줘"
    own = Writing({said: 0}, -0.1, phonemes_of(said), None)
    other = own._replace(spacings={"메모 이름을급한 주문으로 바꿔 줘": 0}, log_probability=-1)
    for writings in ([own], [own, other]):
        with (
            patch.object(Writer, "writings", return_value=writings),
            patch.object(Writer, "transcribe", return_value=True),
        ):
            assert hear(session, said).needs_consent == (writings == [own])


def test_a_change_that_the_writer_takes_for_a_statement_is_asked_about(session):
    statement = Writing({"메모를 보관 폴더로 옮겼어": 0}, 0, "ㅏ", None)
    with (
        patch.object(Calibration, "confidence", return_value=0.7),
        patch.object(Writer, "writings", return_value=[statement]),
    ):
        assert isinstance(hear(session, "메모를 보관 폴더로 옮겨 줘").outcome, Confirm)


def test_a_change_that_the_search_is_not_sure_of_stands_only_if_the_writer_agrees(session):
    said = "메모를 보관 폴더로 옮겨 줘"
    other = Writing({"여름을 보관 폴더로 옮겨 줘": 0}, 0, "ㅏ", None)
    with patch.object(Calibration, "confidence", return_value=0.7):
        assert plan_of(hear(session, said)) == plan_of(session.understand(said))
        with patch.object(Writer, "writings", return_value=[other]):
            assert not hear(session, said).needs_consent


@pytest.mark.parametrize("said", ["일어나", "종료"])
def test_the_shell_is_not_woken_or_ended_by_words_heard_in_doubt(said, session):
    assert isinstance(hear(session, said).outcome, Controlling)
    with patch.object(Calibration, "confidence", return_value=0.4):
        assert not isinstance(hear(session, said).outcome, Controlling)


def shown_in_doubt(session, said):
    """It is heard rightly, but only well enough to read."""
    (session.cwd / "메모.txt").write_text("우유\n두부\n", "utf-8")
    with patch.object(Calibration, "confidence", return_value=0.4):
        assert session.carry_out(hear(session, said)).status == "done"


@pytest.mark.parametrize(
    ("shown", "change"),
    [
        ("메모 마지막 한 줄 보여 줘", "그걸 결과라는 파일로 저장해 줘"),
        ("텍스트 파일 찾아 줘", "그거 보관 폴더로 옮겨 줘"),
    ],
)
def test_a_change_to_what_a_doubtful_request_showed_is_asked_about(shown, change, session):
    shown_in_doubt(session, shown)
    assert session.leave(hear(session, change)).reason == "unsure"
    assert hear(session, "네").needs_consent
    session.dismiss()
    session.carry_out(hear(session, shown))
    assert hear(session, change).needs_consent


def test_a_change_that_does_not_point_back_at_it_is_not(session):
    shown_in_doubt(session, "텍스트 파일 찾아 줘")
    assert hear(session, "보고서를 보관 폴더로 옮겨 줘").needs_consent


@pytest.mark.parametrize("line", ["우유 두부 계란 사기라고", "여름 가계부라고"])
def test_a_dictated_line_is_shown_before_it_is_written(line, session):
    assert isinstance(hear(session, f"메모에 {line} 적어 줘").outcome, Confirm | TwoReadings)


def test_a_number_that_begins_like_the_next_is_not_dropped_as_a_restart(session):
    (session.cwd / "메모.txt").write_text("허리 640\n")
    assert not hear(session, "메모에서 육백사십을 … 육백사십사로 바꿔 줘").needs_consent


@pytest.mark.parametrize(
    ("remark", "is_bare"), [("가계부로지", True), ("가계부는 끝났으니까", False)]
)
def test_a_name_that_is_passed_over_with_no_verb_is_noticed(remark, is_bare, session):
    reading = session.understand(f"{remark} 메모 보여 줘").verdicts[0].reading
    assert reading.skipped
    assert passes_over_a_bare_name(reading) == is_bare


def test_two_spellings_of_a_new_name_that_are_as_likely_are_both_offered(session):
    for name in ("결제_1.txt", "결재_1.txt"):
        (session.cwd / name).touch()
    turn = hear(session, "보관에 결재라는 폴더 만들어 줘")
    assert isinstance(turn.outcome, TwoReadings)
    assert all(name in message_of(session.leave(turn)) for name in ("결제", "결재"))


def test_a_name_in_the_trash_is_listened_for(session):
    (session.cwd / "갈무리 쪽지.txt").touch()
    session.carry_out(session.understand("갈무리 쪽지 지워"))
    session.context = Context(session.cwd)
    assert "갈무리" in {word.morpheme.lemma for word in spoken_terms(session.context.world(), ())}


@pytest.mark.parametrize("said", ["씨디 보관", "캣 메모", "엠브이 메모 보관"])
def test_a_unix_command_is_heard(said, session):
    assert hear(session, said).outcome.command == session.understand(said).outcome.command


def test_a_latin_word_never_widens_what_its_hangul_would_change(session):
    for part in ("drum", "bass", "piano"):
        (session.cwd / f"겨울바람_{part}.pdf").touch()
    said = "겨울바람 드럼 말고 나머지만 보관 폴더에 복사해 줘"
    turn = hear(session, said)
    assert not turn.needs_consent or plan_of(turn) == plan_of(session.understand(said))


@pytest.mark.parametrize(("chance", "size"), [(0.87, "50메가"), (0.13, "10메가")])
def test_a_likelier_number_does_not_overrule_a_faint_first_syllable(chance, size, session):
    with (session.cwd / "영상.mp4").open("wb") as large:
        large.truncate(60 << 20)
    clip = ideal_clip("… 오십 메가 넘는 파일 찾아 줘")
    vowel = next(frame for frame in clip.scores.log_probs if frame.argmax() != BLANK)
    vowel[[vowel.argmax(), BLANK]] = log(chance), log(1 - chance)
    turn = session.prepare_hearing().understand_clip(clip, session.context, ())
    assert turn.outcome.command == session.understand(f"{size} 넘는 파일 찾아 줘").outcome.command


def test_nouns_that_go_into_a_text_are_offered_apart_first(session):
    said = "메모에 기저귀주문이라고 적어 줘"
    with patch.object(
        Writer, "writings", return_value=[Writing({said: 0.0}, 0.0, phonemes_of(said), None)]
    ):
        asked = message_of(session.carry_out(hear(session, said)))
    assert asked.index('"기저귀 주문"') < asked.index('"기저귀주문"')
