"""From a problem document that has passed its schema to a Problem, checking the rules that span fields."""

from solver.document.build import problem_from_document

__all__ = ["problem_from_document"]
