"""Getting sound in: files, the microphone, and the download of the speech model.

The other modules here keep the import paths of the first release working.
"""
