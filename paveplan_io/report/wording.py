"""The wording of numbers, for the pages that take it from here."""

from paveplan_io.views.wording import Units, amount, counted, long_date, percent, rounded_up, whole, year_name

__all__ = ["Units", "amount", "counted", "long_date", "percent", "rounded_up", "whole", "year_name"]
