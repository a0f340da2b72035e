"""What counts as agreeing to a plan."""

from dinx.dialogue.planning import Proposal
from dinx.dialogue.turn import Turn
from dinx.wording import tr


def count_to_confirm(turn: Turn) -> int | None:
    """For a very large change, the number that must be typed in place of a yes."""
    proposal = turn.outcome
    if isinstance(proposal, Proposal) and proposal.plan.is_large:
        return proposal.plan.count
    return None


def confirms_count(turn: Turn, typed: str) -> bool:
    count = count_to_confirm(turn)
    return count is not None and typed.strip().removesuffix("개") in (str(count), f"{count:,}")


def question(turn: Turn) -> str:
    if (count := count_to_confirm(turn)) is None:
        return tr("실행할까요? (네 / Enter는 취소)", "Go ahead? (yes / Enter cancels)")
    return tr(
        f"큰 작업입니다. 실행하려면 {count} 입력", f"A large change. To go ahead, type {count}"
    )
