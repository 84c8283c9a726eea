"""`python -m paveplan.demo`: starts the real service, solves the examples over HTTP, and stops it."""

import json
import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from paveplan.client import INTERRUPTED, CommandError
from paveplan.client.jobs import download, send_problem
from paveplan.client.summaries import headline, print_choices, print_plan
from paveplan.library import outputs
from paveplan.library.connection import RefusedError, ServiceClient
from paveplan.library.jobs import Answer, fetch, wait_for
from paveplan.library.terminal import print_table, say

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
OUT = Path("out")

_TOWN = EXAMPLES / "synthetic-town.json"
_READY = "Paveplan is ready at "
_PROJECTS_SHOWN = 5
_HOLD_PCI = {
    "annual_budget": "least",
    "targets": [{"id": "hold", "measure": "average_pci_by_area", "at_least": "current"}],
}


def run_demo() -> None:
    if not EXAMPLES.is_dir():
        raise CommandError("The demo needs the examples folder. Run `make demo` in a checkout of Paveplan.")
    say("Starting the service: Valkey, gunicorn and a Celery worker.")
    with _service() as url:
        client = ServiceClient(url)
        _show_paper(client, _solved(client, EXAMPLES / "paper.json"))
        _show_town(client, _solved(client, _TOWN))
        _show_cost_of_holding(client, _solved(client, _town_holding_its_pci()))
    say(f"The service has stopped. The town's report: {(OUT / _TOWN.stem / outputs.REPORT).resolve()}")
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


def _solved(client: ServiceClient, file: Path) -> Answer:
    folder = OUT / file.stem
    outputs.prepare_folder(folder, [])
    job = send_problem(client, file)
    say()
    say(f"{file.parent.name}/{file.name}: {job['name']}")
    job = wait_for(client, job, file.stem)
    if job["status"] != "succeeded":
        raise CommandError(f"The job ended as {job['status']}: {job['error']}")
    download(client, job, folder)
    return job


def _town_holding_its_pci() -> Path:
    town, file = json.loads(_TOWN.read_bytes()), OUT / f"{_TOWN.stem}-hold.json"
    question = {"name": "What would it cost to hold the synthetic town's PCI?"}
    outputs.write_file(file, json.dumps(town | question | _HOLD_PCI).encode())
    return file


def _show_paper(client: ServiceClient, job: Answer) -> None:
    archive = fetch(client, job, "archive")
    say(headline(archive, fetch(client, job, "metrics")))
    print_choices(archive)
    plan = fetch(client, job, "recommended?include=sections")
    sections = [entry["section"] for entry in plan["sections"]]
    works = {(work["year"], work["section"]): work["treatment"] for work in plan["works"]}
    say("The recommended plan, which with no budget is the compromise, by year and section:")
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
    plan, baselines = fetch(client, job, "recommended"), fetch(client, job, "baselines")
    print_plan("The town", plan)
    _show_projects(plan)
    plans = {
        "Recommended: best condition": plan,
        "Compromise": fetch(client, job, "compromise"),
        "Benefit-cost ranking": baselines["benefit_cost"],
        "Worst first": baselines["worst_first"],
        "Do nothing": baselines["do_nothing"],
    }
    idle = baselines["do_nothing"]["average_pci"]
    print_table(
        ("Plan", "Total spend", "Long-run PCI", "Gain", "Final PCI by area", "Poor at end"),
        (
            (
                label,
                f"{sum(year['spend'] for year in each['years']):,.0f}",
                f"{each['average_pci']:.1f}",
                f"{(each['average_pci'] - idle) / (plan['average_pci'] - idle):.0%}",
                f"{each['years'][-1]['average_pci_by_area']:.1f}",
                f"{each['years'][-1]['share_poor']:.0%}",
            )
            for label, each in plans.items()
        ),
    )
    say("Long-run PCI is the average of all years, weighted by traffic. Gain is its rise over doing nothing,")
    say("as a share of the recommended plan's.")
    say(headline(fetch(client, job, "archive"), fetch(client, job, "metrics")))


def _show_projects(plan: Answer) -> None:
    first = [each for each in plan["projects"] if each["year"] == plan["years"][0]["year"]]
    largest = sorted(first, key=lambda each: -each["spend"])[:_PROJECTS_SHOWN]
    say(f"The largest of the first year's {len(first)} projects:")
    print_table(
        ("Project", "Treatment", "Sections", "Cost"),
        (
            (each["label"], each["treatment"], str(len(each["sections"])), f"{each['spend']:,.0f}")
            for each in largest
        ),
        text_columns=2,
    )


def _show_cost_of_holding(client: ServiceClient, job: Answer) -> None:
    plan, metrics = fetch(client, job, "recommended"), fetch(client, job, "metrics")
    print_plan("Holding the town's PCI", plan, metrics["budget_needed"])
    say(f"  The target counts all roads alike. Long-run PCI, by traffic: {plan['average_pci']:.1f}.")
    say()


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
