"""The commands that take a problem to its results: `submit`, `solve` and the demo."""

from paveplan.library.errors import PaveplanError

# Exit statuses. 2 is click's, for a wrong command line.
SUCCEEDED, FAILED, INTERRUPTED = 0, 1, 130

# Ends the command, with its message.
CommandError = PaveplanError
