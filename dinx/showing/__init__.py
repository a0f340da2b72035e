"""The things that can be shown: listings, lines of text, facts and the state of the machine."""
