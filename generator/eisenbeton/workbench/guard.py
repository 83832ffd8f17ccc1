"""Who may ask, and what the browser may do with an answer.

The secret is the first part of every path. A cookie would also be sent to any other port of this computer,
and an address without the secret would restore nothing in another browser.
"""

import base64
import hashlib
import hmac
import re
from collections.abc import Iterable
from html import escape
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.wrappers import Response

from eisenbeton.core.edition import Edition
from eisenbeton.core.language import TEMPLATES, languages

LOOPBACK = "127.0.0.1"

_HTTP_PORT = 80
_NOTHING = "default-src 'none'; base-uri 'none'"
_REFUSAL_STYLE = (
    "body{font:1.2rem/1.45 serif;max-width:34rem;margin:4rem auto;padding:0 1rem}h1{font-size:1.4rem}"
)

HEADERS = {
    "Content-Security-Policy": (
        f"{_NOTHING}; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; frame-src 'self'; form-action 'self'; frame-ancestors 'none'"
    ),
    # This leaves the path out. Under "no-referrer" our own forms would send "Origin: null".
    "Referrer-Policy": "strict-origin",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class Guard:
    """Stands before the application, which sees no request that is refused here."""

    def __init__(self, app: WSGIApplication, port: int, secret: str) -> None:
        self.address = f"http://{LOOPBACK}:{port}/{secret}/"
        self._app, self._secret = app, secret
        self._hosts = {f"{name}:{port}" for name in (LOOPBACK, "localhost")}
        if port == _HTTP_PORT:
            self._hosts |= {LOOPBACK, "localhost"}

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        host = environ.get("HTTP_HOST", "").lower()
        own_origin = f"http://{host}"
        if host not in self._hosts or environ.get("HTTP_ORIGIN", own_origin) != own_origin:
            return _refusal("workbench.foreign")(environ, start_response)
        secret, _, rest = environ.get("PATH_INFO", "").removeprefix("/").partition("/")
        if not hmac.compare_digest(secret.encode(), self._secret.encode()):
            return _refusal("workbench.no-secret")(environ, start_response)
        return self._app({**environ, "SCRIPT_NAME": f"/{secret}", "PATH_INFO": f"/{rest}"}, start_response)


def _refusal(key: str) -> Response:
    """It is no template, since their links hold the secret."""
    parts = (
        f'<section lang="{edition.lang}"><h1>{escape(edition.say("workbench.refused"))}</h1>'
        f"<p>{escape(edition.say(key))}</p></section>"
        for edition in map(Edition, languages())
    )
    page = (
        '<!doctype html><meta name="viewport" content="width=device-width"><title>eisenbeton</title>'
        f"<style>{_REFUSAL_STYLE}</style>{''.join(parts)}"
    )
    policy = f"{_NOTHING}; style-src {_hash(_REFUSAL_STYLE)}; frame-ancestors 'none'"
    return Response(page, 403, HEADERS | {"Content-Security-Policy": policy}, mimetype="text/html")


def sheet_policy(document: str) -> str:
    """For a printed sheet in a frame. Its styles and fonts are inside it, and only our own scripts run."""
    ours = {path.read_text(encoding="utf-8").strip() for path in TEMPLATES.glob("*.js")}
    scripts = re.findall("<script>(.*?)</script>", document, re.DOTALL)
    allowed = " ".join(_hash(script) for script in scripts if script.strip() in ours) or "'none'"
    return (
        f"{_NOTHING}; script-src {allowed}; style-src 'self' 'unsafe-inline'; font-src 'self' data:; "
        "img-src data:; form-action 'none'; frame-ancestors 'self'"
    )


def _hash(source: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'"
