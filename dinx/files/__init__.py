"""Plans, and everything that touches the file system."""
