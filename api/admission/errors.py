"""The refusal of a request for which there is no room at present."""

from werkzeug.exceptions import ServiceUnavailable

_RETRY_SECONDS = 5


class BusyError(ServiceUnavailable):
    def __init__(self, reason: str) -> None:
        super().__init__(f"{reason} Nothing was done. Try again shortly.", retry_after=_RETRY_SECONDS)
