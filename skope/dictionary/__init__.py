"""The phonetic dictionary: its text sources, its database and its trie."""
