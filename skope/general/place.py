"""Where the imported dictionary is kept. Asking costs no heavy import."""

from pathlib import Path

from platformdirs import user_data_path


def general_folder() -> Path:
    """Not in the cache: importing changes what `skope analyze` says, and must not undo itself."""
    return user_data_path("skope") / "general"
