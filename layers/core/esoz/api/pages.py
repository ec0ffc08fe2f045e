"""Answers for a browser: a redirect, or a page that says why there is none."""

from html import escape
from typing import Any

from esoz.api.envelope import Answer
from esoz.api.request import Request

_HEADERS = {
    "Content-Type": "text/html; charset=utf-8",
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; "
    "frame-ancestors 'none'",
    "X-Frame-Options": "deny",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
}
_STYLE = """
:root { color-scheme: light dark }
body { font: 1rem/1.5 system-ui, sans-serif; max-width: 34rem; margin: 4rem auto; padding: 0 1rem }
code { overflow-wrap: anywhere }
button, input { font: inherit; padding: .5rem .75rem; margin: .25rem 0 }
"""


def redirect(location: str, cookie: str) -> Answer:
    return Answer(None, 302, headers={"Location": location, "Set-Cookie": cookie})


def cookie_named(request: Request, name: str) -> str:
    """Empty if there is none. Not `SimpleCookie`, which gives up at another program's malformed cookie."""
    pairs = (each.strip().partition("=") for each in request.headers.get("cookie", "").split(";"))
    return next((value for key, _, value in pairs if key == name), "")


def page(title: str, markup: str) -> str:
    return (
        '<!doctype html><html lang="en"><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>{_STYLE}</style>"
        f"<main><h1>{escape(title)}</h1>{markup}</main></html>"
    )


def page_response(request: Request, answer: Answer) -> dict[str, Any]:
    return {
        "statusCode": answer.status,
        "headers": {**_HEADERS, "X-Request-ID": request.id, **answer.headers},
        "body": _refusal_page(request, answer.content) if answer.status >= 400 else answer.content or "",
    }


def _refusal_page(request: Request, error: dict[str, Any]) -> str:
    causes = [
        f"{each['entry'].removeprefix('$.')}: {each['rules'][0]['description']}"
        for each in error.get("invalid", ())
    ]
    markup = "".join(f'<p role="alert">{escape(cause)}</p>' for cause in causes or [error["message"]])
    name = error.get("rule", error["type"])
    markup += f"<p><small><code>{escape(name)}</code>, request <code>{escape(request.id)}</code></small></p>"
    return page("You are not signed in", markup)
