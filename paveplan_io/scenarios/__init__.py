"""The funding scenarios, and the comparison of any batch's members. See docs/scenarios.md."""
