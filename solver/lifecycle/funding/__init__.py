"""Whether the money is enough: the first valid plan, the least budget, and advice when there is no plan."""
