"""For tests of a handbook that do not look at its PDF."""

from unittest.mock import MagicMock

from eisenbeton.publish.handbook import build


def skip_the_pdf(monkeypatch):
    monkeypatch.setattr(build, "render_pdf", lambda *_: b"")
    monkeypatch.setattr(build, "Typesetters", MagicMock())
    monkeypatch.setattr(build, "Press", MagicMock(**{"return_value.finish.return_value": b""}))
