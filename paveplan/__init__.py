"""The paveplan command."""
