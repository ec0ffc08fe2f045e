"""`esoz client`: registers the clients through which users sign in."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from uuid import UUID

import click

from esoz.auth.models import new_secret
from esoz.registry.legal_entities import LegalEntity
from esoz.storage.snapshot import Snapshot
from esoz_tools import oauth_clients
from esoz_tools.target import Target, with_target

_legal_entity = click.argument("legal_entity_id", metavar="LEGAL_ENTITY", type=click.UUID)


@contextmanager
def _reported() -> Iterator[None]:
    try:
        yield
    except oauth_clients.ClientError as error:
        raise click.ClickException(str(error)) from None


@click.group()
def client() -> None:
    """Register the clients through which users sign in.

    Each legal entity has one. Its client_id is the legal entity's id.
    """


@client.command()
@_legal_entity
@click.option(
    "--redirect-uri", "uris", metavar="URL", multiple=True, help="Where a code may be sent. Repeatable."
)
@click.option("--new-secret", "rotate", is_flag=True, help="Replace the secret of a registered client.")
@with_target
def add(open_target: Callable[[], Target], legal_entity_id: UUID, uris: Sequence[str], rotate: bool) -> None:
    """Register a client, or add addresses to one.

    A new secret is printed alone on standard output. Only its hash is stored, so it is shown once.

    \b
      SECRET=$(esoz client add LEGAL_ENTITY --redirect-uri https://mis.example/ehealth/oauth)
    """
    if not (uris or rotate):
        raise click.UsageError("Give --redirect-uri or --new-secret.")
    target, key = open_target(), LegalEntity.at(str(legal_entity_id))
    facts = Snapshot(target.backend)
    facts.load(key)
    if not facts.get(key):
        raise click.ClickException(f"The legal entity {legal_entity_id} is not loaded. Load it first.")
    with _reported():
        for uri in uris:
            oauth_clients.check_redirect_uri(uri, plain_http=target.is_sandbox)
        secret = oauth_clients.register_client(
            target.backend, str(legal_entity_id), uris, new_secret() if rotate else None
        )
    if secret:
        click.echo(f"The client_id is {legal_entity_id}. Keep its secret:", err=True)
        click.echo(secret)
    else:
        click.echo("The addresses are registered. The client keeps its secret.", err=True)


@client.command("list")
@with_target
def list_(open_target: Callable[[], Target]) -> None:
    """Print each client_id with each of its addresses, one pair on a line."""
    for each in oauth_clients.every_client(open_target().backend):
        for uri in each.redirect_uris:
            click.echo(f"{each.legal_entity_id}  {uri}")


@client.command()
@_legal_entity
@click.option("--redirect-uri", "uris", metavar="URL", multiple=True, help="Remove only this. Repeatable.")
@with_target
def remove(open_target: Callable[[], Target], legal_entity_id: UUID, uris: Sequence[str]) -> None:
    """Remove a client, and sign all its users out."""
    with _reported():
        if uris:
            oauth_clients.remove_redirect_uris(open_target().backend, str(legal_entity_id), uris)
            click.echo("The addresses are removed.")
        else:
            ended = oauth_clients.remove_client(open_target().backend, str(legal_entity_id))
            click.echo(f"The client is removed. Sign-ins ended: {ended}.")
