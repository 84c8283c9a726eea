"""`paveplan init`: the service's own draft, in this process."""

import shlex
from dataclasses import asdict
from pathlib import Path

from paveplan.client import SUCCEEDED
from paveplan.client.summaries import note_inventory
from paveplan.drafting import questions
from paveplan.drafting.files import apply_settings, read_problem, read_table, refusals_of, write_problem
from paveplan.drafting.flags import Setting
from paveplan.library.terminal import note_warnings, say
from paveplan_io.drafts import Draft, draft_problem
from paveplan_io.limits import Limits


def write_draft(
    inventory: Path, problem: Path | None, settings: list[Setting], out: Path, *, ask: bool
) -> int:
    """Returns the exit status."""
    limits = Limits.from_environment()
    file, given = read_table(inventory, out, limits), read_problem(problem, limits)
    while True:
        apply_settings(given, settings)
        with refusals_of(inventory):
            draft = draft_problem(file, given, limits)
        answerable = [question for question in draft.questions if question.kind != "fault"]
        if not (ask and answerable):
            break
        settings = [questions.ask(question) for question in answerable]
    write_problem(draft.problem, out)
    if draft.inventory is not None:
        note_inventory(inventory.name, asdict(draft.inventory), draft.pci_today)
    note_warnings(str(out), map(asdict, draft.warnings))
    _say_what_next(draft, inventory, out)
    return SUCCEEDED


def _say_what_next(draft: Draft, inventory: Path, out: Path) -> None:
    if draft.questions:
        say(f"Wrote {out}, but it is not ready: {inventory.name} does not tell everything.")
        say("Run the same command again, and add an option for each question.")
        for place, question in enumerate(draft.questions, 1):
            questions.print_question(place, question)
        return
    say(f"Wrote {out}. Check the figures above, and put your own costs into the file.")
    if draft.problem["annual_budget"] == "least":
        say("It has no budget, so a run finds the least that meets its targets. To give one, add --budget.")
    say(
        "Next: "
        + shlex.join(["paveplan", "solve", str(out), "--inventory", str(inventory), "--out", "results"])
    )
