"""A run's result as one HTML page that needs no network."""

from paveplan_io.report.assets import content_security_policy
from paveplan_io.report.cross_streets import with_cross_streets
from paveplan_io.report.page import render_report

__all__ = ["content_security_policy", "render_report", "with_cross_streets"]
