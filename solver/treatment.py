"""A kind of work. Each deterioration model reads only its own fields."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Treatment:
    id: str
    unit_cost: float
    thickness: float = 0.0
    pci_range: tuple[float, float] = (0.0, 100.0)
    families: tuple[str, ...] | None = None
    reset_pci: float | None = None
    pci_gain: float | None = None
    becomes: str | None = None
    hold_years: int = 0
    unit_carbon: float = 0.0
    setup_cost: float = 0.0  # Paid once by each project
