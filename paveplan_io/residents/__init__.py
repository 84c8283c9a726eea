"""The residents' page: one small file in which anyone can look up what is planned for their street."""

from paveplan_io.residents.page import content_security_policy, render_lookup

__all__ = ["content_security_policy", "render_lookup"]
