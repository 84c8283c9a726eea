"""`paveplan scenarios`: the same files and the same summary, from this machine or from a service."""
