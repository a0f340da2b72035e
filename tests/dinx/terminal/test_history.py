from dinx.terminal.editor.line_history import KEPT_LINES, RequestHistory


def remembered(path):
    return list(RequestHistory(path).load_history_strings())


def test_any_line_comes_back_newest_first(home):
    path, lines = home / "data" / "history", ["파일 목록", "a\nb\u2028c", "\udcff"]
    for line in lines:
        RequestHistory(path).store_string(line)
    assert remembered(path) == lines[::-1]


def test_a_damaged_line_loses_only_itself(home):
    (path := home / "history").write_bytes(b'{"version": 1}\n"a"\n"b\xff\n3\n"c"\n')
    assert remembered(path) == ["c", "a"]


def test_another_version_is_left_alone(home):
    (path := home / "history").write_text(stored := '{"version": 2}\n"a"\n')
    RequestHistory(path).store_string("b")
    assert remembered(path) == [] and path.read_text() == stored


def test_old_lines_are_pruned(home):
    lines = "".join(f'"{number}"\n' for number in range(2 * KEPT_LINES + 1))
    (path := home / "history").write_text('{"version": 1}\n' + lines)
    assert remembered(path)[0] == str(2 * KEPT_LINES)
    assert len(path.read_text().splitlines()) == KEPT_LINES + 1
