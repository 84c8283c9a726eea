"""A run's result as one HTML page that needs no network."""

from api.report.assets import content_security_policy
from api.report.page import render_report

__all__ = ["content_security_policy", "render_report"]
