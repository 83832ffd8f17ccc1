"""Every request here goes to a server that the test has started, and every path is of a file that it made."""

import http.client
import json
import signal
import socket
import sys
import threading
import webbrowser
from contextlib import closing
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlencode, urlsplit

import pandas as pd
import pytest
from playwright.sync_api import expect

import eisenbeton
from eisenbeton.core import limits
from eisenbeton.core.files import confined_to, read_bytes
from eisenbeton.workbench import server
from eisenbeton.workbench.app import create_app
from eisenbeton.workbench.context import Bench
from eisenbeton.workbench.workspace import Workspace
from support.workbench import PATIENCE, eventually, have_ended, offspring, running, typesetters

CODE = 'title = "Private rule"\nn = 15\nsigma_e = 1400\nsigma_b = 50\n'
MARKUP = '<img src=x onerror="document.title=1">{{7*7}}'
DEFINITION = f"""title = '{MARKUP}</script>'
[parameters]
units = 2
[key]
name = "x"
from = 1
to = 3
step = 1
[[columns]]
name = "y"
formula = "units * x"
"""


def send(workbench, path, method="GET", body=None, **headers):
    """A path that begins with a slash is sent as it is, and another gets the secret before it."""
    parts = urlsplit(workbench.address)
    with closing(http.client.HTTPConnection(parts.hostname, parts.port)) as connection:
        connection.request(method, path if path.startswith("/") else parts.path + path, body, headers)
        response = connection.getresponse()
        return response.status, response.read().decode(errors="replace")


