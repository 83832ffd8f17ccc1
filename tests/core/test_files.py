import errno
from pathlib import Path

import pytest

from eisenbeton import InputError
from eisenbeton.core.files import write_all


@pytest.mark.parametrize(
    ("failure", "seen"),
    [(OSError(errno.ENOSPC, "No space left"), InputError), (KeyboardInterrupt(), KeyboardInterrupt)],
)
def test_a_failed_write_leaves_the_earlier_files_whole(tmp_path, monkeypatch, failure, seen):
    write_all({tmp_path / "a": b"old", tmp_path / "b": b"old"})
    write = Path.write_bytes

    def fail_on_the_second(path, content):
        write(path, content[:1] if ".b." in path.name else content)
        if ".b." in path.name:
            raise failure

    monkeypatch.setattr(Path, "write_bytes", fail_on_the_second)
    with pytest.raises(seen):
        write_all({tmp_path / "a": b"new", tmp_path / "b": b"new"})
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"a": b"old", "b": b"old"}


def test_overwriting_keeps_the_permissions_and_the_link(tmp_path):
    (tmp_path / "private").write_bytes(b"old")
    (tmp_path / "private").chmod(0o640)
    (tmp_path / "link").symlink_to("private")
    write_all({tmp_path / "link": b"new"})
    assert (tmp_path / "link").is_symlink() and (tmp_path / "private").read_bytes() == b"new"
    assert (tmp_path / "private").stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize(
    "line",
    [
        "table pasternak-1 -o loop.csv",
        "check loop.csv",
        "check original:pasternak-2 --corrected loop.csv -o a.txt",
    ],
)
def test_a_loop_of_links_gets_a_message(run, tmp_path, line):
    (tmp_path / "loop.csv").symlink_to("loop.csv")
    outcome = run(line)
    assert outcome.status == 2 and "loop.csv: Too many levels of symbolic links" in outcome.err
