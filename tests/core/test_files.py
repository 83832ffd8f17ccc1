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
