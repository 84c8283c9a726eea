"""Local search: from a plan that may break limits to valid plans, and then to better ones."""
