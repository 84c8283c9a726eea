"""Trial answers, with which the file can be read at once, so that its faulty rows cost no further round."""

import copy
from collections.abc import Mapping, Sequence
from typing import Any

from paveplan_io.drafts.questions import Question

_ANY_NUMBER = 1  # It will do as a width, a count of vehicles or a rating


def with_trial_answers(options: Mapping[str, Any], questions: Sequence[Question]) -> dict[str, Any] | None:
    """None if the faults would depend on an answer, as they do on the choice of a needed column."""
    trial = copy.deepcopy(dict(options))
    for each in questions:
        if each.pointer.startswith("/inventory/columns/") and not (
            each.alternative or None in each.candidates
        ):
            return None
        pointer, value = _trial_answer(each)
        *parents, last = (key.replace("~1", "/").replace("~0", "~") for key in pointer.split("/")[2:])
        part = trial
        for key in parents:
            part = part.setdefault(key, {})
        part[last] = value
    return trial if "id" in trial.get("columns", {}) else None


def _trial_answer(question: Question) -> tuple[str, Any]:
    """The last candidate is the one that changes least, such as "None" or a scale of 100."""
    if question.alternative and question.alternative.pointer != "/inventory/pci_scale":
        return question.alternative.pointer, _ANY_NUMBER
    answers = {
        "ratings": dict.fromkeys(map(str, question.candidates), _ANY_NUMBER),
        "conversion": [[value, place] for place, value in enumerate(question.candidates)],
        "matching": dict.fromkeys(map(str, question.candidates)),
        "several": question.suggested,
    }
    return question.pointer, answers.get(question.kind, question.candidates[-1])
