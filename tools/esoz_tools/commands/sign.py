"""`esoz sign`: makes the body of a signed request."""

import base64
import json
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import BinaryIO

import click

from esoz_tools.loading.text import decoded
from esoz_tools.pki.own_key import advice_on, sign_with_key
from esoz_tools.sandbox.keys import Keys
from esoz_tools.sandbox.moved_clock import now_in
from esoz_tools.target import directory_option

_FILE = click.File("rb")
_PASSWORD_VARIABLE = "ESOZ_KEY_PASSWORD"


@click.command()
@click.argument("file", type=_FILE)
@click.option(
    "--as", "actor", metavar="ACTOR", help="Sign with DSTU 4145 as a sandbox's actor, such as doctor."
)
@directory_option
@click.option("--key", type=_FILE, metavar="KEY", help="Or sign with this ECDSA or RSA private key, in PEM.")
@click.option("--cert", type=_FILE, metavar="CERT", help="The key's certificate, alone or with its chain.")
@click.option("--password", envvar=_PASSWORD_VARIABLE, show_envvar=True, help="For an encrypted KEY.")
def sign(
    file: BinaryIO,
    actor: str | None,
    directory: Path,
    key: BinaryIO | None,
    cert: BinaryIO | None,
    password: str | None,
) -> None:
    """Sign JSON, and print the request body {"signed_data": ...}.

    FILE may be UTF-8, UTF-16 or Windows-1251; - reads standard input. Its text is signed as it is written,
    in UTF-8. For --as, the sandbox must have run in DIR once, but need not be running.
    """
    signer: Callable[[bytes], bytes]
    key_pem = key.read() if key else b""
    if key and (advice := advice_on(key.name, key_pem)):
        raise click.ClickException(advice)
    if actor and not (key or cert):
        signer = partial(Keys.read(directory).signer(actor).sign, at=now_in(directory))
    elif key and cert and not actor:
        signer = partial(sign_with_key, key_pem=key_pem, cert_pem=cert.read(), password=password)
    else:
        raise click.UsageError("Give either --as ACTOR, or both --key and --cert.")
    content = _json_in_utf8(file)
    try:
        envelope = signer(content)
    except ValueError as error:
        raise click.ClickException(str(error)) from None
    click.echo(json.dumps({"signed_data": base64.b64encode(envelope).decode()}))


def _json_in_utf8(file: BinaryIO) -> bytes:
    """Only the syntax is checked, so that a test can sign what the service is meant to refuse."""
    try:
        text = decoded(file.read())
        if not text.strip():
            raise ValueError("it is empty")
        json.loads(text, parse_int=str)
        return text.encode()
    except json.JSONDecodeError as error:
        cause = f"line {error.lineno}, column {error.colno} is not JSON: {error.msg.removesuffix(' at')}"
    except RecursionError:
        cause = "it is nested too deeply"
    except ValueError as error:
        cause = str(error)
    raise click.ClickException(f"Cannot sign {getattr(file, 'name', '<stdin>')}: {cause}.")
