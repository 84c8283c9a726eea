"""Released code that Paveplan itself no longer calls."""
