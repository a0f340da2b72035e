"""`skope train units`: from Korean text to the trigram that dictation uses."""
