"""What the job store can refuse. Each message is fit to show to the caller."""


class StoreUnavailableError(Exception):
    """Redis is down, frozen, loading or full. Trying again later is safe. The cause is for the log."""


class JobNotFoundError(LookupError):
    """The job or batch never existed, is gone, or is another owner's."""

    @classmethod
    def of(cls, kind: str, record_id: str) -> "JobNotFoundError":
        return cls(f"There is no {kind} {record_id[:64]!r}. It may have expired or been deleted.")


class IdempotencyConflictError(Exception):
    """The idempotency key has been used with another request."""


class QueueFullError(Exception):
    def __init__(self, limit: int, queued: int, asked: int) -> None:
        super().__init__(
            f"You have {queued:,} queued jobs, and {asked:,} more would pass the limit of {limit:,} "
            "(PAVEPLAN_MAX_QUEUED_JOBS). Wait for some to start, or cancel them."
        )


class PinLimitError(Exception):
    def __init__(self, limit: int) -> None:
        super().__init__(
            f"Another pinned job would pass the limit of {limit:,} for each key (PAVEPLAN_MAX_PINNED_JOBS). "
            "Unpin or delete one first. GET /v1/jobs?pinned=true lists them."
        )


class NewerFormatError(StoreUnavailableError):
    """The job was stored by a later release, as happens in the middle of an upgrade."""
