"""`python -m paveplan.demo`: starts the real service, solves the examples over HTTP, and stops it."""

import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from paveplan.client import INTERRUPTED, CommandError, outputs
from paveplan.client.connection import RefusedError, ServiceClient
from paveplan.client.jobs import download, fetch, send_problem, wait_for
from paveplan.client.summaries import Answer, headline, print_choices
from paveplan.client.terminal import print_table, say

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
OUT = Path("out")

_READY = "Paveplan is ready at "


def run_demo() -> None:
    if not EXAMPLES.is_dir():
        raise CommandError("The demo needs the examples folder. Run `make demo` in a checkout of Paveplan.")
    say("Starting the service: Valkey, gunicorn and a Celery worker.")
    with _service() as url:
        client = ServiceClient(url)
        _show_paper(client, _solved(client, "paper"))
        _show_town(client, _solved(client, "synthetic-town"))
    say(f"The service has stopped. The town's report: {(OUT / 'synthetic-town' / outputs.REPORT).resolve()}")
    say(f"The workbooks and the JSON results are under {OUT}/. `make serve` keeps the service running.")


@contextmanager
def _service() -> Iterator[str]:
    # The user's own settings would send the demo's jobs to their Redis, or ask it for a key.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PAVEPLAN_")}
    with (
        tempfile.TemporaryDirectory(prefix="paveplan-") as data,
        subprocess.Popen(
            [sys.executable, "-m", "paveplan", "serve", "--port", "0", "--workers", "1", "--data-dir", data],
            env=environment | {"PAVEPLAN_LOG_LEVEL": "warning"},
            stdout=subprocess.PIPE,
            text=True,
        ) as serve,
    ):
        try:
            ready = next((line for line in serve.stdout or () if line.startswith(_READY)), None)
            if ready is None:
                raise CommandError("The service did not start. The reason is above.")
            yield ready.removeprefix(_READY).strip()
        finally:
            serve.terminate()
            serve.communicate()


def _solved(client: ServiceClient, example: str) -> Answer:
    folder = OUT / example
    outputs.prepare_folder(folder, [])
    job = send_problem(client, EXAMPLES / f"{example}.json")
    say()
    say(f"examples/{example}.json: {job['name']}")
    job = wait_for(client, job, example)
    if job["status"] != "succeeded":
        raise CommandError(f"The job ended as {job['status']}: {job['error']}")
    say(headline(fetch(client, job, "archive"), fetch(client, job, "metrics")))
    download(client, job, folder)
    return job


def _show_paper(client: ServiceClient, job: Answer) -> None:
    print_choices(fetch(client, job, "archive"))
    plan = fetch(client, job, "compromise?include=sections")
    sections = [entry["section"] for entry in plan["sections"]]
    works = {(work["year"], work["section"]): work["treatment"] for work in plan["works"]}
    say("The compromise plan, by year and section:")
    print_table(
        ("Year", *sections, "Spend", "PCI"),
        (
            (
                str(year["year"]),
                *(works.get((year["year"], section), "-") for section in sections),
                f"{year['spend']:,.0f}",
                f"{year['average_pci']:.1f}",
            )
            for year in plan["years"]
        ),
        text_columns=1 + len(sections),
    )


def _show_town(client: ServiceClient, job: Answer) -> None:
    best = fetch(client, job, "archive")["plans"][-1]["index"]
    baselines = fetch(client, job, "baselines")
    plans = {
        "Optimised: best condition": fetch(client, job, f"plans/{best}"),
        "Optimised: compromise": fetch(client, job, "compromise"),
        "Benefit-cost ranking": baselines["benefit_cost"],
        "Worst first": baselines["worst_first"],
        "Do nothing": baselines["do_nothing"],
    }
    print_table(
        ("Plan", "Cost", "Average PCI", "Poor at end", "Backlog at end"),
        (
            (
                label,
                f"{plan['objectives']['cost']:,.0f}",
                f"{plan['average_pci']:.1f}",
                f"{plan['years'][-1]['share_poor']:.0%}",
                f"{plan['years'][-1]['backlog']:,.0f}",
            )
            for label, plan in plans.items()
        ),
    )


def main() -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        run_demo()
    except (CommandError, RefusedError, OSError) as error:
        sys.exit(f"Error: {error}")
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)


if __name__ == "__main__":
    main()
