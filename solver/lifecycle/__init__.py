"""Decomposition of the curves model by yearly prices."""