@pytest.fixture
def other_site():
    """Its address, and the headers of the requests that it gets."""
    seen = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            seen.append(str(self.headers))
            self.send_response(200)
            self.send_header("Content-Type", "text/html")
            self.end_headers()
            self.wfile.write(b"<p>Another site")

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as site:
        threading.Thread(target=site.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{site.server_port}/", seen
        site.shutdown()


def test_it_listens_on_loopback_only():
    with server._listening(0) as listener:
        assert listener.getsockname()[0] == "127.0.0.1"


@pytest.mark.parametrize(
    "path", ["/", "/tables", "/static/bench.js", "/uploads", f"/{'0' * 32}/", "/%C3%A4/"]
)
def test_nothing_is_served_without_the_secret(workbench, path):
    for method in ("GET", "POST"):
        status, text = send(workbench, path, method)
        assert status == 403 and urlsplit(workbench.address).path.strip("/") not in text


def test_a_foreign_host_or_origin_is_refused_even_with_the_secret(workbench):
    port = urlsplit(workbench.address).port
    assert send(workbench, "tables", Host=f"localhost:{port}", Origin=f"http://localhost:{port}")[0] == 200
    for host in (
        f"elsewhere.invalid:{port}",
        f"127.0.0.1.invalid:{port}",
        "127.0.0.1",
        f"127.0.0.1:{port + 1}",
    ):
        assert send(workbench, "tables", Host=host)[0] == 403
    for origin in ("http://elsewhere.invalid", "null", "", f"http://127.0.0.1:{port + 1}"):
        assert send(workbench, "uploads", "POST", "1", Origin=origin)[0] == 403


def test_another_site_can_neither_post_nor_frame_nor_learn_the_secret(browser, workbench, other_site):
    site, seen = other_site
    page = browser.new_page()
    page.set_default_timeout(PATIENCE)
    page.goto(workbench.address + "handbook")
    page.evaluate("site => { location.href = site }", site)
    page.wait_for_url(site)
    assert "Referer" in seen[0] and "Cookie" not in seen[0]
    assert urlsplit(workbench.address).path.strip("/") not in seen[0] + page.evaluate("document.referrer")

    page.set_content(f'<iframe src="{workbench.address}"></iframe>')
    assert page.frames[1].url != workbench.address

    page.set_content(f'<form method="post" action="{workbench.address}uploads?name=planted.txt"><button>')
    page.click("button")
    expect(page.locator("body")).to_contain_text("answers only its own pages")
    assert not list(workbench.temporary.rglob("planted.txt"))
    page.close()


def test_only_our_own_scripts_run_in_the_page_and_in_a_sheet(browser, workbench):
    page = browser.new_page()
    page.set_default_timeout(PATIENCE)
    page.goto(workbench.address + "tables?aid=chart:eccentric")
    expect(page.locator("#sheet")).to_have_attribute("aria-busy", "false")
    plant = "document.body.append(Object.assign(document.createElement('script'), {text: 'window.ran = 1'}))"
    for frame in (page.main_frame, page.frames[1]):
        frame.evaluate(plant)
        assert frame.evaluate("window.ran") is None
    page.close()


@pytest.mark.parametrize("field", ["aid=table:", "aid=chart:", "code="])
def test_a_path_is_not_read_and_does_not_show_whether_it_exists(page, workbench, field):
    for name, content in (("there.toml", CODE if field == "code=" else DEFINITION), ("there", DEFINITION)):
        (workbench.folder / name).write_text(content)
    for there in (str(workbench.folder / "there.toml"), "there.toml", "there"):
        said = []
        for name in (there, there.replace("there", "other")):
            page.goto(f"{workbench.address}tables?{field}{name}")
            said.append(page.locator("[role=alert]:visible").inner_text().replace(name[:80], "NAME"))
            assert not page.locator("iframe").count()
        assert said[0] == said[1] and ("only files that you upload" in said[0] or there == "there")


def test_confinement_closes_every_way_to_a_file(tmp_path):
    inner, code = tmp_path / "inner", tmp_path / "private.toml"
    inner.mkdir()
    code.write_text(CODE)
    book = inner / "book.toml"
    members = pd.DataFrame([{"width": 40, "effective_depth": 95, "steel": 42, "code": str(code)}])
    book.write_text('[[chapters]]\ntitle = "T"\nsheets = ["../private.toml"]\n')
    assert eisenbeton.solve("capacity", members)["status"][0] == "ok"
    with confined_to(inner):
        assert "only files that you upload" in eisenbeton.solve("capacity", members)["message"][0]
        for path in (code, inner / ".." / "private.toml", "-"):
            with pytest.raises(eisenbeton.InputError, match="only files that you upload"):
                read_bytes(path)
        with pytest.raises(eisenbeton.InputError, match="only files that you upload"):
            eisenbeton.build(book, out=inner)
    assert read_bytes(code)


def test_the_static_route_stays_in_its_folder(workbench):
    assert send(workbench, "static/bench.js")[0] == 200
    assert send(workbench, "static/../base.html")[0] == send(workbench, "static/..%2Fbase.html")[0] == 404


def test_a_users_text_stays_text(page, workbench):
    page.goto(f"{workbench.address}tables?{urlencode({'n': MARKUP, 'steel_grade': MARKUP})}")
    expect(page.locator("#field-n-error")).to_contain_text("<img src=x")
    file = {"name": "<b>it's.toml", "mimeType": "text/plain", "buffer": DEFINITION.encode()}
    page.set_input_files("#own-table input", file)
    expect(page.frame_locator("iframe:not(.loading)").locator("h2")).to_contain_text(MARKUP + "</script>")
    expect(page.locator("[name=aid] :checked")).to_have_text(MARKUP + "</script>")
    assert not any(frame.locator("img").count() for frame in page.frames)


def test_a_file_that_is_too_large_is_refused_by_the_page_and_by_the_server(page, workbench, tmp_path):
    with (path := tmp_path / "huge.toml").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    page.goto(workbench.address + "handbook")
    page.get_by_text("Your own code").click()
    page.set_input_files("#own-code input", path)
    expect(page.locator("#own-code .error")).to_have_text("This file is too large. The limit is 200 MB.")
    client = create_app(Bench(Workspace(tmp_path), None)).test_client()
    reply = client.post(
        "/uploads", data="1", environ_overrides={"CONTENT_LENGTH": str(limits.FILE_BYTES + 1)}
    )
    assert reply.status_code == 413 and "The limit is 200 MB" in reply.text


def test_an_unexpected_exception_gives_a_page_and_no_traceback(tmp_path):
    app = create_app(Bench(Workspace(tmp_path), None))
    app.add_url_rule("/broken", "broken", lambda: 1 / 0)
    reply = app.test_client().get("/broken?lang=de")
    assert reply.status_code == 500 and "etwas schiefgegangen" in reply.text and "Division" not in reply.text
    assert "default-src 'none'" in reply.headers["Content-Security-Policy"]


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such signals")
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP", "SIGKILL"])
def test_no_upload_and_no_process_is_left_when_it_ends_during_a_build(workbench, tmp_path, name):
    with running(tmp_path) as second:
        assert json.loads(send(second, "uploads?name=../scan.txt", "POST", "1 2 3")[1])["name"] == "scan.txt"
        (upload,) = second.temporary.glob("*/*/scan.txt")
        assert upload.parents[1].stat().st_mode & 0o077 == 0
        assert send(second, urlsplit(workbench.address).path)[0] == 403
        form = {"Content-Type": "application/x-www-form-urlencoded"}
        assert send(second, "handbook/build", "POST", "chapters=rectangles&n=8;10;12;15", **form)[0] == 200
        assert eventually(lambda: typesetters(second))
        started = offspring(second)
        second.process.send_signal(getattr(signal, name))
        assert second.process.wait() == (-signal.SIGKILL if name == "SIGKILL" else 0)
        assert have_ended(started) and not any(second.temporary.iterdir())


def test_a_taken_or_impossible_port_gets_a_clear_message(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        outcome = run(f"serve --no-browser --port {port}")
    assert (outcome.status, outcome.out) == (2, "") and f"port {port} is taken" in outcome.err
    for port in ("65536", "-1", "web"):
        assert "--port" in run(f"serve --no-browser --port {port}").err


def test_the_address_is_printed_first_and_opened_in_the_browser(run, monkeypatch):
    opened = []
    monkeypatch.setattr(webbrowser, "open", opened.append)
    monkeypatch.setattr(server, "serve", lambda port, lang, announce: announce(f"address {port}"))
    assert run("serve --no-browser --port 1").out == "address 1\n"
    assert run("serve").out == "address 0\n" and eventually(lambda: opened == ["address 0"])
