"""From the bytes that a user sent to a problem that the solver is sure to take."""
