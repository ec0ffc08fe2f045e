"""python -m esoz_tools.reference [--check]"""

from pathlib import Path

import click
import yaml

from esoz_tools import template
from esoz_tools.reference import EXAMPLES_DATED, events, openapi, rules
from esoz_tools.reference.catalogue import Undocumented

_HEADING = "# Written by `python -m esoz_tools.reference` from the code. Do not edit.\n"


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: object) -> bool:
        return True

    def represent_text(self, text: str) -> yaml.ScalarNode:
        return self.represent_scalar("tag:yaml.org,2002:str", text, style="|" if "\n" in text else None)


_Dumper.add_representer(str, _Dumper.represent_text)


def _openapi_text() -> str:
    document = openapi.document(EXAMPLES_DATED)
    return _HEADING + yaml.dump(
        document, Dumper=_Dumper, sort_keys=False, allow_unicode=True, default_flow_style=None, width=160
    )


@click.command()
@click.option("--check", is_flag=True, help="Write nothing, and fail if a file is out of date.")
@click.option(
    "--root",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    default=template.ROOT,
    help="The folder that holds docs/ and events/.  [default: the checkout]",
)
@click.option(
    "--docs",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="Write only rules.md and openapi.yaml, into this folder.",
)
def main(check: bool, root: Path, docs: Path | None) -> None:
    """Write docs/rules.md, docs/openapi.yaml and events/ from the code and template.yaml."""
    folder = docs or root / "docs"
    try:
        texts = {folder / "rules.md": rules.page(), folder / "openapi.yaml": _openapi_text()}
        samples = {} if docs else events.texts(EXAMPLES_DATED)
        texts |= {root / f"events/{name}.json": text for name, text in samples.items()}
    except Undocumented as error:
        raise click.ClickException(str(error)) from None
    stale = [path for path, text in texts.items() if not path.exists() or path.read_text("utf-8") != text]
    strays = [] if docs else sorted(set(root.glob("events/*.json")) - texts.keys())
    if check and (stale or strays):
        names = ", ".join(path.relative_to(docs or root).as_posix() for path in (*stale, *strays))
        raise click.ClickException(f"Out of date: {names}. Run: make docs")
    for path in stale:
        path.parent.mkdir(exist_ok=True)
        path.write_text(texts[path], encoding="utf-8", newline="\n")
        click.echo(f"Wrote {path}")
    for path in strays:
        path.unlink()
        click.echo(f"Removed {path}")


if __name__ == "__main__":
    main()
