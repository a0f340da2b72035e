"""Which files, folders, times and amounts a phrase means."""
