"""The processes behind `serve`, `api` and `worker`."""


class StartError(Exception):
    """The service cannot start. The message gives the cause and the remedy."""
