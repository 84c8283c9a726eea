import time
from collections.abc import Callable
from typing import TypeVar

Value = TypeVar("Value")


def wait_until(
    condition: Callable[[], Value | None],
    what: str = "the condition",
    timeout: float = 60.0,
    interval: float = 0.02,
) -> Value:
    """Returns the first true value of `condition()`. Only a failure should reach the timeout."""
    deadline = time.monotonic() + timeout
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {timeout:g} s for {what}.")
        time.sleep(interval)
    return value
