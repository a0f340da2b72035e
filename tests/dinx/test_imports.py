"""No module imports itself by way of others, not even late or only for its types."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import dinx

ROOT = Path(dinx.__file__).parent.parent


def imports_within(package: str) -> dict[str, set[str]]:
    sources = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
        for path in ROOT.joinpath(*package.split(".")).rglob("*.py")
    }
    return {module: _imported(path) & sources.keys() - {module} for module, path in sources.items()}


def _imported(path: Path) -> set[str]:
    names: set[str] = set()
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            names |= {node.module or "", *(f"{node.module}.{alias.name}" for alias in node.names)}
    return names


@pytest.mark.parametrize("package", ["dinx"])
def test_a_package_has_no_import_cycle(package: str) -> None:
    imports = imports_within(package)
    # The sorter raises CycleError, which names the modules.
    assert len(list(TopologicalSorter(imports).static_order())) == len(imports) > 10


def test_each_room_of_the_file_layer_imports_only_from_those_before_it() -> None:
    rank = {"disk": 1, "plan": 2, "journal": 3}

    def room(module: str) -> int:
        return rank.get(module.removeprefix("dinx.files.").partition(".")[0], 0)

    imports = imports_within("dinx.files")
    assert not [(a, b) for a in imports for b in imports[a] if room(b) > room(a)]
