"""The commands that take a problem to its results: `submit`, `solve` and the demo."""

# Exit statuses. 2 is click's, for a wrong command line.
SUCCEEDED, FAILED, INTERRUPTED = 0, 1, 130


class CommandError(Exception):
    """Ends the command. The message is for the user."""
