"""Decides, before any view runs, where and when a request may run."""

import threading
from contextlib import AbstractContextManager, ExitStack, closing
from pathlib import Path
from tempfile import gettempdir

from flask import Flask, Response, g, request

from api.admission.errors import BusyError
from api.admission.handover import ADMITTED, Handover, relay
from api.admission.spool import Spool, SpoolSpace
from api.admission.upload import receive
from api.admission.weights import body_weight, is_weightless, stored_weight
from api.disk_space import DiskSpace
from api.settings import ApiSettings
from api.web.request_log import leave_unlogged
from paveplan_io.disk import NoRoomError, keeping_free
from paveplan_io.limits import MEBIBYTE

_HEAVY_BYTES = 8 * MEBIBYTE  # Below this, a request is quicker than starting a process for it

# These limits are for each process.
MOST_IN_PROGRESS = 192  # Uploads and downloads, each of which has a few pieces in memory
_MOST_POLLING = 32  # Each takes a connection to Redis
_MOST_COMPUTING = 4  # Each thread that computes makes every probe wait its turn for the GIL
_SPOOLED_BODIES = 2  # Temporary space, in bodies of the largest size


def install(app: Flask, settings: ApiSettings, handover: Handover | None) -> None:
    """With no handover, as under another server than ours, heavy requests run in the caller's thread."""
    app.before_request(_Gate(settings, handover).admit)
    app.teardown_request(_release)
    app.register_error_handler(NoRoomError, lambda error: app.handle_user_exception(BusyError(str(error))))


class _Gate:
    def __init__(self, settings: ApiSettings, handover: Handover | None) -> None:
        self._settings, self._handover = settings, handover
        self._in_progress = threading.Semaphore(MOST_IN_PROGRESS)
        self._polling = threading.Semaphore(_MOST_POLLING)
        self._computing = threading.Semaphore(_MOST_COMPUTING)
        self._space = SpoolSpace(_SPOOLED_BODIES * settings.limits.body_bytes, settings.disk_reserve_bytes)

    def admit(self) -> Response | None:
        if request.path == "/healthz":
            return None
        held = g.admission = ExitStack()
        if ADMITTED in request.environ:
            held.enter_context(self._disk_reserve())
            return None
        if is_weightless():
            held.enter_context(self._polling)
            return None
        return self._weigh_and_place(held)

    def _weigh_and_place(self, held: ExitStack) -> Response | None:
        if not self._in_progress.acquire(blocking=False):
            raise BusyError("The service has as many uploads and downloads in progress as it can take.")
        held.callback(self._in_progress.release)
        body = held.enter_context(closing(Spool(self._space)))
        receive(body, self._settings)
        with self._computing:
            weight = stored_weight(if_unknown=self._settings.request_memory_bytes)
            weight += body_weight(body, self._settings.limits, if_unknown=self._settings.request_memory_bytes)
        if self._handover and weight >= _HEAVY_BYTES:
            line = self._handover.wait_for_process(weight, self._settings.request_wait_seconds)
            response = relay(held.enter_context(line), body, held.enter_context(closing(Spool(self._space))))
            response.call_on_close(held.pop_all().close)
            leave_unlogged()
            return response
        held.enter_context(self._computing)
        held.enter_context(self._disk_reserve())
        request.stream = body.stream()
        return None

    def _disk_reserve(self) -> AbstractContextManager[None]:
        """For the GIS files that the request may unpack."""
        return keeping_free(DiskSpace.at(Path(gettempdir()), self._settings.disk_reserve_bytes).reserve)


def _release(_: BaseException | None) -> None:
    if "admission" in g:
        g.admission.close()
