"""From frame scores to words: by a grammar, among listed phrases, or as open dictation."""
