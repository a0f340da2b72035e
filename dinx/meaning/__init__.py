"""From the frame of a parse to a typed request.

This is the only code that knows the grammar's roles and the lexicon's senses. `request.read` is the
way in, and `verbs/` has a reader for each head of `grammars/shell/actions.grammar`.
"""
