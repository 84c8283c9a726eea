"""Repeats the paper's comparison of algorithms. docs/paper-study.md has the findings."""
