"""The rest of the explanation: every stage from the phonemes to the readings that lost."""

from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from rich.text import Text

from dinx.dialogue.planning import Proposal
from dinx.dialogue.ranking import Verdict
from dinx.dialogue.turn import Turn
from dinx.terminal.messages import worded
from dinx.terminal.views.listing import file_rows
from dinx.terminal.views.parser_charts import SHADES, categorial_tree, triangular_table
from dinx.terminal.views.phoneme_strip import heard_columns, strip, typed_columns
from dinx.terminal.views.review import LONGEST_COMMAND_SHOWN, MOST_FILES_SHOWN, affected, command
from dinx.terminal.views.screen import BLANK, Row, columns, plain, sentence
from dinx.wording import tr
from skope.dictionary.dictionary import Dictionary
from skope.engine import Reading
from skope.hangul.letters import to_hangul

MOST_READINGS_SHOWN = 6

# By the articles of the Standard Pronunciation Rules.
_SOUND_CHANGES = {
    (9,): ("음절 끝소리", "coda neutralisation"),
    (10, 11): ("겹받침 단순화", "cluster simplification"),
    (12,): ("ㅎ 축약·탈락", "aspiration or loss of ㅎ"),
    (14,): ("겹받침 연음", "cluster liaison"),
    (17,): ("구개음화", "palatalisation"),
    (18, 19): ("비음화", "nasalisation"),
    (20,): ("유음화", "lateralisation"),
    (23, 24, 25, 27): ("된소리되기", "tensing"),
}


def details(turn: Turn, cwd: Path, dictionary: Dictionary) -> Iterator[Row]:
    reading = turn.verdicts[0].reading if turn.verdicts else None
    yield from _section(tr("음소 격자", "Phoneme lattice"), _phonemes(turn, reading))
    if reading:
        yield from _section(tr("형태소", "Morphemes"), _morphemes(reading))
        yield from _section(tr("소리 변화", "Sound changes"), _sound_changes(reading, dictionary))
        yield from _section(tr("범주 문법 트리", "Categorial tree"), _trees(reading))
        yield from _section(tr("삼각 표", "Triangular table"), _table(reading))
        yield from _section(tr("의미 틀", "Meaning"), iter([sentence(str(reading.frame))]))
        yield from _section(tr("해석 (비용이 낮을수록 유력)", "Readings, by cost"), _readings(turn))
    if isinstance(turn.outcome, Proposal):
        yield from _section(tr("계획 전체", "The whole plan"), _left_out(turn.outcome, cwd))


def consequence(verdict: Verdict) -> str:
    """What a reading would do, or why it does nothing."""
    outcome = verdict.outcome
    if not isinstance(outcome, Proposal):
        return worded(outcome)
    return outcome.summary if outcome.changes else outcome.command or outcome.summary


def _section(title: str, rows: Iterator[Row]) -> list[Row]:
    body = list(rows)
    return [sentence(title, "bold underline"), *body, BLANK] if body else []


def _phonemes(turn: Turn, reading: Reading | None) -> Iterator[Row]:
    if (scores := turn.scores) is not None:
        frames = len(scores.log_probs)
        seconds = frames * scores.frame_seconds
        yield Row(None, strip(heard_columns(scores)))
        about = tr(f"{seconds:.1f}초, 프레임 {frames}개", f"{seconds:.1f} s, {frames} frames")
        yield sentence(about, "dim")
    elif (lattice := turn.lattice) is not None:
        nodes = len(lattice.nodes)
        arcs = sum(len(node.phonemes) + len(node.literals) for node in lattice.nodes)
        yield Row(None, strip(typed_columns(lattice, reading.morphs) if reading else []))
        yield sentence(tr(f"노드 {nodes}개, 간선 {arcs}개", f"{nodes} nodes, {arcs} arcs"), "dim")


