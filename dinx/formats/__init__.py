"""What is inside files: text in its encodings, tables, documents, archives and pictures."""
