"""`paveplan roll`: next year's problem, from a folder of results."""

import shlex
from pathlib import Path
from typing import Any

from paveplan.client import FAILED, SUCCEEDED, CommandError
from paveplan.drafting import questions
from paveplan.drafting.files import apply_settings, read_problem, write_problem
from paveplan.drafting.flags import Setting
from paveplan.library.errors import InvalidProblem
from paveplan.library.rolling import roll
from paveplan.library.terminal import note_faults, note_warnings, printable, say
from paveplan_io.drafts.questions import Alternative, Option, Question
from paveplan_io.limits import Limits
from paveplan_io.views.wording import counted, year_name


def write_next_year(
    results: Path,
    out: Path,
    settings: list[Setting],
    *,
    inventory: Path | None,
    built: Path | None,
    problem: Path | None,
    plan: int | None,
    ask: bool,
) -> int:
    """Returns the exit status."""
    for file in (inventory, built, *results.iterdir()):
        if file is not None and out.exists() and file.exists() and out.samefile(file):
            raise CommandError(printable(f"That would overwrite {file}. Give --out another name."))
    fields = read_problem(problem, Limits.from_environment())
    while True:
        apply_settings(fields, settings)
        try:
            rolled = roll(results, inventory, built, fields, plan)
        except InvalidProblem as refusal:
            note_faults(str(out), refusal.faults, refusal.count)
            return FAILED
        asked = [_question(each) for each in rolled["questions"]]
        answerable = [question for question in asked if question.kind != "fault"]
        if not (ask and answerable):
            break
        settings = [questions.ask(question) for question in answerable]
    if asked:
        say(f"Nothing was written: {inventory} does not tell everything.")
        say("Run the same command again, and add an option for each question.")
        for place, question in enumerate(asked, 1):
            questions.print_question(place, question)
        return FAILED
    following = rolled["problem"]
    write_problem(following, out)
    note_warnings(str(out), rolled["warnings"])
    start, kept = year_name(following["start_year"]), len(following.get("previous_works", ()))
    say(f"Wrote {out}, which starts in {start} and keeps to {counted(kept, 'work')} of the adopted plan.")
    say("Next: " + shlex.join(["paveplan", "solve", str(out), "--out", f"results-{following['start_year']}"]))
    return SUCCEEDED


def _question(answer: dict[str, Any]) -> Question:
    alternative = answer["alternative"] and Alternative(**answer["alternative"])
    options = [Option(**each) for each in answer["options"]]
    return Question(**answer | {"alternative": alternative, "options": options})