def _morphemes(reading: Reading) -> Iterator[Row]:
    skipped = set(reading.skipped)
    lines = columns(
        (
            plain(morph.text, "cyan"),
            Text(morph.morpheme.tag),
            plain(tr("(건너뜀)", "(skipped)") if morph in skipped else morph.morpheme.sense, "dim"),
        )
        for morph in reading.morphs
    )
    yield Row(None, lambda _: lines)


def _sound_changes(reading: Reading, dictionary: Dictionary) -> Iterator[Row]:
    changes = []
    for left, right in pairwise(reading.morphs):
        junction = dictionary.junction(left.form, right.form)
        if junction and junction.articles:
            sounded = to_hangul(left.form.phonemes + right.form.phonemes)
            names = ", ".join(map(_sound_change, junction.articles.split()))
            changes.append(sentence(f"{left.text} + {right.text} → [{sounded}]  {names}"))
    yield from changes or [sentence(tr("없음", "None"), "dim")]


def _sound_change(article: str) -> str:
    names = (tr(*name) for articles, name in _SOUND_CHANGES.items() if int(article) in articles)
    rule = tr(f"(표준 발음법 {article}항)", f"(pronunciation rule {article})")
    return " ".join([*names, rule])


def _trees(reading: Reading) -> Iterator[Row]:
    parser = {
        "relaxation": tr("파서: 상호 이완", "Parser: interactive relaxation"),
        "exact": tr("파서: 완전 차트 탐색", "Parser: exact chart"),
        "fragments": tr("파서: 완전 차트 탐색, 조각을 이음", "Parser: exact chart, pieces joined"),
    }[reading.parser]
    yield Row(None, lambda _: (line for tree in reading.trees for line in categorial_tree(tree)))
    yield sentence(parser, "dim")


def _table(reading: Reading) -> Iterator[Row]:
    yield Row(None, triangular_table(reading))
    if reading.activations:
        key = tr(
            f"{SHADES} 활성도, 색칠한 칸은 고른 트리", f"{SHADES} activation; the tree is in colour"
        )
    else:
        key = tr("이완을 쓰지 않아 트리의 칸만 보입니다.", "Relaxation did not run: only the tree.")
    yield sentence(key, "dim")


def _readings(turn: Turn) -> Iterator[Row]:
    best = turn.verdicts[0]
    for number, verdict in enumerate(turn.verdicts[:MOST_READINGS_SHOWN], 1):
        label = f"{number}) {verdict.cost:.2f}"
        yield Row(label, plain(verdict.reading.text, "bold" if verdict is best else ""))
        if verdict is not best:
            yield Row("", plain(str(verdict.reading.frame), "dim"))
        yield Row("", plain(consequence(verdict)))
        yield Row("", Text(_standing(verdict, best), "green" if verdict is best else "magenta"))


def _standing(verdict: Verdict, best: Verdict) -> str:
    if verdict is best:
        return tr("고른 해석", "Chosen")
    language = verdict.reading.cost - best.reading.cost
    fit = verdict.cost - best.cost - language
    if verdict.cost < best.cost:
        reason = tr("고르지 않음", "Passed over")
    elif fit > language:
        reason = tr("파일이나 대화와 덜 맞음", "Fits the files or the conversation less well")
    else:
        reason = (
            tr("말로서 덜 자연스러움", "Less likely as language")
            if language
            else tr("동점", "A tie")
        )
    return tr(
        f"{reason} (말 {language:+.2f}, 상황 {fit:+.2f})",
        f"{reason} (language {language:+.2f}, fit {fit:+.2f})",
    )


def _left_out(proposal: Proposal, cwd: Path) -> Iterator[Row]:
    """What the compact review had to cut short."""
    if proposal.changes and len(paths := affected(proposal)) > MOST_FILES_SHOWN:
        yield Row(tr("파일", "Files"), file_rows(paths, cwd))
    if len(proposal.command) > LONGEST_COMMAND_SHOWN:
        yield command(proposal.command, longest=None)
