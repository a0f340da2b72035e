"""The file system as it is: folders, permissions, the trash, and the system calls behind them."""
