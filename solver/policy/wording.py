"""A rule's figures in words."""

from solver.policy.outcomes import RuleOutcome

_MEASURES = {
    "average_pci": "the average PCI by area and traffic",
    "average_pci_by_area": "the average PCI by area",
    "share_good": "the good share of the area",
    "share_poor": "the poor share of the area",
    "spend": "the spend",
    "spend_share": "the share of all spending",
    "area": "the area treated",
    "carbon": "the carbon, in kg CO2e,",
}
_DECIMALS = range(2, 12)


def how_missed(outcome: RuleOutcome) -> str:
    """Such as "the spend is 120.00, above the limit of 100.00"."""
    value, low, high = outcome.value, outcome.at_least, outcome.at_most
    assert value is not None  # A rule with no value is met
    side, limit = ("below the minimum", low) if low is not None and value < low else ("above the limit", high)
    style = "%" if "share" in outcome.measure else "f"
    # As many decimals as it takes to tell the two apart.
    pairs = [(f"{value:,.{decimals}{style}}", f"{limit:,.{decimals}{style}}") for decimals in _DECIMALS]
    reached, asked = next((pair for pair in pairs if pair[0] != pair[1]), pairs[-1])
    return f"{_MEASURES[outcome.measure]} is {reached}, {side} of {asked}"
