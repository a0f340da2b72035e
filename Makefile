PYTHON ?= python3
BIN := .venv/bin

# On Linux, PyPI's torch brings CUDA, which DINX does not use. The CPU build is taken from pip's
# own sources if they have it, else from PyTorch's index. If neither has it, PyPI's is used.
TORCH := $(shell grep -o 'torch==[0-9.]*' pyproject.toml)+cpu
TORCH_INDEX ?= https://download.pytorch.org/whl/cpu
TRY_TORCH := $(BIN)/pip install --no-deps --retries 0 --timeout 8 '$(TORCH)'

.PHONY: run test

run: .venv/installed
	@$(BIN)/dinx

test: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	OMP_NUM_THREADS=1 $(BIN)/pytest -n auto --maxprocesses 4

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/torch-tried: pyproject.toml | $(BIN)/pip
	@$(TRY_TORCH) 2>/dev/null || $(TRY_TORCH) --index-url '$(TORCH_INDEX)' 2>/dev/null || \
		echo "torch's CPU build is out of reach. Taking PyPI's, which brings 2.7 GB with CUDA."
	@touch $@

.venv/installed: .venv/torch-tried
	$(BIN)/pip install -e .
	@$(BIN)/python -m compileall -q dinx skope
	@touch $@

.venv/installed-dev: .venv/torch-tried
	$(BIN)/pip install -e '.[dev]'
	@$(BIN)/python -m compileall -q dinx skope
	@touch $@ .venv/installed
