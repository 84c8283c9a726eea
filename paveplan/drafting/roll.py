"""`paveplan roll`: next year's problem, from a folder of results."""

import shlex
from dataclasses import replace
from pathlib import Path
from typing import Any

from paveplan.client import FAILED, SUCCEEDED, CommandError
from paveplan.drafting import questions
from paveplan.drafting.files import apply_settings, read_problem, write_problem
from paveplan.drafting.flags import Setting
from paveplan.library.errors import InvalidProblem
from paveplan.library.outputs import is_result_file
from paveplan.library.rolling import rolled_problem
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
    inputs = (file for file in (inventory, built) if file is not None)
    if is_result_file(out, results) or (out.exists() and any(map(out.samefile, inputs))):
        raise CommandError(printable(f"That would overwrite {out}. Give --out another name."))
    fields = read_problem(problem, Limits.from_environment())
    later = [each for each in settings if _top_field(each) not in ("", "inventory", *fields)]
    settings = [each for each in settings if each not in later]
    while True:
        apply_settings(fields, settings)
        try:
            rolled = rolled_problem(results, inventory, built, fields, plan)
        except InvalidProblem as refusal:
            note_faults(str(out), refusal.faults, refusal.count)
            return FAILED
        asked = [_question(each) for each in rolled["questions"]]
        answerable = [question for question in asked if question.kind != "fault"]
        if ask and answerable:
            settings = [questions.ask(question) for question in answerable]
        elif later and not asked:  # Such as one treatment's price, which needs the rolled list to change
            following = rolled["problem"]
            fields |= {name: following[name] for name in map(_top_field, later) if name in following}
            settings, later = later, []
        else:
            break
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
    return replace(Question(**answer), alternative=alternative, options=options)


def _top_field(setting: Setting) -> str:
    """Of a setting that reaches inside a field. One that sets a whole field has none."""
    name, inside, _ = setting[0].removeprefix("/").partition("/")
    return name if inside else ""
