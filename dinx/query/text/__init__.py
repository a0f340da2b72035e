"""What is asked of the text inside files, as data: a list of stages, like a pipeline.

    said       text as a request speaks of it, and looking up its files
    stages     the query and its stages
    sought     text to look for, and holding, whether a file has it
    fitting    a query as it was said, to one whose columns and words are those of the files
    evaluate   the one evaluator, with sources, line_stages, sorting, rows and figures
    answering  a query's result, with its sentence and what it left out
    wording    the query in Korean and English
    command    the query as a shell pipeline
    saving     a result as the bytes of a file
    editing    a file's bytes with a change made

Nothing here knows how a request was worded, and nothing here changes a file.
"""
