"""Tighter bounds for networks in which a few works fill a year's budget."""
