import pytest

from tests.dinx.files.faults import PHASES, SCENARIOS, Phase, PythonCalls, inject


@pytest.mark.usefixtures("far")
@pytest.mark.parametrize("phase", PHASES)
@pytest.mark.parametrize("scenario", SCENARIOS)
def test_a_fault_at_any_call_loses_nothing(scenario: str, phase: Phase) -> None:
    outcomes = inject(PythonCalls(), scenario, phase, every=7)
    assert outcomes["killed"] and outcomes["failed"]
