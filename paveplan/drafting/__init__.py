"""`paveplan init` and `paveplan fit`, which run on this machine with no service."""
