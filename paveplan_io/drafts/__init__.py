"""From an agency's files to a problem: a draft from its inventory, and curves from its past surveys."""

from paveplan_io.drafts.curve_fits import curve_fit_view
from paveplan_io.drafts.draft import Draft, draft_problem
from paveplan_io.drafts.questions import Question

__all__ = ["Draft", "Question", "curve_fit_view", "draft_problem"]
