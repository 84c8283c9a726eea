"""Which of the waiting heavy requests may start."""

from collections.abc import Hashable
from typing import Generic, TypeVar

Ticket = TypeVar("Ticket", bound=Hashable)

# No request claims more of the budget than this, so that modest ones can run beside the largest.
_LARGEST_SHARE = 7 / 8


class Turns(Generic[Ticket]):
    """First come, first served. A later request goes ahead only in memory that the first will not need."""

    def __init__(self, budget: int, most_at_once: int) -> None:
        self._budget, self._most_at_once = budget, most_at_once
        self._claims: dict[Ticket, int] = {}  # In order of arrival
        self._running: set[Ticket] = set()

    def join(self, ticket: Ticket, weight: int) -> None:
        self._claims[ticket] = min(weight, int(self._budget * _LARGEST_SHARE))

    def leave(self, ticket: Ticket) -> None:
        del self._claims[ticket]
        self._running.discard(ticket)

    def start_next(self) -> Ticket | None:
        if len(self._running) >= self._most_at_once:
            return None
        room = self._budget - sum(self._claims[ticket] for ticket in self._running)
        tickets = list(self._claims)
        waiting = [ticket for ticket in tickets if ticket not in self._running]
        if waiting and self._claims[waiting[0]] > room:
            gone_ahead = self._running.intersection(tickets[tickets.index(waiting[0]) :])
            room = min(room, self._budget - sum(self._claims[one] for one in (waiting[0], *gone_ahead)))
        for ticket in waiting:
            if self._claims[ticket] <= room:
                self._running.add(ticket)
                return ticket
        return None
