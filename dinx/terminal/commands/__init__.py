"""The subcommands of `dinx`, the interactive shell among them."""
