"""One attempt at one job: claim it, solve it, store the outcome."""

import logging
import time
import uuid
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TypeVar

from paveplan_io.records import JobError
from solver.errors import NoPlanError
from worker.errors import JobNotFoundError, StoreUnavailableError
from worker.keeper import LeaseKeeper
from worker.leases import Claim, Completion, Leases
from worker.logs import log_context
from worker.settings import JobSettings
from worker.solving import completion, plan_chunks, solve_document

logger = logging.getLogger(__name__)

Reply = TypeVar("Reply")

_RETRY_SECONDS = 0.2
_SHUTDOWN_NOTICE_SECONDS = 1.0


class JobRunner:
    def __init__(self, settings: JobSettings, stopping: Callable[[], bool]) -> None:
        self._settings, self._stopping = settings, stopping
        self._leases = Leases(settings)

    def run_next(self) -> None:
        if self._stopping():
            return
        # An outage gets this far only during a shutdown. The lease then sees the job safe.
        with suppress(StoreUnavailableError):
            if claim := self._patiently(partial(self._leases.claim, uuid.uuid4().hex)):
                with log_context(job_id=claim.job_id, request_id=claim.request_id):
                    self._run(claim)

    def _run(self, claim: Claim) -> None:
        logger.info("Job started", extra={"attempt": claim.attempt})
        started = time.monotonic()
        try:
            with LeaseKeeper(claim, self._leases, self._settings, self._stopping) as keeper:
                outcome = self._outcome(claim, keeper)
                keeper.solving = False
                status = outcome and self._patiently(partial(self._leases.finish, claim, outcome))
        except SystemExit:
            self._hand_back_if_stopping(claim)
            raise
        if status:
            logger.info(
                "Job finished", extra={"status": status, "seconds": round(time.monotonic() - started, 3)}
            )
        else:
            logger.info("Attempt dropped: the job was deleted, or is left to another worker")

    def _outcome(self, claim: Claim, keeper: LeaseKeeper) -> Completion | JobError | None:
        """None if the attempt has lost the job."""
        try:
            return self._solve_and_store_plans(claim, keeper)
        except JobNotFoundError:
            return None
        except NoPlanError as error:
            return JobError.from_no_plan(error)
        except StoreUnavailableError:
            raise
        except MemoryError:
            logger.exception("The solver ran out of memory")
            return JobError(
                "internal-error", "The worker ran out of memory. Give it more, then submit again."
            )
        except Exception:
            logger.exception("The solver failed")
            detail = (
                f"The solver failed unexpectedly. The worker's log has the cause, under job {claim.job_id}."
            )
            return JobError("internal-error", detail)

    def _solve_and_store_plans(self, claim: Claim, keeper: LeaseKeeper) -> Completion | None:
        document = self._patiently(partial(self._leases.problem, claim))
        limit = self._settings.max_run_seconds
        problem, result = solve_document(
            document, limit, keeper.halt.is_set, keeper.on_progress, keeper.advance
        )
        keeper.solving = False
        if keeper.lost:
            return None
        for chunk in plan_chunks(result):
            if not self._patiently(partial(self._leases.add_plans, claim, chunk)):
                return None
        return completion(problem, result)

    def _patiently(self, call: Callable[[], Reply]) -> Reply:
        """Waits out an outage of Redis, however long, unless the worker is shutting down."""
        reported = False
        while True:
            try:
                return call()
            except StoreUnavailableError as error:
                if self._stopping():
                    raise
                if not reported:
                    logger.warning("Waiting for Redis", extra={"cause": str(error.__cause__)})
                reported = True
                time.sleep(_RETRY_SECONDS)

    def _hand_back_if_stopping(self, claim: Claim) -> None:
        """SIGTERM reached this process itself, as when systemd signals a whole service.

        If the worker is not stopping, the process was singled out, perhaps for its memory, and the
        attempt must count.
        """
        deadline = time.monotonic() + _SHUTDOWN_NOTICE_SECONDS
        while not self._stopping() and time.monotonic() < deadline:
            time.sleep(0.02)
        if self._stopping() and self._leases.hand_back(claim):
            logger.info("Job handed back")
