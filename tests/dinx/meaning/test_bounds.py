"""A change reaches exactly the files that were meant, or DINX asks."""

import pytest

from tests.dinx.meaning.bounded import outcomes


@pytest.mark.parametrize("first_seed", range(0, 150, 30))
def test_drawn_changes_keep_their_bounds(first_seed, tmp_path, engine):
    seeds = range(first_seed, first_seed + 30)
    results = [each for seed in seeds for each in outcomes(seed, tmp_path / str(seed), engine)]
    assert [each for each in results if each[1] not in ("right", "asked")] == []
    # Asking about everything would also keep every bound.
    assert sum(outcome == "right" for _, outcome in results) > 0.7 * len(results)
