"""What DINX can do: one module for each action, named after the head of its case frame.

A module has `plan(verb: Phrase, scene: Scene) -> Result`, which uses up the slots of the verb and
adds its steps to the scene, and `READS_ONLY = True` if it changes no file.
"""
