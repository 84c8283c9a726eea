"""Units of length and area."""

METRES = {"m": 1.0, "km": 1000.0, "ft": 0.3048, "yd": 0.9144, "mi": 1609.344}
SQUARE_METRES = {f"{unit}2": METRES[unit] ** 2 for unit in ("m", "ft", "yd")}
