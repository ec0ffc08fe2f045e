"""`esoz token`: issues and revokes bearer tokens."""

import re
import sys
from collections.abc import Callable, Sequence
from datetime import timedelta
from uuid import UUID

import click

from esoz import clock
from esoz.auth.models import AUTHORIZE_SCOPE, Actor
from esoz.registry.legal_entities import LegalEntity
from esoz.registry.organizations import User
from esoz.storage.snapshot import Snapshot
from esoz_tools.credentials import SCOPES, id_of, issue_token, revoke_token
from esoz_tools.sample.ids import ACTORS
from esoz_tools.target import Target, with_target

_UNITS = {"s": "seconds", "m": "minutes", "h": "hours", "d": "days"}
_LONGEST_LIFETIME = timedelta(days=3650)


def _lifetime(context: click.Context, parameter: click.Parameter, text: str) -> timedelta:
    match = re.fullmatch("([1-9][0-9]{0,8})([smhd])", text.lower())
    if not match or (lifetime := timedelta(**{_UNITS[match[2]]: int(match[1])})) > _LONGEST_LIFETIME:
        raise click.BadParameter(f"write it like 30m, 12h or 90d, and {_LONGEST_LIFETIME.days}d at most.")
    return lifetime


def _scopes(context: click.Context, parameter: click.Parameter, texts: Sequence[str]) -> Sequence[str]:
    scopes = [scope for text in texts for scope in re.split(r"[\s,]+", text.strip())]
    for scope in scopes:
        if scope not in (*SCOPES, AUTHORIZE_SCOPE):
            raise click.BadParameter(f'"{scope}" is not one of: {", ".join(SCOPES)}.')
    return list(dict.fromkeys(scopes)) or SCOPES


@click.group()
def token() -> None:
    """Issue and revoke bearer tokens.

    A token lets one user act for one legal entity. Only its hash is stored, so it is shown once.
    """


@token.command(epilog=f"Scopes: {', '.join(SCOPES)}. Only when named: {AUTHORIZE_SCOPE}.")
@click.option("--user", "user_id", type=click.UUID, help="One of a loaded party's user_ids.")
@click.option("--legal-entity", "legal_entity_id", type=click.UUID, help="The clinic that the user acts for.")
@click.option(
    "--as", "actor_name", type=click.Choice(list(ACTORS)), help="A sandbox actor, in place of both."
)
@click.option(
    "--scope",
    "scopes",
    metavar="SCOPE",
    multiple=True,
    callback=_scopes,
    help="Repeatable. Default: every one.",
)
@click.option(
    "--expires-in",
    metavar="TIME",
    default="24h",
    show_default=True,
    callback=_lifetime,
    help="Like 30m or 90d.",
)
@with_target
def issue(
    open_target: Callable[[], Target],
    user_id: UUID | None,
    legal_entity_id: UUID | None,
    actor_name: str | None,
    scopes: Sequence[str],
    expires_in: timedelta,
) -> None:
    """Print a new token, alone on standard output.

    \b
      TOKEN=$(esoz token issue --as doctor --scope service_request:read)
      esoz token issue --stack esoz-prod --user UUID --legal-entity UUID
    """
    if actor_name and not (user_id or legal_entity_id):
        actor = Actor(user_id=ACTORS[actor_name].user_id, legal_entity_id=ACTORS[actor_name].legal_entity_id)
    elif user_id and legal_entity_id and not actor_name:
        actor = Actor(user_id=str(user_id), legal_entity_id=str(legal_entity_id))
    else:
        raise click.UsageError("Give either --user with --legal-entity, or --as.")
    target = open_target()
    if actor_name and not target.is_sandbox:
        raise click.UsageError(
            "--as names an actor of the sandbox. With --stack, give --user and --legal-entity."
        )
    _warn_of_strangers(Snapshot(target.backend), actor)
    expires_at = clock.now() + expires_in
    secret = issue_token(target.backend, actor, scopes, expires_at)
    click.echo(f"Valid until {clock.format_instant(expires_at)}. Its id is {id_of(secret)}", err=True)
    click.echo(secret)


def _warn_of_strangers(facts: Snapshot, actor: Actor) -> None:
    facts.load(User.at(actor.user_id), LegalEntity.at(actor.legal_entity_id))
    if not facts.get(User.at(actor.user_id)):
        click.echo(f"Warning: no loaded party has the user {actor.user_id}.", err=True)
    if not facts.get(LegalEntity.at(actor.legal_entity_id)):
        click.echo(f"Warning: the legal entity {actor.legal_entity_id} is not loaded.", err=True)


@token.command()
@click.argument("secret", metavar="TOKEN")
@with_target
def revoke(open_target: Callable[[], Target], secret: str) -> None:
    """End a token at once.

    TOKEN is the token or the id that was shown with it; - reads it from standard input.
    """
    given = sys.stdin.read() if secret == "-" else secret
    if not revoke_token(open_target().backend, given.strip()):
        raise click.ClickException("There is no such token. It may have been revoked, or have expired.")
    click.echo("The token is revoked.")
