"""Set-ups that nothing can share, and earlier plans that no longer fit."""

from collections.abc import Iterator

from solver.document.wording import quoted
from solver.errors import Notice
from solver.problem import Problem

_MOST_NAMED = 3


def unshared_setups(problem: Problem) -> Iterator[Notice]:
    if problem.has_setups and not problem.corridors.count and len(problem.sections) > 1:
        detail = (
            "No two sections lie in one corridor, so every work is a project of its own and pays a whole "
            "'setup_cost'. List the 'corridors', or give \"auto\" and sections with a name and either "
            "'starts_at' and 'ends_at' or a geometry."
        )
        yield Notice("setups-without-corridors", detail, "/corridors")


def lapsed_works(problem: Problem) -> Iterator[Notice]:
    previous = problem.previous
    lapsed = [each for each in previous.lapsed if each.obstacle != "settled"] if previous else []
    if not previous or not lapsed:
        return
    labels = dict(zip(problem.sections.ids, problem.sections.labels, strict=True))
    named = " ".join(
        f"{quoted(each.treatment)} in {each.year} "
        f"on {labels.get(each.section, quoted(each.section))}: {each.why}."
        for each in lapsed[:_MOST_NAMED]
    )
    detail = (
        f"{len(lapsed):,} of the {len(previous.lapsed) + len(previous.section):,} previous works are no "
        f"longer possible, so they do not count towards 'keep_share'. {named} Each plan's 'changes' "
        "lists them all."
    )
    yield Notice("previous-works-not-possible", detail, f"/previous_works/{lapsed[0].entry}")
