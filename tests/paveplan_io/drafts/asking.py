"""Drafts as their JSON, and a user who answers their questions."""

import json
import re

from paveplan.drafting.files import apply_settings
from paveplan_io.drafts import draft_problem
from paveplan_io.intake.submission import InventoryFile
from paveplan_io.limits import Limits
from paveplan_io.views.encoding import as_json

NAMES_A_FIELD = re.compile(r"inventory\.\w|[{}]|pci_(scale|conversion)|bad_rows")


def draft(content, problem=None, limits=None, **options):
    file = InventoryFile(content.encode() if isinstance(content, str) else content, "streets.csv")
    return json.loads(as_json(draft_problem(file, problem or {}, limits or Limits(), **options)))


def asked(found):
    return {each["pointer"].removeprefix("/inventory/"): each["candidates"] for each in found["questions"]}


def codes(found):
    return {warning["code"] for warning in found["warnings"]}


def answered(content, answers):
    """Sends each draft back with its answers until no question is left. Every answer must be asked for."""
    found, unused = draft(content), dict(answers)
    while found["questions"]:
        problem = found["problem"]
        for question in found["questions"]:
            assert not NAMES_A_FIELD.search(question["detail"]), question
            places = [question["pointer"], (question["alternative"] or {}).get("pointer", "")]
            place = next((each for each in places if each.removeprefix("/inventory/") in unused), None)
            assert place, question
            apply_settings(problem, [(place, unused.pop(place.removeprefix("/inventory/")))])
        found = draft(content, problem)
    assert not unused
    return found
