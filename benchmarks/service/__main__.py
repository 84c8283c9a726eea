import click

from benchmarks.service import measures, strain

_MEASURES = {
    measure.__name__: measure
    for measure in (
        measures.overhead,
        measures.polls,
        measures.acceptance,
        measures.throughput,
        measures.recovery,
        measures.footprint,
        strain.heavy,
        strain.silence,
    )
}


def _target(figure: measures.Figure) -> str:
    if figure.under is not None:
        return f"under {figure.under:g}: {'met' if figure.value < figure.under else 'MISSED'}"
    if figure.at_least is not None:
        return f"at least {figure.at_least:g}: {'met' if figure.value >= figure.at_least else 'MISSED'}"
    return ""


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(_MEASURES)))
def main(names: tuple[str, ...]) -> None:
    """Print a table of the named measures, or of all."""
    click.echo("| Measure | Figure | Target |\n|---|---|---|")
    for name in names or _MEASURES:
        for figure in _MEASURES[name]():
            value = f"{figure.value:,.0f}" if figure.value >= 100 else f"{figure.value:.3g}"
            click.echo(f"| {figure.name} | {value} {figure.unit} | {_target(figure)} |")


if __name__ == "__main__":
    main()
