"""The subcommands of `skope`. Each module adds its own with `add_commands`."""
