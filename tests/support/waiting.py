import time


def wait_until(condition, what="the condition", timeout=60.0, interval=0.02):
    """Returns the first true value of `condition()`. Only a failure should reach the timeout."""
    deadline = time.monotonic() + timeout
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {timeout:g} s for {what}.")
        time.sleep(interval)
    return value
