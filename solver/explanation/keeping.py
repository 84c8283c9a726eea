"""What each work adds to the share that a plan keeps of the earlier one."""

from solver.appraisal import Appraisal
from solver.explanation.edits import Edit
from solver.policy.rules import exceeds


class Keeping:
    def __init__(self, appraisal: Appraisal) -> None:
        self._works, previous = appraisal.works, appraisal.problem.previous
        self.asked, self.kept = appraisal.problem.keep_share, appraisal.kept_share
        self.shares = previous.shares if previous and self.kept is not None else {}

    def is_kept(self, section: int, year: int) -> bool:
        """Whether the section's work is the earlier plan's, where some of that must be kept."""
        return self.asked > 0 and (section, year, int(self._works[section, year])) in self.shares

    def keeps_too_little(self, edit: Edit) -> bool:
        """Whether the edit is what makes the share too small."""
        if self.kept is None or exceeds(self.asked, self.kept, 1.0):
            return False
        kept = self.kept
        for section, code in zip(edit.sections, edit.codes, strict=True):
            kept += self.shares.get((section, edit.year, code), 0.0)
            kept -= self.shares.get((section, edit.year, int(self._works[section, edit.year])), 0.0)
        return exceeds(self.asked, kept, 1.0)
