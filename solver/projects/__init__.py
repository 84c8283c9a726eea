"""Plans in which sections have prices of their own: set-ups that neighbours share, and previous works."""
